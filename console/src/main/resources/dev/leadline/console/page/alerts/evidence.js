/** @import { Alert, Strip } from "../types.js" */
import { get, messageOf } from "../api.js";
import { button, html, setAttributes, setText, showDialog } from "../dom.js";
import { Calipers } from "../ecg/calipers.js";
import { printStrip } from "../ecg/print.js";
import { drawStrip } from "../ecg/strip.js";
import { figure, nameAndUnit, titleOf, when } from "../format.js";
import { recall, remember } from "../preferences.js";
import { store } from "../store.js";
import { acknowledge, looksOf, subjectOf } from "./alert.js";

const FOLLOW_MS = 500;

/**
 * Opens an alert: what was found, the ECG behind it, and the form to acknowledge it.
 *
 * @param {Alert} alert
 */
export function showEvidence(alert) {
  const facts = html("dl", { class: "facts" }, ...factsOf(alert));
  const paper = html(
    "div",
    { class: "scroller" },
    html("p", { class: "muted" }, "Loading the ECG"),
  );
  const links = html("span", { class: "links" }, patientLink(alert));
  const form = alert.open && !alert.acknowledgement && noteForm(alert, () => dialog.close());
  const dialog = showDialog(
    titleOf(alert),
    html("p", { class: "subject" }, html("strong", {}, subjectOf(alert)), links),
    html("p", {}, alert.message),
    facts,
    paper,
    form,
  );
  setAttributes(dialog, { class: "evidence", ...looksOf(alert) });
  links.addEventListener(
    "click",
    (event) => event.target instanceof HTMLAnchorElement && dialog.close(),
  );

  let shown = alert;
  const follow = setInterval(() => {
    const latest = store.openAlert(alert.id) ?? shown;
    if (latest !== shown) facts.replaceChildren(...factsOf((shown = latest)));
  }, FOLLOW_MS);
  dialog.addEventListener("close", () => clearInterval(follow));

  get(`alerts/${encodeURIComponent(alert.id)}/strip`).then(
    (/** @type {Strip} */ strip) => {
      const options = { onsetAt: alert.onsetAt };
      const drawn = drawStrip(strip, options);
      new Calipers(drawn);
      paper.replaceChildren(drawn.element);
      const caption = `${titleOf(alert)}: ${alert.message}`;
      links.append(
        button("Print", () =>
          printStrip(alert.deviceId, strip, subjectOf(alert), caption, options),
        ),
      );
    },
    (error) => paper.replaceChildren(html("p", { class: "muted" }, messageOf(error))),
  );
}

/** @param {Alert} alert */
function patientLink({ wearerDeviceId, onsetAt }) {
  if (wearerDeviceId === null || !store.patients.has(wearerDeviceId)) return null;
  const href = `#/patients/${wearerDeviceId}`;
  return html(
    "span",
    {},
    html("a", { class: "button", href }, "Live ECG"),
    html("a", { class: "button", href: `${href}?at=${Date.parse(onsetAt)}` }, "Scroll from here"),
  );
}

/** @param {Alert} alert */
function factsOf(alert) {
  const seen = alert.acknowledgement;
  const facts = [
    ["Began", when(alert.onsetAt)],
    ["Raised", when(alert.raisedAt) + (alert.late ? ", late" : "")],
    ["Ended", alert.clearedAt ? when(alert.clearedAt) : "Not yet"],
    ...Object.entries(alert.values).map(([key, value]) => measured(key, value, "")),
    ...Object.entries(alert.limits).map(([key, value]) => measured(key, value, " limit")),
  ];
  if (seen) facts.push(["Acknowledged", `${when(seen.at)} by ${seen.by}`]);
  if (seen?.note) facts.push(["Note", seen.note]);
  return facts.map(([name, text]) => html("div", {}, html("dt", {}, name), html("dd", {}, text)));
}

/**
 * @param {string} key
 * @param {number} value
 * @param {string} suffix
 */
function measured(key, value, suffix) {
  const { name, unit } = nameAndUnit(key);
  return [name + suffix, figure(Number(value), unit === "bpm" ? 0 : 1, unit)];
}

/**
 * @param {Alert} alert
 * @param {() => void} done
 */
function noteForm(alert, done) {
  const note = html("input", {
    name: "note",
    maxlength: 500,
    autofocus: true,
    autocomplete: "off",
  });
  const by = html("input", { name: "by", maxlength: 60, value: recall("operator") });
  const problem = html("p", { class: "problem", role: "alert" });
  const form = html(
    "form",
    { class: "note", "data-changes": true },
    html("label", {}, "Note", note),
    store.session?.kind === "ANYONE" && html("label", {}, "Your name", by),
    html("button", { class: "primary" }, "Acknowledge ↵"),
    problem,
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    remember("operator", by.value.trim());
    acknowledge(alert, note.value).then(done, (error) => setText(problem, messageOf(error)));
  });
  return form;
}
