/** @import { Patient } from "./types.js" */
import { placeOf } from "./format.js";
import { store } from "./store.js";

/**
 * Returns where the wearer is, or a warning while a discharge keeps the device's alerts off.
 *
 * @param {Patient} patient
 */
export function standingOf(patient) {
  const leftMs = Date.parse(patient.alertsOffUntil ?? "") - store.now();
  return leftMs > 0 ? `Discharged, alerts off for ${Math.ceil(leftMs / 1000)} s` : placeOf(patient);
}

/**
 * Decides what may be shown of a patient as live. Whatever is not current is left out, so that a
 * screen that has lost its source looks it.
 *
 * @param {Patient} patient
 */
export function readingOf(patient) {
  const source = store.playbacks.get(patient.deviceId);
  const live = store.link === "up" && !patient.standby && source?.flowing();
  const playback = live && source ? source : null;
  const analysed = playback?.hasSignal() && !store.outage();
  const vitals = analysed && patient.vitals?.current ? patient.vitals : null;
  const stopped = vitals?.rhythm === "ASYSTOLE" ? 0 : null;
  return {
    playback,
    vitals,
    heartRate: analysed ? (playback?.heartRate() ?? stopped) : null,
    absence: absenceOf(patient, playback?.hasSignal()),
  };
}

/**
 * Returns why there is no waveform, or nothing if there is one.
 *
 * @param {Patient} patient
 * @param {boolean | undefined} hasSignal undefined if nothing is arriving
 */
function absenceOf(patient, hasSignal) {
  if (store.link !== "up") return "Not live";
  if (patient.standby) return "Standby: alerts are off";
  if (hasSignal !== undefined) return hasSignal ? "" : "No signal";
  return patient.connected ? "No data" : "Device not connected";
}
