// The dialogs that change who wears a device. Each applies to the patient as they were when it opened.

/** @import { Patient } from "../types.js" */
/** @import { Attributes, Child } from "../dom.js" */
import { messageOf, patientPath, request } from "../api.js";
import { html, notify, setText, showDialog } from "../dom.js";
import { nameOf } from "../format.js";
import { store } from "../store.js";

const MOST_SUGGESTIONS = 200;

/** @param {string} deviceId may be empty */
export function showAdmit(deviceId) {
  const content = [
    deviceField("Device", "deviceId", deviceId),
    ...detailFields(store.patients.get(deviceId), deviceId !== ""),
    field("Patient id (optional; other programs see it)", { name: "patientId", maxlength: 64 }),
    hint(
      "Monitoring starts afresh: nothing learnt or recorded from this device so far carries over.",
    ),
  ];
  showForm("Admit a patient", "Admit", content, async (body) => {
    const { json } = await request("POST", "patients", { body });
    notify(`${nameOf(json)} is admitted to ${json.deviceId}.`);
  });
}

/** @param {Patient} seen */
export function showEdit(seen) {
  showForm("Name and bed", "Save", detailFields(seen, true), (body) =>
    request("PATCH", patientPath(seen.deviceId), { body, seen }),
  );
}

/** @param {Patient} seen */
export function showMove(seen) {
  const content = [
    deviceField("New device", "toDeviceId", ""),
    hint(`Name, bed, limits and history go with the patient. ${seen.deviceId} becomes free.`),
  ];
  showForm(`Move ${nameOf(seen)} to another device`, "Move", content, async (body) => {
    const { json } = await request("POST", `${patientPath(seen.deviceId)}/move`, { body, seen });
    location.hash = `#/patients/${json.deviceId}`;
  });
}

/** @param {Patient} seen */
export function toggleStandby(seen) {
  const body = { standby: !seen.standby };
  const change = () => request("PATCH", patientPath(seen.deviceId), { body, seen });
  if (seen.standby) {
    change().catch((error) => notify(messageOf(error)));
  } else {
    const warning = hint("No alert is raised for this patient until someone resumes monitoring.");
    showForm(`Put ${nameOf(seen)} on standby?`, "Standby", [warning], change);
  }
}

/** @param {Patient} seen */
export function showDischarge(seen) {
  const warning = hint(
    `Their ECG, limits and history leave this screen. If ${seen.deviceId} goes on sending, it is watched again after a minute, as not admitted.`,
  );
  showForm(`Discharge ${nameOf(seen)}?`, "Discharge", [warning], async () => {
    await request("DELETE", patientPath(seen.deviceId), { seen });
    notify(`${nameOf(seen)} is discharged.`);
    location.hash = "#/";
  });
}

/**
 * @param {string} title
 * @param {string} verb
 * @param {Child[]} content
 * @param {(values: Record<string, string>) => Promise<unknown>} submit
 */
export function showForm(title, verb, content, submit) {
  const problem = html("p", { class: "problem", role: "alert" });
  const confirm = html("button", { class: "primary" }, verb);
  const form = html("form", { class: "fields", autocomplete: "off" }, ...content, problem, confirm);
  const dialog = showDialog(title, form);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    confirm.disabled = true;
    try {
      await submit(Object.fromEntries([...new FormData(form)].map(([k, v]) => [k, `${v}`.trim()])));
      dialog.close();
    } catch (error) {
      setText(problem, messageOf(error));
      confirm.disabled = false;
    }
  });
}

/**
 * @param {Patient | undefined} patient
 * @param {boolean} autofocus
 */
function detailFields(patient, autofocus) {
  const wards = [...store.patients.values()].map(({ ward }) => ward);
  return [
    field("Name", {
      name: "name",
      maxlength: 100,
      required: true,
      value: patient?.name,
      autofocus,
    }),
    field("Ward", { name: "ward", maxlength: 40, value: patient?.ward }, wards),
    field("Bed", { name: "bed", maxlength: 40, value: patient?.bed }),
  ];
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string} value
 */
function deviceField(label, name, value) {
  const free = [...store.patients.values()].filter(({ patientId }) => patientId === null);
  const attributes = { name, value, required: true, maxlength: 64, autofocus: value === "" };
  return field(
    label,
    attributes,
    free.map(({ deviceId }) => deviceId),
  );
}

/**
 * @param {string} label
 * @param {Attributes} attributes
 * @param {string[]} suggestions
 */
function field(label, attributes, suggestions = []) {
  const id = `suggest-${attributes.name}`;
  const options = [...new Set(suggestions)].filter(Boolean).sort().slice(0, MOST_SUGGESTIONS);
  const list = html("datalist", { id }, ...options.map((value) => html("option", { value })));
  return html(
    "label",
    {},
    label,
    html("input", { ...attributes, list: options.length > 0 && id }),
    list,
  );
}

/** @param {string} text */
function hint(text) {
  return html("p", { class: "muted" }, text);
}
