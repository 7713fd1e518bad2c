/** @import { Alert } from "../types.js" */
import { showEvidence } from "../alerts/evidence.js";
import { Loader, patientPath, request } from "../api.js";
import { button, html, setText, table } from "../dom.js";
import { duration, titleOf, when } from "../format.js";
import { Pager } from "../pager.js";
import { store } from "../store.js";

const PAGE = 15;
const SOONEST_RELOAD_MS = 1000;
const LATEST_RELOAD_MS = 60000;

/** Every alert of this wearer on this device, newest first. */
export class AlertHistory {
  #rows = html("tbody");
  #note = html("span", { class: "muted" });
  #pager = new Pager(PAGE, () => this.#load());
  element = html(
    "section",
    { class: "panel history" },
    html(
      "div",
      { class: "toolbar" },
      html("h2", {}, "Alert history"),
      this.#note,
      this.#pager.element,
    ),
    table(["Alert", "Began", "Lasted", "Finding", "Acknowledged"], this.#rows),
  );
  #loader = new Loader();
  #loadedFor = "";
  #deviceId;

  /** @param {string} deviceId */
  constructor(deviceId) {
    this.#deviceId = deviceId;
  }

  refresh() {
    const open = store.alerts
      .filter((alert) => alert.deviceId === this.#deviceId)
      .map((alert) => `${alert.id} ${alert.revision}`)
      .join();
    if (this.#loader.due(open === this.#loadedFor ? LATEST_RELOAD_MS : SOONEST_RELOAD_MS)) {
      this.#loadedFor = open;
      this.#load();
    }
  }

  #load() {
    this.#loader.load(
      request("GET", `${patientPath(this.#deviceId)}/alerts?${this.#pager.query()}`),
      ({ json, total }) => {
        this.#pager.show(total);
        setText(this.#note, total === 0 ? "No alerts so far." : "");
        this.#rows.replaceChildren(...json.map(row));
      },
      (message) => setText(this.#note, message),
    );
  }
}

/** @param {Alert} alert */
function row(alert) {
  const seen = alert.acknowledgement;
  const cells = [
    button(titleOf(alert), () => showEvidence(alert), { "data-priority": alert.priority }),
    when(alert.onsetAt),
    alert.clearedAt ? duration(Date.parse(alert.clearedAt) - Date.parse(alert.onsetAt)) : "Ongoing",
    alert.message,
    seen ? [`${seen.by}, ${when(seen.at)}`, seen.note].filter(Boolean).join(": ") : "",
  ];
  return html("tr", {}, ...cells.map((cell) => html("td", {}, cell)));
}
