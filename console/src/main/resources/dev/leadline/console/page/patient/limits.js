/** @import { Patient } from "../types.js" */
import { get, messageOf, patientPath, request } from "../api.js";
import { button, html, notify, showDialog } from "../dom.js";
import { nameAndUnit, nameOf } from "../format.js";
import { store } from "../store.js";
import { showForm } from "./forms.js";

/**
 * @typedef {object} Limit
 * @property {string} key
 * @property {string} description
 * @property {number} value
 * @property {number} standard
 * @property {number} lowest
 * @property {number} highest
 */

/** @param {Patient} seen */
export async function showLimits(seen) {
  const path = `${patientPath(seen.deviceId)}/limits`;
  /** @type {Limit[]} */
  let limits;
  try {
    limits = await get(path);
  } catch (error) {
    notify(messageOf(error));
    return;
  }
  const inputs = limits.map(({ key, value, lowest, highest }) =>
    html("input", {
      type: "number",
      name: key,
      value,
      min: lowest,
      max: highest,
      step: "any",
      required: true,
      readonly: !store.mayChange(),
    }),
  );
  const reset = () => limits.forEach(({ standard }, i) => (inputs[i].value = String(standard)));
  const rows = html("div", { class: "limits" }, ...limits.map((limit, i) => row(limit, inputs[i])));
  const title = `Limits for ${nameOf(seen)}`;
  if (!store.mayChange()) {
    showDialog(title, rows);
    return;
  }
  const content = [rows, button("Fill in the defaults", reset)];
  showForm(title, "Save", content, async (values) => {
    const body = Object.fromEntries(
      Object.entries(values).map(([key, text]) => [key, Number(text)]),
    );
    await request("PUT", path, { body, seen });
    notify(`The limits for ${nameOf(seen)} are saved.`);
  });
}

/**
 * @param {Limit} limit
 * @param {HTMLInputElement} input
 */
function row({ key, description, value, standard }, input) {
  const { name, unit } = nameAndUnit(key);
  const about = html("span", {}, name, html("small", { class: "muted" }, description));
  const usual = html(
    "small",
    { class: value === standard ? "muted" : "changed" },
    `default ${standard}`,
  );
  return html("label", {}, about, input, html("span", {}, unit, usual));
}
