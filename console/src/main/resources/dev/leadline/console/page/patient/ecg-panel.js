/** @import { Strip } from "../types.js" */
/** @import { readingOf } from "../reading.js" */
import { get, Loader, messageOf, patientPath } from "../api.js";
import { button, choice, html, notify, setAttributes, setText } from "../dom.js";
import { Calipers } from "../ecg/calipers.js";
import { MARGIN_MM } from "../ecg/paper.js";
import { PAGE_SECONDS, printStrip } from "../ecg/print.js";
import { GAINS, MM_PER_SECOND, PX_PER_MM } from "../ecg/scale.js";
import { drawStrip } from "../ecg/strip.js";
import { dateAndTime, nameOf, placeOf, when } from "../format.js";
import { store } from "../store.js";
import { LiveLeads } from "./live-leads.js";

const SQUARE_MM = 5;
const FEWEST_SECONDS = 3;
const MOST_SECONDS = 30;
/** A moment that is asked for appears this far into the strip. */
const LEAD_IN_MS = 2000;

/** A patient's ECG: live, or frozen at any time that Kafka still holds. */
export class EcgPanel {
  #live = new LiveLeads();
  #frozen = html("div");
  #absence = html("span", { class: "absence" });
  #mode = html("h2");
  #freeze = button("", () => this.#toggleFreeze(), { id: "freeze", "aria-keyshortcuts": "F" });
  #gain = choice(
    "Gain",
    [["", "Auto gain"], ...GAINS.map((g) => /** @type {[number, string]} */ ([g, `${g} mm/mV`]))],
    () => this.#showStrip(),
  );
  #slider = html("input", { type: "range", step: 1000, "aria-label": "Time in the recording" });
  #moment = html("input", { type: "datetime-local", step: 1, "aria-label": "Go to a time" });
  #scroll = html("div", { class: "toolbar timeline", hidden: true }, this.#slider, this.#moment);
  #sheet = html("div", { class: "sheet" }, this.#live.element, this.#frozen, this.#absence);
  element = html("section", { class: "panel ecg" }, this.#toolbar(), this.#scroll, this.#sheet);

  #loader = new Loader();
  #resizes = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect.width));
  #seconds = PAGE_SECONDS;
  /** Where the frozen strip begins; null while live. @type {?number} */
  #fromMs = null;
  /** @type {?Strip} */
  #strip = null;
  /** @type {?Calipers} */
  #calipers = null;
  /** Asked for while the strip loads. A resize may start that load over. */
  #calipersAwaited = false;
  #deviceId;

  /**
   * @param {string} deviceId
   * @param {?number} atMs
   */
  constructor(deviceId, atMs) {
    this.#deviceId = deviceId;
    this.#resizes.observe(this.#sheet);
    this.#slider.addEventListener("input", () => this.#showMoment(this.#slider.valueAsNumber));
    this.#slider.addEventListener("change", () => this.#load(this.#slider.valueAsNumber));
    this.#moment.addEventListener("change", () => {
      const atMs = new Date(this.#moment.value).getTime();
      if (atMs > 0) this.#load(atMs);
    });
    if (atMs !== null) this.review(atMs);
  }

  /** @param {ReturnType<typeof readingOf>} reading */
  refresh({ playback, absence }) {
    const live = this.#fromMs === null;
    setAttributes(this.element, { "data-frozen": !live });
    this.#live.element.hidden = !live;
    this.#frozen.hidden = this.#scroll.hidden = live;
    setText(this.#freeze, live ? "Freeze" : "Back to live");
    setAttributes(this.#freeze, { class: !live && "primary" });
    setText(
      this.#mode,
      this.#fromMs === null ? "ECG" : `Frozen at ${when(this.#fromMs)}: not live`,
    );
    setText(this.#absence, live ? absence : "");
    if (live) this.#live.refresh(playback, this.#seconds, this.#fixedGain());
  }

  draw() {
    if (this.#fromMs === null) this.#live.draw();
  }

  /** @param {number} atMs */
  review(atMs) {
    this.#load(atMs - LEAD_IN_MS);
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} key */
  press(key) {
    /** @type {Record<string, () => unknown>} */
    const actions = {
      f: () => this.#toggleFreeze(),
      c: () => this.#toggleCalipers(),
      ArrowLeft: () => this.#step(-0.5),
      ArrowRight: () => this.#step(0.5),
      "+": () => this.#stepGain(1),
      "=": () => this.#stepGain(1),
      "-": () => this.#stepGain(-1),
    };
    actions[key]?.();
    return key in actions;
  }

  close() {
    this.#resizes.disconnect();
    this.#loader.cancel();
  }

  #toolbar() {
    return html(
      "div",
      { class: "toolbar" },
      this.#mode,
      button("◀ Earlier", () => this.#step(-1), { id: "earlier", class: "last" }),
      button("Later ▶", () => this.#step(1), { id: "later" }),
      this.#freeze,
      button("Calipers", () => this.#toggleCalipers(), {
        id: "calipers",
        "aria-keyshortcuts": "C",
      }),
      this.#gain,
      button("Print", () => this.#print(), { id: "print" }),
    );
  }

  /** @param {number} width */
  #resize(width) {
    const fits =
      (Math.floor((width / PX_PER_MM - MARGIN_MM) / SQUARE_MM) * SQUARE_MM) / MM_PER_SECOND;
    const seconds = Math.min(MOST_SECONDS, Math.max(FEWEST_SECONDS, fits));
    if (seconds !== this.#seconds && width > 0) {
      this.#seconds = seconds;
      if (this.#fromMs !== null) this.#load(this.#fromMs);
    }
  }

  #fixedGain() {
    return Number(this.#gain.value) || null;
  }

  /** @param {number} step */
  #stepGain(step) {
    const next = this.#fixedGain() ? this.#gain.selectedIndex + step : GAINS.indexOf(10) + 1;
    this.#gain.selectedIndex = Math.min(GAINS.length, Math.max(0, next));
    this.#showStrip();
  }

  /** Returns the time of the newest signal, by the device's own clock if it is sending. */
  #newestMs() {
    const playback = store.playbacks.get(this.#deviceId);
    const measuredAt = store.patients.get(this.#deviceId)?.vitals?.at;
    return playback?.run ? playback.timeMs() : measuredAt ? Date.parse(measuredAt) : store.now();
  }

  #lastPageMs() {
    return this.#newestMs() - this.#seconds * 1000;
  }

  #toggleFreeze() {
    if (this.#fromMs === null) {
      this.#load(this.#lastPageMs());
    } else {
      this.#loader.cancel();
      this.#fromMs = this.#strip = this.#calipers = null;
      this.#calipersAwaited = false;
      this.#frozen.replaceChildren();
    }
  }

  /** @param {number} pages */
  #step(pages) {
    if (this.#fromMs === null && pages > 0) return;
    const fromMs = (this.#fromMs ?? this.#lastPageMs()) + pages * this.#seconds * 1000;
    this.#load(Math.min(fromMs, this.#lastPageMs()));
  }

  #toggleCalipers() {
    if (this.#fromMs === null) this.#load(this.#lastPageMs());
    if (this.#calipers && !this.#frozen.hasAttribute("aria-busy")) this.#calipers.toggle();
    else this.#calipersAwaited = true;
  }

  /** @param {number} fromMs */
  #load(fromMs) {
    if (this.#fromMs === null) this.#loadSpan();
    this.#fromMs = fromMs;
    this.#slider.max = String(this.#lastPageMs());
    this.#slider.value = String(fromMs);
    this.#showMoment(fromMs);
    this.#frozen.setAttribute("aria-busy", "true");
    // A hidden strip could not give its calipers the focus.
    this.#frozen.hidden = false;
    this.#live.element.hidden = true;
    return this.#loader.load(
      this.#fetch(fromMs, Math.ceil(this.#seconds)),
      (strip) => {
        this.#strip = { ...strip, seconds: this.#seconds };
        this.#showStrip();
      },
      (message) => this.#showInstead(message),
    );
  }

  async #loadSpan() {
    try {
      const { from } = await get(`${patientPath(this.#deviceId)}/ecg/span`);
      this.#slider.min = String(from ? Date.parse(from) : this.#lastPageMs());
      this.#slider.value = String(this.#fromMs);
    } catch (error) {
      notify(messageOf(error));
    }
  }

  /**
   * @param {number} fromMs
   * @param {number} seconds
   * @returns {Promise<Strip>}
   */
  #fetch(fromMs, seconds) {
    const from = new Date(fromMs).toISOString();
    return get(`${patientPath(this.#deviceId)}/ecg?from=${from}&seconds=${seconds}`);
  }

  /** @param {number} atMs */
  #showMoment(atMs) {
    const localMs = atMs - new Date(atMs).getTimezoneOffset() * 60000;
    if (document.activeElement !== this.#moment) {
      this.#moment.value = new Date(localMs).toISOString().slice(0, 19);
    }
    this.#slider.setAttribute("aria-valuetext", dateAndTime(atMs));
  }

  #showStrip() {
    if (this.#strip?.leads.length === 0) {
      this.#showInstead("No ECG is kept for this patient at this time.");
    } else if (this.#strip) {
      const drawn = drawStrip(this.#strip, { gain: this.#fixedGain() });
      this.#calipers = new Calipers(drawn);
      this.#frozen.removeAttribute("aria-busy");
      this.#frozen.replaceChildren(drawn.element);
      if (this.#calipersAwaited) this.#calipers.toggle();
      this.#calipersAwaited = false;
    }
  }

  /** @param {string} message */
  #showInstead(message) {
    this.#strip = this.#calipers = null;
    this.#frozen.removeAttribute("aria-busy");
    this.#frozen.replaceChildren(html("p", { class: "empty" }, message));
  }

  async #print() {
    const patient = store.patients.get(this.#deviceId);
    try {
      const strip = await this.#fetch(
        this.#fromMs ?? this.#newestMs() - PAGE_SECONDS * 1000,
        PAGE_SECONDS,
      );
      if (!patient || strip.leads.length === 0)
        throw new Error("There is no ECG to print at this time.");
      const caption = [placeOf(patient), `Device ${patient.deviceId}`].filter(Boolean).join(" · ");
      printStrip(patient.deviceId, strip, nameOf(patient), caption, { gain: this.#fixedGain() });
    } catch (error) {
      notify(messageOf(error));
    }
  }
}
