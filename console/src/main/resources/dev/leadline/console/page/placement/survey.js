/** @import { Shape } from "./parts.js" */
import { get, Loader, messageOf, request } from "../api.js";
import { button, html, notify, setText } from "../dom.js";
import { figure, words } from "../format.js";
import { showForm } from "../patient/forms.js";
import { store } from "../store.js";
import { draw, note, panel, tableOf } from "./parts.js";

/** @typedef {{id: string, name: string, createdAt: string, plan: string, stage: string, summary: string}} Heading */
/** @typedef {{square: string, sites: string, orientation: string, snrDb: number, qrsMicrovolts: number, cvPercent: number}} Lead */

/**
 * @typedef {object} Survey
 * @property {Heading} heading
 * @property {number} seconds
 * @property {number} round
 * @property {number} rounds
 * @property {{module: number, deviceId: string, square: string, sites: number[], problem: string}[]} steps
 * @property {number[]} sharedSites
 * @property {?string} recordingEndsAt
 * @property {{square: string, snrDb: ?number, qrsMicrovolts: ?number, problem: string}[]} squares
 * @property {{lead: Lead, votes: number}[]} candidates
 * @property {Shape[]} pictures
 */

const RELOAD_MS = 2000;
/** The console waits 3 s for a recording's last samples. */
const GRACE_MS = 3500;

/** Guides an operator through one survey. All its state is the console's, so a reload loses none. */
export class SurveyView {
  #loader = new Loader();
  #problem = html("p", { class: "problem", role: "alert" });
  #title = html("h1");
  #body = html("div", { class: "beside" });
  #progress = html("progress", { "aria-label": "Recording" });
  #countdown = html("span", { id: "countdown" });
  /** @type {?Survey} */
  #survey = null;
  #path;
  element = html(
    "section",
    { class: "fitting scroller", "aria-label": "Survey" },
    html(
      "header",
      { class: "toolbar" },
      html("a", { class: "button", href: "#/placement" }, "← Placement"),
      this.#title,
      button("Delete", () => this.#confirmDelete(), { class: "last", "data-changes": true }),
    ),
    this.#problem,
    this.#body,
  );

  /** @param {string} id */
  constructor(id) {
    this.#path = `surveys/${id}`;
  }

  refresh() {
    const endsAt = this.#survey?.recordingEndsAt;
    const leftMs = endsAt ? Date.parse(endsAt) - store.now() : Infinity;
    if (this.#survey && endsAt) {
      this.#progress.value = 1 - leftMs / 1000 / this.#survey.seconds;
      const left = Math.ceil(leftMs / 1000);
      setText(this.#countdown, left > 0 ? `Recording: ${left} s left. Keep still.` : "Measuring.");
    }
    if (!this.#loader.due(RELOAD_MS)) return;
    this.#loader.load(
      leftMs < -GRACE_MS && store.mayChange() ? this.#send("POST", "/readings") : get(this.#path),
      (survey) => this.#show(survey),
      (message) => setText(this.#problem, message),
    );
  }

  /**
   * @param {string} method
   * @param {string} tail
   * @returns {Promise<Survey>}
   */
  async #send(method, tail) {
    return (await request(method, this.#path + tail)).json;
  }

  /**
   * @param {string} label
   * @param {string} method
   * @param {string} tail
   */
  #action(label, method, tail, attributes = {}) {
    const act = () =>
      this.#loader.load(this.#send(method, tail), (survey) => this.#show(survey), notify);
    return button(label, act, { ...attributes, "data-changes": true });
  }

  /** @param {Survey} survey */
  #show(survey) {
    setText(this.#problem, "");
    if (JSON.stringify(survey) === JSON.stringify(this.#survey)) return;
    this.#survey = survey;
    setText(this.#title, `${survey.heading.name || "Survey"} · ${survey.heading.plan}`);
    this.#body.replaceChildren(
      html("div", { class: "panel pictures" }, ...survey.pictures.map(draw)),
      html(
        "div",
        { class: "stack" },
        survey.steps.length > 0 ? this.#guide(survey) : result(survey),
        survey.squares.length > 0 && this.#readings(survey),
      ),
    );
  }

  /** @param {Survey} survey */
  #guide({ heading, seconds, round, rounds, steps, sharedSites, recordingEndsAt }) {
    const disabled = recordingEndsAt !== null;
    const rows = steps.map(({ module, deviceId, square, sites, problem }) => [
      `${module}: ${deviceId}`,
      html("strong", {}, nameOf(square)),
      html("div", {}, sites.join(", "), problem && html("p", { class: "problem" }, problem)),
      this.#action("Skip", "PUT", `/readings/${square}`, { disabled }),
    ]);
    const controls = disabled
      ? [this.#progress, this.#countdown, this.#action("Cancel", "DELETE", "/recording")]
      : [
          this.#action(`Record ${seconds} s`, "POST", "/recording", {
            class: "primary",
            id: "record",
          }),
        ];
    return panel(
      `${words(heading.stage)} stage: round ${round} of ${heading.stage === "COARSE" ? "at most " : ""}${rounds}`,
      note(
        "Put each module upright on its blue square. Have the wearer sit still, and record. Light squares come in later rounds.",
      ),
      tableOf(["Module", "Square", "Electrode sites", ""], rows),
      sharedSites.length > 0 &&
        note(`Modules meet at sites ${sharedSites.join(", ")}: set their electrodes side by side.`),
      html("div", { class: "toolbar" }, ...controls),
    );
  }

  /** @param {Survey} survey */
  #readings({ squares, recordingEndsAt }) {
    const disabled = recordingEndsAt !== null;
    const rows = squares.map(({ square, snrDb, qrsMicrovolts, problem }) => [
      nameOf(square),
      figure(snrDb, 1, "dB"),
      figure(qrsMicrovolts, 0, "µV"),
      html("span", { class: "problem" }, problem && problem),
      this.#action("Record again", "DELETE", `/readings/${square}`, { disabled }),
    ]);
    return panel("Recorded", tableOf(["Square", "Median SNR", "Median QRS", "", ""], rows));
  }

  #confirmDelete() {
    showForm("Delete this survey?", "Delete", [note("Its readings are lost.")], () =>
      this.#send("DELETE", "").then(
        () => (location.hash = "#/placement"),
        (error) => notify(messageOf(error)),
      ),
    );
  }
}

/** @param {Survey} survey */
function result({ heading, candidates }) {
  const rows = candidates.map(({ lead, votes }) => [
    lead.sites,
    lead.orientation,
    figure(lead.snrDb, 1, "dB"),
    figure(lead.qrsMicrovolts, 0, "µV"),
    figure(lead.cvPercent, 1, "%"),
    String(votes),
  ]);
  return panel(
    "Result",
    html("p", { class: "verdict" }, heading.summary),
    tableOf(["Sites", "Orientation", "SNR", "QRS", "CV", "Votes"], rows),
  );
}

/** @param {string} square as "F13" */
function nameOf(square) {
  return `${square.startsWith("F") ? "Front" : "Back"} ${square.slice(1)}`;
}
