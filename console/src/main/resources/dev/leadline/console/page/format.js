/** @import { Alert, Patient, Vitals } from "./types.js" */

/** Stands where a figure is not known. */
export const UNKNOWN = "– –";

/** @type {Record<string, string>} */
const NAMES = {
  PVC_RUN: "PVC run",
  FREQUENT_PVCS: "Frequent PVCs",
  MAINS: "Mains hum",
  MUSCLE: "Muscle noise",
};

/** @type {Record<string, string>} */
const SHORT_NAMES = {
  VENTRICULAR_TACHYCARDIA: "V-tach",
  VENTRICULAR_FIBRILLATION: "V-fib",
  ATRIAL_FIBRILLATION: "A-fib",
  EXTREME_BRADYCARDIA: "Extreme brady",
  EXTREME_TACHYCARDIA: "Extreme tachy",
  MAINS_INTERFERENCE: "Mains hum",
  UNKNOWN: "",
};

/** @type {Record<string, string>} */
const UNITS = { bpm: "bpm", s: "s", ms: "ms", percent: "%", microvolts: "µV", uv: "µV", hz: "Hz" };

export const MARKS = { HIGH: "***", MEDIUM: "**", LOW: "*" };

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

/**
 * Turns a constant such as LEAD_OFF into words, so that a type added later needs no change here.
 *
 * @param {string} constant
 */
export function words(constant) {
  const text = constant.toLowerCase().replaceAll("_", " ");
  return NAMES[constant] ?? text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} constant */
export function shortWords(constant) {
  return SHORT_NAMES[constant] ?? words(constant);
}

/**
 * Splits a key such as tachycardia_bpm into its words and its unit.
 *
 * @param {string} key
 */
export function nameAndUnit(key) {
  const cut = key.lastIndexOf("_");
  const unit = UNITS[key.slice(cut + 1)];
  const name = words(unit && cut > 0 ? key.slice(0, cut) : key)
    .replace(/\b(vt|vf|af|rr|qrs)\b/gi, (letters) => letters.toUpperCase())
    .replace(/\bpvc/i, "PVC");
  return { name, unit: unit ?? "" };
}

/**
 * @param {number | null | undefined} value
 * @param {number} digits
 * @param {string} unit
 */
export function figure(value, digits = 0, unit = "") {
  if (value === null || value === undefined) return UNKNOWN;
  return `${Number(value.toFixed(digits))}${unit && " " + unit}`;
}

/** @param {string | number} at */
export function time(at) {
  return TIME.format(new Date(at));
}

/** @param {string | number} at */
export function dateAndTime(at) {
  return `${DATE.format(new Date(at))} ${time(at)}`;
}

/**
 * Gives the time alone if it is today's.
 *
 * @param {string | number} at
 */
export function when(at) {
  return DATE.format(new Date(at)) === DATE.format(new Date()) ? time(at) : dateAndTime(at);
}

/** @param {number} ms */
export function duration(ms) {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  if (seconds < 100) return `${seconds} s`;
  if (seconds < 6000) return `${Math.floor(seconds / 60)} min`;
  if (seconds < 172800) return `${Math.floor(seconds / 3600)} h`;
  return `${Math.floor(seconds / 86400)} d`;
}

/** @param {Patient} patient */
export function nameOf(patient) {
  return patient.name || patient.deviceId;
}

/** @param {Patient} patient */
export function placeOf(patient) {
  const place = [patient.bed && `Bed ${patient.bed}`, patient.ward].filter(Boolean).join(" · ");
  return place || (patient.patientId === null ? "Not admitted" : "");
}

/** @param {?Vitals} vitals */
export function qualityOf(vitals) {
  if (!vitals?.quality) return "";
  const bars = { GOOD: "●●●", USABLE: "●●○" }[vitals.quality] ?? "○○○";
  const cause = vitals.qualityCause !== "NONE" && vitals.qualityCause;
  if (!cause && vitals.quality === "UNUSABLE") return `${bars} No ECG`;
  return `${bars} ${words(cause || vitals.quality)}`;
}

/** @param {Alert} alert */
export function titleOf(alert) {
  return `${MARKS[alert.priority]} ${words(alert.type)}`;
}

/** @param {Alert} alert */
export function stateOf(alert) {
  const latched = alert.open && !alert.active;
  return [
    latched && "Ended, latched",
    alert.escalated && !alert.acknowledgement && "Escalated",
    alert.late && "Raised late",
    alert.acknowledgement && `✓ ${alert.acknowledgement.by}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
