/** @import { Patient } from "../types.js" */
import { arrange, button, choice, html, setText } from "../dom.js";
import { nameOf } from "../format.js";
import { watch } from "../link.js";
import { showAdmit } from "../patient/forms.js";
import { recall, remember } from "../preferences.js";
import { store } from "../store.js";
import { Tile } from "./tile.js";

const GAP_PX = 6;
const NARROWEST_PX = 340;
const LOWEST_PX = 112;
const TALLEST_PX = 250;
const WIDEST_SHAPE = 6;
/** As many waveforms as the console sends to one screen. */
const MOST_TILES = 200;

/** A pinned patient stays in sight on a ward of thousands, behind only the gravest alerts. */
const ORDER = { HIGH: 0, PINNED: 1, MEDIUM: 2, LOW: 3, QUIET: 4, STANDBY: 5 };
const NATURAL = new Intl.Collator(undefined, { numeric: true });

/** The tiles. Only those in sight exist, and only their waveforms are asked for. */
export class WardView {
  #search = html("input", {
    type: "search",
    placeholder: "Search name, bed or device",
    "aria-label": "Search",
  });
  #wards = choice("Ward", [], () => this.#chooseWard());
  #count = html("span", { class: "muted" });
  #empty = html("p", { class: "empty" });
  #grid = html("div", { class: "tiles" });
  #scroller = html("div", { class: "scroller" }, this.#grid, this.#empty);
  element = html(
    "section",
    { class: "ward", "aria-label": "Ward" },
    html(
      "div",
      { class: "toolbar" },
      this.#search,
      this.#wards,
      this.#count,
      button("Admit", () => showAdmit(""), { class: "last", id: "admit", "data-changes": true }),
    ),
    this.#scroller,
  );

  /** @type {Map<string, Tile>} */
  #tiles = new Map();
  #pins = new Set(recall("pins").split(" ").filter(Boolean));
  #ward = recall("ward");
  /** @type {Patient[]} */
  #byPlace = [];
  /** @type {string[]} */
  #order = [];
  #sorted = { roster: -1, alerts: -1 };
  #shape = { columns: 1, pitch: LOWEST_PX };
  /** Kept from events, since asking the element would force a layout on every refresh. */
  #window = { width: 0, height: 0, top: 0 };

  constructor() {
    this.#search.addEventListener("input", () => this.#reorder());
    this.#search.addEventListener("keydown", (event) => event.key === "Enter" && this.#focus(0));
    this.#scroller.addEventListener("scroll", () => this.#measure());
    new ResizeObserver(() => this.#measure()).observe(this.#scroller);
  }

  refresh() {
    if (!this.element.isConnected) return;
    if (this.#sorted.roster !== store.versions.roster) this.#sortByPlace();
    if (
      this.#sorted.roster !== store.versions.roster ||
      this.#sorted.alerts !== store.versions.alerts
    ) {
      this.#sorted = { ...store.versions };
      this.#sortByNeed();
    }
    this.#layOut();
    for (const [id, tile] of this.#tiles) {
      const patient = store.patients.get(id);
      if (patient) tile.refresh(patient, this.#pins.has(pinOf(patient)));
    }
    const [shown, all] = [this.#order.length, store.patients.size];
    setText(
      this.#count,
      `${shown === all ? "" : `${shown} of `}${all} patient${all === 1 ? "" : "s"}`,
    );
    const none =
      all > 0
        ? "No patient matches."
        : "No device has connected yet. Each appears here when it does.";
    setText(this.#empty, shown === 0 && store.link === "up" ? none : "");
  }

  draw() {
    for (const tile of this.#tiles.values()) tile.draw();
  }

  /** @param {string} key */
  press(key) {
    const { columns } = this.#shape;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[key];
    if (step === undefined) return false;
    const id = document.activeElement?.closest(".tile")?.getAttribute("data-device");
    this.#focus(id ? this.#order.indexOf(id) + step : 0);
    return true;
  }

  close() {
    this.#keepTiles([]);
  }

  /** @param {number} place */
  #focus(place) {
    if (this.#order[place] === undefined) return;
    const { columns, pitch } = this.#shape;
    const top = Math.floor(place / columns) * pitch;
    this.#scroller.scrollTop = Math.min(
      top,
      Math.max(this.#window.top, top + pitch - this.#window.height),
    );
    this.#measure();
    this.#tiles.get(this.#order[place])?.focus();
  }

  #measure() {
    const { clientWidth, clientHeight, scrollTop } = this.#scroller;
    this.#window = { width: clientWidth, height: clientHeight, top: scrollTop };
    this.refresh();
  }

  #chooseWard() {
    this.#ward = this.#wards.value;
    remember("ward", this.#ward);
    this.#reorder();
  }

  /** @param {string} deviceId */
  #togglePin(deviceId) {
    const patient = store.patients.get(deviceId);
    if (patient && !this.#pins.delete(pinOf(patient))) this.#pins.add(pinOf(patient));
    const present = new Set([...store.patients.values()].map(pinOf));
    remember("pins", [...this.#pins].filter((pin) => present.has(pin)).join(" "));
    this.#reorder();
  }

  #reorder() {
    this.#sortByNeed();
    this.refresh();
  }

  #sortByPlace() {
    this.#byPlace = [...store.patients.values()].sort(
      (a, b) =>
        Number(a.ward === "") - Number(b.ward === "") ||
        NATURAL.compare(a.ward, b.ward) ||
        NATURAL.compare(a.bed, b.bed) ||
        NATURAL.compare(nameOf(a), nameOf(b)),
    );
    const wards = new Set(["", ...this.#byPlace.map(({ ward }) => ward), this.#ward]);
    this.#wards.replaceChildren(...[...wards].map((ward) => new Option(ward || "All wards", ward)));
    this.#wards.value = this.#ward;
  }

  #sortByNeed() {
    const words = this.#search.value.toLowerCase().split(/\s+/);
    this.#order = this.#byPlace
      .filter(
        (patient) => (this.#ward === "" || patient.ward === this.#ward) && mentions(patient, words),
      )
      .map((patient) => ({ id: patient.deviceId, need: this.#needOf(patient) }))
      .sort((a, b) => a.need - b.need)
      .map(({ id }) => id);
  }

  /** @param {Patient} patient */
  #needOf(patient) {
    const need =
      ORDER[store.topAlert(patient.deviceId)?.priority ?? (patient.standby ? "STANDBY" : "QUIET")];
    return this.#pins.has(pinOf(patient)) ? Math.min(need, ORDER.PINNED) : need;
  }

  #layOut() {
    const { width, height, top } = this.#window;
    const { columns, pitch } = (this.#shape = shapeFor(this.#order.length, width, height));
    const rows = Math.ceil(this.#order.length / columns);
    const first = Math.max(0, Math.min(Math.floor(top / pitch), rows - 1));
    const end = Math.ceil((top + height) / pitch);
    const style = this.#grid.style;
    style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
    style.gridAutoRows = `${pitch - GAP_PX}px`;
    style.height = `${rows * pitch}px`;
    style.paddingTop = `${first * pitch}px`;
    const inSight = this.#order.slice(first * columns, end * columns).slice(0, MOST_TILES);
    this.#keepTiles(inSight);
    watch(inSight, []);
  }

  /** @param {string[]} ids */
  #keepTiles(ids) {
    const before = this.#tiles;
    this.#tiles = new Map(
      ids.map((id) => [id, before.get(id) ?? new Tile(id, () => this.#togglePin(id))]),
    );
    for (const [id, tile] of before) {
      if (!this.#tiles.has(id)) tile.close();
    }
    arrange(
      this.#grid,
      [...this.#tiles.values()].map((tile) => tile.element),
    );
  }
}

/**
 * Returns the fewest columns that show everyone in tiles of a good shape, or else as many as fit.
 *
 * @param {number} count
 * @param {number} width
 * @param {number} height
 */
function shapeFor(count, width, height) {
  const most = Math.max(1, Math.floor(width / NARROWEST_PX));
  for (let columns = 1; ; columns++) {
    const pitch = Math.min(TALLEST_PX, Math.floor(height / Math.ceil(count / columns)));
    if (columns === most || (pitch >= LOWEST_PX && width / columns / pitch <= WIDEST_SHAPE)) {
      return { columns, pitch: Math.max(LOWEST_PX, pitch) };
    }
  }
}

/**
 * @param {Patient} patient
 * @param {string[]} words in lower case
 */
function mentions({ name, ward, bed, deviceId, patientId }, words) {
  const text = `${name} ${ward} ${bed && `bed ${bed}`} ${deviceId}`.toLowerCase();
  return words.every((word) => text.includes(word) || word === patientId?.toLowerCase());
}

/**
 * A pin belongs to the wearer and not the device, and holds nothing that names them.
 *
 * @param {Patient} patient
 */
function pinOf(patient) {
  return `${patient.deviceId}@${patient.since}`;
}
