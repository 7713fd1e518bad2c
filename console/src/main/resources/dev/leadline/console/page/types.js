// The shapes of the API's answers, as /api/openapi.json describes them. Times are ISO 8601 text.

/**
 * @typedef {object} Vitals
 * @property {string} at
 * @property {boolean} current
 * @property {?number} heartRateBpm
 * @property {string} rhythm
 * @property {?number} afBurdenPercent
 * @property {?number} sdnnMs
 * @property {?number} rmssdMs
 * @property {string} bestLead
 * @property {?string} quality
 * @property {?string} qualityCause
 * @property {?number} snr
 */

/**
 * @typedef {object} Patient
 * @property {string} deviceId
 * @property {?string} patientId
 * @property {string} name
 * @property {string} ward
 * @property {string} bed
 * @property {boolean} standby
 * @property {boolean} discharged
 * @property {?string} alertsOffUntil
 * @property {boolean} connected
 * @property {?number} batteryPercent
 * @property {?string} since
 * @property {number} revision
 * @property {?Vitals} vitals
 */

/** @typedef {"HIGH" | "MEDIUM" | "LOW"} Priority */

/**
 * @typedef {object} Alert
 * @property {string} id
 * @property {number} revision
 * @property {string} deviceId
 * @property {?string} patientId
 * @property {?string} wearerDeviceId
 * @property {string} type
 * @property {Priority} priority
 * @property {boolean} active
 * @property {boolean} open
 * @property {boolean} escalated
 * @property {boolean} late
 * @property {string} onsetAt
 * @property {string} raisedAt
 * @property {?string} clearedAt
 * @property {string} message
 * @property {Record<string, number>} values
 * @property {Record<string, number>} limits
 * @property {?{by: string, note: string, at: string}} acknowledgement
 */

/** @typedef {{lead: string, microvolts: (?number)[]}} Lead */
/** @typedef {{seconds: number, label: string, rrMs: ?number, heartRateBpm: ?number}} Beat */

/**
 * @typedef {object} Wave
 * @property {string} deviceId
 * @property {string} run
 * @property {number} rateHz
 * @property {number} first
 * @property {string} at
 * @property {Lead[]} leads
 * @property {Beat[]} beats
 */

/** @typedef {{startAt: string, seconds: number, rateHz: number, leads: Lead[], beats: Beat[]}} Strip */

/**
 * @typedef {object} Status
 * @property {string} at
 * @property {?number} lagMs
 * @property {?string} problem
 * @property {?string} message
 * @property {boolean} loadingAlerts
 */

/**
 * @typedef {object} Update
 * @property {Status} status
 * @property {Patient[]} patients
 * @property {string[]} left
 * @property {Alert[]} alerts
 * @property {Wave[]} waves
 */

/**
 * What fills the main part of the page.
 *
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {() => void} refresh brings its text up to date: on any news, and a few times a second
 * @property {() => void} [draw] moves its waveforms on, once a frame
 * @property {(key: string) => boolean} [press] returns whether it has used the key
 * @property {() => void} [close]
 */

export {};
