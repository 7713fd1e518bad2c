/** @import { View } from "../types.js" */
/** @import { Heading } from "./survey.js" */
import { get, Loader, request } from "../api.js";
import { button, html, setText } from "../dom.js";
import { when, words } from "../format.js";
import { showForm } from "../patient/forms.js";
import { store } from "../store.js";
import { DeviceView } from "./device.js";
import { labelled, note, panel, tableOf } from "./parts.js";
import { SurveyView } from "./survey.js";

/** @typedef {{deviceId: string, profile: string, connected: boolean}} Device */

const RELOAD_MS = 5000;
const MOST_LISTED = 100;

/**
 * @param {string} path the page's own, from `#/placement`
 * @returns {View}
 */
export function placementView(path) {
  const [, kind, id] = path.match(/^#\/placement\/(surveys|devices)\/([\w.-]+)$/) ?? [];
  if (kind === "surveys") return new SurveyView(id);
  return kind === "devices" ? new DeviceView(id) : new Home();
}

/** The surveys so far, and the armbands that can be mapped. */
class Home {
  #loader = new Loader();
  #problem = html("p", { class: "problem", role: "alert" });
  #surveys = html("div");
  #armbands = html("div", { class: "toolbar" });
  /** @type {Device[]} */
  #devices = [];
  #shown = "";
  element = html(
    "section",
    { class: "fitting scroller", "aria-label": "Placement" },
    this.#problem,
    panel(
      "Find the best place for a patch",
      note("A LANS survey records a few squares of the torso, then those around the best one."),
      html(
        "div",
        {},
        button("New survey", () => this.#begin(), {
          class: "primary",
          id: "new-survey",
          "data-changes": true,
        }),
      ),
      this.#surveys,
    ),
    panel("Turn an armband to its best axis", this.#armbands),
  );

  refresh() {
    if (!this.#loader.due(RELOAD_MS)) return;
    this.#loader.load(
      Promise.all([get("surveys"), get("devices?limit=10000")]),
      ([surveys, devices]) => this.#show(surveys, devices),
      (message) => setText(this.#problem, message),
    );
  }

  /**
   * @param {Heading[]} surveys
   * @param {Device[]} devices
   */
  #show(surveys, devices) {
    setText(this.#problem, "");
    this.#devices = devices;
    const armbands = this.#connected("armband");
    const state = JSON.stringify([surveys, armbands]);
    if (state === this.#shown) return;
    this.#shown = state;
    const rows = surveys.map(({ id, name, createdAt, plan, stage, summary }) => [
      html("a", { href: `#/placement/surveys/${id}` }, name || "Unnamed survey"),
      when(createdAt),
      plan,
      words(stage),
      summary,
    ]);
    this.#surveys.replaceChildren(tableOf(["Survey", "Begun", "Plan", "Stage", "Result"], rows));
    const links = armbands.map((id) =>
      html("a", { class: "button", href: `#/placement/devices/${id}` }, describe(id)),
    );
    this.#armbands.replaceChildren(...(links.length ? links : [note("No armband is connected.")]));
  }

  /** @param {string} kind */
  #connected(kind) {
    const found = this.#devices.filter(({ profile, connected }) => connected && profile === kind);
    return found
      .map(({ deviceId }) => deviceId)
      .sort()
      .slice(0, MOST_LISTED);
  }

  #begin() {
    const modules = this.#connected("wfees");
    const sides = ["front", "back"].map((value) => html("option", { value }, words(value)));
    const content = [
      labelled("Name (optional)", html("input", { name: "name", maxlength: 100 })),
      labelled(
        "Modules: device ids, with commas between them",
        html("input", {
          name: "modules",
          required: true,
          value: modules.length === 1 && modules[0],
        }),
      ),
      note(`Connected WFEES modules: ${modules.join(", ") || "none"}.`),
      labelled("Side", html("select", { name: "side" }, ...sides)),
      labelled(
        "Coarse squares (empty for the usual ones; F13 or B7 names a side)",
        html("input", { name: "squares", maxlength: 100 }),
      ),
      labelled(
        "Seconds on each square",
        html("input", { name: "seconds", type: "number", min: 20, max: 300, value: 60 }),
      ),
    ];
    showForm("New survey", "Begin", content, async ({ name, modules, side, squares, seconds }) => {
      const deviceIds = modules.split(/[,\s]+/).filter(Boolean);
      const body = { name, deviceIds, side, squares, seconds: Number(seconds) };
      const { json } = await request("POST", "surveys", { body });
      location.hash = `#/placement/surveys/${json.heading.id}`;
    });
  }
}

/** @param {string} deviceId */
function describe(deviceId) {
  const name = store.patients.get(deviceId)?.name;
  return name ? `${name} (${deviceId})` : deviceId;
}
