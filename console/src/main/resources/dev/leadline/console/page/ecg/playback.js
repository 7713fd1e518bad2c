/** @import { Beat, Wave } from "../types.js" */
import { extentOf } from "./scale.js";

const KEPT_SECONDS = 32;
/** Signal comes in bursts, so this much is held in hand to keep the sweep smooth. */
const RESERVE_SECONDS = 0.45;
/** Further behind than this, the sweep skips ahead: the present matters more than smoothness. */
const LONGEST_BACKLOG_SECONDS = 2;
const CATCH_UP_PER_SECOND = 0.3;
const SILENT_AFTER_MS = 2500;
/** A rate is shown for this long after its beat, which may itself be reported 2 s late. */
const RATE_HOLDS_SECONDS = 5;
const BEATS_FOR_SCALE = 9;
const SECONDS_FOR_SCALE = 5;

/** One device's recent leads and beats, and the point up to which they are shown. */
export class Playback {
  run = "";
  rateHz = 1;
  /** @type {string[]} */
  leads = [];
  /** @type {Beat[]} */
  beats = [];
  /** The position that the sweep has reached. */
  cursor = 0;
  /** Counts the changes after which what has been drawn is wrong. */
  epoch = 0;

  /** @type {Float32Array[]} */
  #rings = [];
  #first = 0;
  #end = 0;
  #originMs = 0;
  #heardMs = -Infinity;
  #advancedMs = 0;

  /** @param {Wave} wave */
  accept(wave) {
    const count = wave.leads[0].microvolts.length;
    const tooFar = wave.first - this.#end > KEPT_SECONDS * wave.rateHz;
    if (wave.run !== this.run || tooFar || wave.first < this.#first) this.#restart(wave);
    wave.leads.forEach(({ microvolts }, lead) => {
      const ring = this.#rings[lead];
      for (let n = Math.min(this.#end, wave.first); n < wave.first + count; n++) {
        ring[n % ring.length] = microvolts[n - wave.first] ?? NaN;
      }
    });
    if (wave.first + count > this.#end) {
      this.#heardMs = performance.now();
      this.#end = wave.first + count;
    }
    this.#originMs = Date.parse(wave.at) - (wave.first / wave.rateHz) * 1000;
    const known = this.beats.at(-1)?.seconds ?? -Infinity;
    this.beats.push(...wave.beats.filter((beat) => beat.seconds > known));
    const oldest = this.#end / this.rateHz - KEPT_SECONDS;
    while (this.beats[0]?.seconds < oldest) this.beats.shift();
  }

  /** @param {Wave} wave */
  #restart(wave) {
    this.run = wave.run;
    this.rateHz = wave.rateHz;
    this.leads = wave.leads.map(({ lead }) => lead);
    this.#rings = this.leads.map(() => new Float32Array(Math.ceil(KEPT_SECONDS * wave.rateHz)));
    this.beats = [];
    this.#first = this.#end = this.cursor = wave.first;
    this.epoch++;
  }

  /**
   * Moves the cursor on at the signal's pace, a little faster or slower to keep the reserve.
   *
   * @param {number} nowMs
   */
  advance(nowMs) {
    const elapsed = (nowMs - this.#advancedMs) / 1000;
    const backlog = (this.#end - this.cursor) / this.rateHz;
    this.#advancedMs = nowMs;
    if (backlog > LONGEST_BACKLOG_SECONDS) {
      this.cursor = this.#end - RESERVE_SECONDS * this.rateHz;
    } else {
      const pace = 1 + (backlog - RESERVE_SECONDS) * CATCH_UP_PER_SECOND;
      this.cursor = Math.min(this.#end - 1, this.cursor + elapsed * pace * this.rateHz);
    }
  }

  /**
   * Returns a value in microvolts, or NaN if there is none.
   *
   * @param {number} lead
   * @param {number} position
   */
  value(lead, position) {
    const ring = this.#rings[lead];
    const kept = ring && position >= Math.max(this.#first, this.#end - ring.length);
    return kept && position < this.#end ? ring[position % ring.length] : NaN;
  }

  /** @param {number} lead */
  extent(lead) {
    const seconds = this.beats.slice(-BEATS_FOR_SCALE).map((beat) => beat.seconds);
    const end = this.#end / this.rateHz;
    return extentOf((n) => this.value(lead, n), seconds, this.rateHz, [
      end - SECONDS_FOR_SCALE,
      end,
    ]);
  }

  /** Returns whether signal is arriving. */
  flowing() {
    return performance.now() - this.#heardMs < SILENT_AFTER_MS;
  }

  /** Returns whether any lead has had a value in its last second. */
  hasSignal() {
    const moments = [this.#end - 1, this.#end - Math.round(this.rateHz)];
    return this.leads.some((_, lead) => moments.some((n) => !Number.isNaN(this.value(lead, n))));
  }

  /** Returns the heart rate at the latest beat, if that is recent. */
  heartRate() {
    const beat = this.beats.at(-1);
    const recent = beat && this.#end / this.rateHz - beat.seconds < RATE_HOLDS_SECONDS;
    return recent ? beat.heartRateBpm : null;
  }

  /** Returns the time at the cursor, in milliseconds since 1970. */
  timeMs() {
    return this.#originMs + (this.cursor / this.rateHz) * 1000;
  }
}
