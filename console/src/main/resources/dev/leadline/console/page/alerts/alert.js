// What every view of an alert shares: whom it is about, how it looks, and acknowledging it.

/** @import { Alert } from "../types.js" */
import { request } from "../api.js";
import { nameOf, placeOf } from "../format.js";
import { recall } from "../preferences.js";
import { store } from "../store.js";

/** After this long without an outcome, the operator may try again. */
const PENDING_MS = 10000;

/** @type {Set<string>} */
const pending = new Set();

/** @param {Alert} alert */
export function subjectOf(alert) {
  if (alert.deviceId === "") return "All patients";
  if (alert.wearerDeviceId === null) return `Earlier wearer of ${alert.deviceId}`;
  const patient = store.patients.get(alert.wearerDeviceId);
  return patient ? [nameOf(patient), placeOf(patient)].filter(Boolean).join(" · ") : alert.deviceId;
}

/**
 * Returns the attributes from which the styles take an alert's colour and flashing.
 *
 * @param {Alert | undefined} alert
 */
export function looksOf(alert) {
  return {
    "data-priority": alert?.priority,
    "data-waiting": alert !== undefined && alert.open && !alert.acknowledgement,
  };
}

/**
 * Returns whether an acknowledgement has been sent, and its outcome is still to come.
 *
 * @param {Alert} alert
 */
export function isPending(alert) {
  return pending.has(alert.id);
}

/**
 * @param {Alert} alert
 * @param {string} note
 */
export async function acknowledge(alert, note) {
  pending.add(alert.id);
  try {
    const path = `alerts/${encodeURIComponent(alert.id)}/acknowledgement`;
    await request("POST", path, { body: { by: recall("operator"), note } });
    setTimeout(() => pending.delete(alert.id), PENDING_MS);
  } catch (error) {
    pending.delete(alert.id);
    throw error;
  }
}
