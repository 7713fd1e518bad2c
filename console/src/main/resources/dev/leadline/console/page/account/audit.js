import { Loader, request } from "../api.js";
import { button, choice, html, setText, table } from "../dom.js";
import { dateAndTime } from "../format.js";

/** @typedef {{at: string, action: string, actor: string, address: string, deviceId: string, patientId: string, detail: string}} Entry */

/** @type {Record<string, string>} */
const ACTIONS = {
  LOGIN: "Signed in",
  LOGIN_FAILED: "Failed to sign in",
  LOGOUT: "Signed out",
  ACKNOWLEDGE: "Acknowledged",
  LIMITS: "Set limits",
  ADMIT: "Admitted",
  UPDATE: "Changed",
  MOVE: "Moved",
  DISCHARGE: "Discharged",
  RESET_BASELINE: "Reset baseline",
  EXPORT: "Exported",
};

/** The audit trail, the newest first. It loads when asked, so that it holds still to be read. */
export class AuditView {
  #search = html("input", {
    type: "search",
    placeholder: "Search user, device or patient id",
    "aria-label": "Search",
  });
  #action = choice("Action", [["", "All actions"], ...Object.entries(ACTIONS)], () =>
    this.#restart(),
  );
  #note = html("span", { class: "muted", role: "status" });
  #older = button("Show older", () => this.#load(this.#next, true), { hidden: true });
  #body = html("tbody");
  element = html(
    "section",
    { class: "audit scroller", "aria-label": "Audit trail" },
    html(
      "div",
      { class: "panel" },
      html(
        "div",
        { class: "toolbar" },
        this.#search,
        this.#action,
        this.#note,
        button("Reload", () => this.#restart(), { class: "last" }),
      ),
      table(["When", "Who", "From", "Action", "Device", "Patient id", "Detail"], this.#body),
      this.#older,
    ),
  );
  #loader = new Loader();
  #next = "";

  constructor() {
    this.#search.addEventListener("change", () => this.#restart());
    this.#restart();
  }

  refresh() {}

  #restart() {
    const query = new URLSearchParams({ q: this.#search.value.trim() });
    if (this.#action.value) query.set("action", this.#action.value);
    this.#load(String(query), false);
  }

  /**
   * @param {string} query
   * @param {boolean} more whether to keep the rows so far
   */
  #load(query, more) {
    this.#loader.load(
      request("GET", `audit?${query}`),
      ({ json, next }) => {
        if (!more) this.#body.replaceChildren();
        this.#body.append(...json.map(row));
        this.#next = next;
        this.#older.hidden = next === "";
        setText(this.#note, this.#body.rows.length === 0 ? "Nothing found." : "");
      },
      (message) => setText(this.#note, message),
    );
  }
}

/** @param {Entry} entry */
function row({ at, action, actor, address, deviceId, patientId, detail }) {
  const cells = [
    dateAndTime(at),
    actor || "Unknown name",
    address,
    ACTIONS[action] ?? action,
    deviceId,
    patientId,
    detail,
  ];
  return html("tr", {}, ...cells.map((text) => html("td", {}, text)));
}
