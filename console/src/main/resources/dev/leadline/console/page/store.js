/** @import { Alert, Patient, Status, Update } from "./types.js" */
import { Playback } from "./ecg/playback.js";

export const RANKS = { HIGH: 0, MEDIUM: 1, LOW: 2 };

/**
 * @param {Alert} a
 * @param {Alert} b
 */
function byUrgency(a, b) {
  return (
    RANKS[a.priority] - RANKS[b.priority] ||
    Number(a.acknowledgement !== null) - Number(b.acknowledgement !== null)
  );
}

/** What the page knows of the ward. The link fills it and the views read it. */
class Store {
  /** @type {Map<string, Patient>} */
  patients = new Map();
  /** Open alerts by priority; then the unacknowledged first; then the oldest. @type {Alert[]} */
  alerts = [];
  /** The waveforms of the devices that are on screen. @type {Map<string, Playback>} */
  playbacks = new Map();
  /** @type {?Status} */
  status = null;
  /** @type {"connecting" | "up" | "lost"} */
  link = "connecting";
  /** @type {?{kind: "ANYONE" | "USER" | "LAPSED_USER" | "TOKEN", name: string, role: string}} */
  session = null;
  /** Whether the login has ended while the page was open. */
  signedOut = false;
  /** These count changes, so that a view can tell whether it need sort again. */
  versions = { roster: 0, alerts: 0 };

  /** @type {Map<string, Alert>} */
  #alertsById = new Map();
  /** @type {Map<string, Alert>} */
  #topAlerts = new Map();
  #clockOffsetMs = 0;

  /**
   * @param {Update} update
   * @param {boolean} first whether it is a connection's first, which holds everything
   */
  apply(update, first) {
    if (first) {
      this.patients.clear();
      this.#alertsById.clear();
      this.versions.roster++;
    }
    this.link = "up";
    this.status = update.status;
    this.#clockOffsetMs = Date.parse(update.status.at) - Date.now();
    for (const patient of update.patients) {
      if (this.patients.get(patient.deviceId)?.revision !== patient.revision) {
        this.versions.roster++;
      }
      this.patients.set(patient.deviceId, patient);
    }
    for (const deviceId of update.left) {
      if (this.patients.delete(deviceId)) this.versions.roster++;
    }
    for (const wave of update.waves) this.playbacks.get(wave.deviceId)?.accept(wave);
    if (first || update.alerts.length > 0) this.#takeAlerts(update.alerts);
  }

  /** @param {Alert[]} changed */
  #takeAlerts(changed) {
    for (const alert of changed) {
      if (alert.open) this.#alertsById.set(alert.id, alert);
      else this.#alertsById.delete(alert.id);
    }
    this.alerts = [...this.#alertsById.values()].sort(
      (a, b) => byUrgency(a, b) || Date.parse(a.raisedAt) - Date.parse(b.raisedAt),
    );
    this.#topAlerts.clear();
    // A tile shows one alert, and must not say "ended" while another as urgent goes on.
    const forTiles = this.alerts.toSorted(
      (a, b) => byUrgency(a, b) || Number(b.active) - Number(a.active),
    );
    for (const alert of forTiles.toReversed()) {
      if (alert.wearerDeviceId !== null) this.#topAlerts.set(alert.wearerDeviceId, alert);
    }
    this.versions.alerts++;
  }

  /** @param {string} id */
  openAlert(id) {
    return this.#alertsById.get(id);
  }

  /** @param {string} deviceId */
  topAlert(deviceId) {
    return this.#topAlerts.get(deviceId);
  }

  /** Returns the time by the server's clock, in milliseconds since 1970. */
  now() {
    return Date.now() + this.#clockOffsetMs;
  }

  mayChange() {
    return !this.signedOut && ["operator", "admin"].includes(this.session?.role ?? "");
  }

  /** Returns why the page cannot be trusted, or nothing if it can. */
  outage() {
    if (this.signedOut) return "You are signed out. Nothing on this screen is live. Sign in again.";
    if (this.link === "lost") {
      return "The link to the console is lost. Nothing on this screen is live. Reconnecting.";
    }
    return this.status?.message ?? "";
  }

  /** @param {string[]} deviceIds */
  keepPlaybacks(deviceIds) {
    const kept = deviceIds.map((id) => this.playbacks.get(id) ?? new Playback());
    this.playbacks = new Map(deviceIds.map((id, i) => [id, kept[i]]));
  }
}

export const store = new Store();
