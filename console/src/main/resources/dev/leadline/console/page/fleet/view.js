import { Loader, request } from "../api.js";
import { arrange, html, setAttributes, setText, table } from "../dom.js";
import { figure, UNKNOWN, when, words } from "../format.js";
import { Pager } from "../pager.js";
import { store } from "../store.js";

/**
 * @typedef {object} Device
 * @property {string} deviceId
 * @property {string} gatewayId
 * @property {string} profile
 * @property {string} link
 * @property {boolean} connected
 * @property {number} rateHz
 * @property {?number} driftPpm
 * @property {number} samplesReceived
 * @property {number} samplesLost
 * @property {number} damagedBytes
 * @property {?number} batteryPercent
 * @property {string} lastFrameAt
 * @property {string} at
 */

const PAGE = 100;
const RELOAD_MS = 2000;
/** A gateway reports on each device every 5 s. */
const STALE_REPORT_MS = 15000;
const QUIET_LINK_MS = 3000;

/** @type {[string, (device: Device) => string][]} */
const COLUMNS = [
  ["Wearer", ({ deviceId }) => store.patients.get(deviceId)?.name ?? ""],
  ["State", stateOf],
  ["Link", ({ link, gatewayId }) => `${link}\nvia ${gatewayId}`],
  ["Kind", ({ profile, rateHz }) => `${profile}\n${figure(rateHz, 1, "Hz")}`],
  ["Samples lost", lossOf],
  ["Damaged bytes", ({ damagedBytes }) => damagedBytes.toLocaleString()],
  ["Clock drift", ({ driftPpm }) => figure(driftPpm, 0, "ppm")],
  ["Battery", ({ batteryPercent }) => figure(batteryPercent, 0, "%")],
  ["Last frame", ({ lastFrameAt }) => when(lastFrameAt)],
];

/** Each device's link, those that are down first, and how far behind the pipeline is. */
export class FleetView {
  #search = html("input", { type: "search", placeholder: "Search device", "aria-label": "Search" });
  #pager = new Pager(PAGE, () => this.#load());
  #note = html("span", { class: "muted" });
  #body = html("tbody");
  #figures = ["Pipeline", "Lag, gateway to alert", "Devices known", "Connected"].map((name) => ({
    name,
    value: html("dd"),
  }));
  element = html(
    "section",
    { class: "fleet scroller", "aria-label": "Fleet" },
    html(
      "dl",
      { class: "facts panel" },
      ...this.#figures.map(({ name, value }) => html("div", {}, html("dt", {}, name), value)),
    ),
    html(
      "div",
      { class: "panel" },
      html("div", { class: "toolbar" }, this.#search, this.#note, this.#pager.element),
      table(["Device", ...COLUMNS.map(([name]) => name)], this.#body),
    ),
  );
  #loader = new Loader();
  /** @type {Map<string, HTMLTableRowElement>} */
  #rows = new Map();
  /** @type {?number} */
  #known = null;

  constructor() {
    this.#search.addEventListener("input", () => this.#pager.restart());
  }

  refresh() {
    const up = store.link === "up";
    const lagMs = up ? (store.status?.lagMs ?? null) : null;
    const connected = [...store.patients.values()].filter((patient) => patient.connected).length;
    [
      up ? words(store.status?.problem ?? "RUNNING") : UNKNOWN,
      figure(lagMs === null ? null : lagMs / 1000, 1, "s"),
      figure(this.#known),
      store.outage() ? UNKNOWN : String(connected),
    ].forEach((text, i) => setText(this.#figures[i].value, text));
    if (this.#loader.due(RELOAD_MS)) this.#load();
  }

  #load() {
    const search = this.#search.value.trim();
    this.#loader.load(
      request("GET", `devices?${this.#pager.query()}&q=${encodeURIComponent(search)}`),
      ({ json, total }) => {
        if (search === "") this.#known = total;
        this.#pager.show(total);
        setText(this.#note, total === 0 ? "No device found." : "");
        this.#show(json);
      },
      (message) => {
        setText(this.#note, message);
        this.#show([]);
      },
    );
  }

  /** @param {Device[]} devices */
  #show(devices) {
    const before = this.#rows;
    this.#rows = new Map();
    for (const device of devices) {
      const row = before.get(device.deviceId) ?? blankRow(device.deviceId);
      COLUMNS.forEach(([, text], i) => setText(row.cells[i + 1], text(device)));
      setAttributes(row, { "data-trouble": !stateOf(device).startsWith("●") });
      this.#rows.set(device.deviceId, row);
    }
    arrange(this.#body, [...this.#rows.values()]);
  }
}

/** @param {string} deviceId */
function blankRow(deviceId) {
  const link = html("a", { href: `#/patients/${deviceId}` }, deviceId);
  return html("tr", {}, html("th", { scope: "row" }, link), ...COLUMNS.map(() => html("td")));
}

/** @param {Device} device */
function stateOf({ connected, at, lastFrameAt }) {
  if (!connected) return "✕ Disconnected";
  if (store.now() - Date.parse(at) > STALE_REPORT_MS) return "? No report";
  return Date.parse(at) - Date.parse(lastFrameAt) > QUIET_LINK_MS ? "○ Silent" : "● Connected";
}

/** @param {Device} device */
function lossOf({ samplesLost, samplesReceived }) {
  if (samplesLost === 0) return "0";
  const percent = (100 * samplesLost) / (samplesLost + samplesReceived);
  return `${samplesLost.toLocaleString()}\n${percent < 0.01 ? "< 0.01 %" : figure(percent, 2, "%")}`;
}
