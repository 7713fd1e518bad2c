/** @import { Patient } from "../types.js" */
import { looksOf } from "../alerts/alert.js";
import { button, html, setAttributes, setText } from "../dom.js";
import { calibration, PX_PER_MM } from "../ecg/scale.js";
import { MARKS_PX, Sweep } from "../ecg/sweep.js";
import { figure, MARKS, nameOf, qualityOf, shortWords } from "../format.js";
import { readingOf, standingOf } from "../reading.js";
import { store } from "../store.js";

/** One patient on the ward. */
export class Tile {
  #sweep = new Sweep(0);
  #name = html("a", { class: "name" });
  #place = html("span", { class: "place" });
  #alert = html("strong", { class: "band" });
  #absence = html("span", { class: "absence" });
  #pulse = html("span", { class: "pulse" });
  #lead = html("span", { class: "lead" });
  #rate = html("strong", { class: "rate" });
  #rhythm = html("span", { class: "rhythm" });
  #quality = html("span", { class: "quality", title: "Signal quality" });
  #snr = html("span", { title: "Signal-to-noise ratio of the averaged beat" });
  #hrv = html("span", { title: "Heart-rate variability: SDNN over 5 minutes" });
  #battery = html("span", { class: "battery", title: "Battery" });
  #pin;
  #resizes = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect));

  /**
   * @param {string} deviceId
   * @param {() => void} togglePin
   */
  constructor(deviceId, togglePin) {
    this.#pin = button("", togglePin, { class: "pin" });
    this.#name.href = `#/patients/${deviceId}`;
    const wave = html("div", { class: "wave" }, this.#sweep.canvas, this.#pulse, this.#absence);
    this.element = html(
      "article",
      { class: "tile", "data-device": deviceId },
      html("header", {}, this.#name, this.#place, this.#alert, this.#pin),
      wave,
      html("div", { class: "numbers" }, this.#rate, this.#rhythm),
      html("footer", {}, this.#lead, this.#quality, this.#snr, this.#hrv, this.#battery),
    );
    this.#resizes.observe(wave);
  }

  /**
   * @param {Patient} patient
   * @param {boolean} pinned
   */
  refresh(patient, pinned) {
    const { playback, vitals, heartRate, absence } = readingOf(patient);
    const alert = store.topAlert(patient.deviceId);
    setAttributes(this.element, { ...looksOf(alert), "data-live": heartRate !== null });
    setText(this.#name, nameOf(patient));
    setText(this.#place, standingOf(patient));
    const tick = alert?.acknowledgement ? " ✓" : alert?.active === false ? " (ended)" : "";
    setText(this.#alert, alert ? `${MARKS[alert.priority]} ${shortWords(alert.type)}${tick}` : "");
    setText(this.#pin, pinned ? "★" : "☆");
    setAttributes(this.#pin, {
      "aria-pressed": String(pinned),
      "aria-label": `Pin ${nameOf(patient)}`,
    });
    setText(this.#absence, absence);
    setText(this.#rate, figure(heartRate));
    setText(this.#rhythm, vitals ? shortWords(vitals.rhythm) : "");
    setText(this.#quality, qualityOf(vitals));
    setText(this.#snr, vitals ? `SNR ${figure(vitals.snr)}` : "");
    setText(this.#hrv, vitals ? `HRV ${figure(vitals.sdnnMs, 0, "ms")}` : "");
    const battery = patient.connected && store.link === "up" ? patient.batteryPercent : null;
    setText(this.#battery, battery === null ? "" : `${battery}%`);
    this.#battery.style.setProperty("--charge", `${battery}%`);
    this.#sweep.show(playback, null);
    const { heightMm, label } = calibration(this.#sweep.scale.gain);
    setText(this.#lead, playback ? playback.leads[0] : "");
    setText(this.#pulse, playback ? label : "");
    this.#pulse.style.height = `${heightMm * PX_PER_MM}px`;
  }

  draw() {
    this.#sweep.draw();
  }

  focus() {
    this.#name.focus();
  }

  close() {
    this.#resizes.disconnect();
  }

  /** @param {DOMRectReadOnly} box */
  #resize({ width, height }) {
    const rowHeight = height - MARKS_PX;
    this.#sweep.resize({ width, height, rowTop: MARKS_PX, rowHeight, marks: "ticks" });
  }
}
