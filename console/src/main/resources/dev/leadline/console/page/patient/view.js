/** @import { Patient } from "../types.js" */
import { looksOf } from "../alerts/alert.js";
import { showEvidence } from "../alerts/evidence.js";
import { button, html, setAttributes, setText } from "../dom.js";
import { figure, nameOf, qualityOf, stateOf, titleOf, UNKNOWN, when, words } from "../format.js";
import { watch } from "../link.js";
import { readingOf, standingOf } from "../reading.js";
import { store } from "../store.js";
import { AlertHistory } from "./alert-history.js";
import { AveragedBeats } from "./averaged-beats.js";
import { EcgPanel } from "./ecg-panel.js";
import { showAdmit, showDischarge, showEdit, showMove, toggleStandby } from "./forms.js";
import { showLimits } from "./limits.js";
import { Trends } from "./trends.js";

/** @type {[string, (reading: ReturnType<typeof readingOf>, patient: Patient) => string][]} */
const FIGURES = [
  ["Heart rate, bpm", ({ heartRate }) => figure(heartRate)],
  ["Rhythm", ({ vitals }) => (vitals ? words(vitals.rhythm) : UNKNOWN)],
  ["Signal", ({ vitals }) => qualityOf(vitals) || UNKNOWN],
  ["SNR", ({ vitals }) => figure(vitals?.snr)],
  ["SDNN", ({ vitals }) => figure(vitals?.sdnnMs, 0, "ms")],
  ["RMSSD", ({ vitals }) => figure(vitals?.rmssdMs, 0, "ms")],
  ["AF burden", ({ vitals }) => figure(vitals?.afBurdenPercent, 0, "%")],
  ["Battery", ({ playback }, patient) => figure(playback && patient.batteryPercent, 0, "%")],
];

/** Everything about one device's wearer. It starts again when the wearer changes. */
export class PatientView {
  element = html("section", { class: "patient scroller" });
  #name = html("h1");
  #place = html("p", { class: "muted" });
  #actions = html("div", { class: "actions" });
  #alert = button("", () => this.#openAlert(), { class: "band" });
  #figures = FIGURES.map(() => html("dd"));
  /** @type {?{ecg: EcgPanel, others: (Trends | AveragedBeats | AlertHistory)[]}} */
  #panels = null;
  #wearer = "";
  #revision = -1;
  #deviceId;
  #atMs;

  /**
   * @param {string} deviceId
   * @param {?number} atMs a time to open the ECG at, instead of live
   */
  constructor(deviceId, atMs) {
    this.#deviceId = deviceId;
    this.#atMs = atMs;
    watch([], [deviceId]);
  }

  refresh() {
    const patient = store.patients.get(this.#deviceId);
    const wearer = patient ? `${patient.patientId} ${patient.since}` : store.link;
    if (wearer !== this.#wearer) {
      this.#wearer = wearer;
      this.#build(patient);
    }
    if (!patient || !this.#panels) return;
    if (patient.revision !== this.#revision) this.#describe(patient);
    const since = patient.patientId && patient.since && `since ${when(patient.since)}`;
    const about = [standingOf(patient), patient.name && patient.deviceId, since];
    setText(this.#name, nameOf(patient));
    setText(this.#place, about.filter(Boolean).join(" · "));
    const reading = readingOf(patient);
    FIGURES.forEach(([, text], i) => setText(this.#figures[i], text(reading, patient)));
    const alert = store.topAlert(this.#deviceId);
    setAttributes(this.element, { ...looksOf(alert), "data-live": reading.heartRate !== null });
    setText(this.#alert, alert ? [titleOf(alert), stateOf(alert)].filter(Boolean).join(" · ") : "");
    this.#panels.ecg.refresh(reading);
    for (const panel of this.#panels.others) panel.refresh();
  }

  draw() {
    this.#panels?.ecg.draw();
  }

  /** @param {string} key */
  press(key) {
    return this.#panels?.ecg.press(key) ?? false;
  }

  close() {
    this.#panels?.ecg.close();
    this.#panels = null;
  }

  /** @param {Patient | undefined} patient */
  #build(patient) {
    this.close();
    const back = html("a", { class: "button", href: "#/" }, "← Ward");
    if (!patient) {
      const text =
        store.link === "up"
          ? `Nobody on the ward wears ${this.#deviceId}.`
          : "Waiting for the console.";
      this.element.replaceChildren(html("header", {}, back), html("p", { class: "empty" }, text));
      return;
    }
    const ecg = new EcgPanel(this.#deviceId, this.#atMs);
    const trends = new Trends(this.#deviceId, (atMs) => ecg.review(atMs));
    const others = [trends, new AveragedBeats(this.#deviceId), new AlertHistory(this.#deviceId)];
    this.#panels = { ecg, others };
    this.#atMs = null;
    this.#revision = -1;
    const figures = FIGURES.map(([name], i) =>
      html("div", {}, html("dt", {}, name), this.#figures[i]),
    );
    this.element.replaceChildren(
      html(
        "header",
        {},
        back,
        html("div", { class: "who" }, this.#name, this.#place),
        this.#actions,
      ),
      html("div", { class: "vitals" }, html("dl", { class: "facts" }, ...figures), this.#alert),
      ecg.element,
      ...others.map((panel) => panel.element),
    );
  }

  /** @param {Patient} patient */
  #describe(patient) {
    this.#revision = patient.revision;
    const admitted = patient.patientId !== null;

    const first = admitted
      ? [
          button("Edit", () => showEdit(patient), { id: "edit", "data-changes": true }),
          button("Move", () => showMove(patient), { id: "move", "data-changes": true }),
        ]
      : [
          button("Admit", () => showAdmit(patient.deviceId), {
            class: "primary",
            id: "admit",
            "data-changes": true,
          }),
        ];
    this.#actions.replaceChildren(
      ...first,
      html("a", { class: "button", href: `#/placement/devices/${patient.deviceId}` }, "Placement"),
      button("Limits", () => showLimits(patient), { id: "limits" }),
      button(patient.standby ? "Resume" : "Standby", () => toggleStandby(patient), {
        id: "standby",
        "data-changes": true,
        class: patient.standby && "primary",
      }),
      button("Discharge", () => showDischarge(patient), { id: "discharge", "data-changes": true }),
    );
  }

  #openAlert() {
    const alert = store.topAlert(this.#deviceId);
    if (alert) showEvidence(alert);
  }
}
