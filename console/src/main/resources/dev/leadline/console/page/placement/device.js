/** @import { Shape } from "./parts.js" */
import { get, Loader, patientPath, request } from "../api.js";
import { button, html, notify, setText } from "../dom.js";
import { figure, nameOf } from "../format.js";
import { showForm } from "../patient/forms.js";
import { store } from "../store.js";
import { draw, labelled, note, panel } from "./parts.js";

/** @typedef {{circumferenceCm: number, beats: number, advice: string[], picture: Shape}} ArmMap */

const RELOAD_MS = 3000;
const WAVES = ["P", "QRS", "T"];

/** One device's fit: the baseline of ELECTRODE_SHIFT and, for an armband, its live polar map. */
export class DeviceView {
  #loader = new Loader();
  #title = html("h1");
  #picture = html("div", { class: "panel pictures", hidden: true });
  #advice = html("dl", { class: "advice" });
  #state = html("p", { class: "muted", role: "status" });
  #bmi = html("input", { type: "number", min: 14, max: 60, step: 0.1, value: 24.9 });
  #cm = html("input", { type: "number", min: 16, max: 70, step: 0.1 });
  #controls = html(
    "div",
    { class: "toolbar", hidden: true },
    labelled("BMI", this.#bmi),
    labelled("Or arm girth, cm", this.#cm),
    button("I have turned the band", () => this.#restart()),
  );
  #turnedAt = "";
  #deviceId;

  /** @param {string} deviceId */
  constructor(deviceId) {
    this.#deviceId = deviceId;
    const back = html("a", { class: "button", href: `#/patients/${deviceId}` }, "← Patient");
    const baseline = panel(
      "Baseline",
      note("An electrode shift is raised when the beat leaves its baseline and stays away."),
      html(
        "div",
        {},
        button("Reset baseline", () => this.#confirmReset(), {
          id: "reset-baseline",
          "data-changes": true,
        }),
      ),
    );
    const map = panel("Best axis on the arm", this.#state, this.#advice, this.#controls);
    this.element = html(
      "section",
      { class: "fitting scroller", "aria-label": "Placement" },
      html("header", { class: "toolbar" }, back, this.#title),
      html(
        "div",
        { class: "beside" },
        this.#picture,
        html("div", { class: "stack" }, map, baseline),
      ),
    );
  }

  refresh() {
    const patient = store.patients.get(this.#deviceId);
    setText(this.#title, patient ? nameOf(patient) : this.#deviceId);
    if (this.#loader.due(RELOAD_MS)) this.#load();
  }

  #load() {
    const query = new URLSearchParams();
    if (this.#cm.value) query.set("circumferenceCm", this.#cm.value);
    else if (this.#bmi.value) query.set("bmi", this.#bmi.value);
    if (this.#turnedAt) query.set("from", this.#turnedAt);
    this.#loader.load(
      get(`${patientPath(this.#deviceId)}/arm-map?${query}`),
      (map) => this.#show(map),
      (message) => {
        setText(this.#state, message);
        this.#advice.replaceChildren();
        this.#picture.hidden = true;
      },
    );
  }

  /** @param {ArmMap} map */
  #show({ circumferenceCm, beats, advice, picture }) {
    this.#picture.hidden = this.#controls.hidden = false;
    this.#picture.replaceChildren(draw(picture));
    const girth = figure(circumferenceCm, 1, "cm");
    setText(
      this.#state,
      beats > 0
        ? `From the last ${beats} beats, on an arm of ${girth}. Each wave is drawn at its own scale.`
        : "Waiting for ten normal beats. Rest the arm.",
    );
    this.#advice.replaceChildren(
      ...advice.flatMap((text, i) => [html("dt", {}, WAVES[i]), html("dd", {}, text)]),
    );
  }

  #restart() {
    this.#turnedAt = new Date(store.now()).toISOString();
    this.#load();
  }

  #confirmReset() {
    const seen = store.patients.get(this.#deviceId);
    const warning = note(
      "The next 30 s of clean beats become the baseline. A change in the heart looks like a shift, so check the patient as well as the electrodes first.",
    );
    showForm("Reset the baseline?", "Reset", [warning], async () => {
      await request("DELETE", `${patientPath(this.#deviceId)}/baseline`, { seen });
      notify("The baseline is being learnt afresh.");
    });
  }
}
