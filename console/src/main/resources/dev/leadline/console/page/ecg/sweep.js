/** @import { Playback } from "./playback.js" */
/** @import { Scale } from "./scale.js" */
import { html } from "../dom.js";
import { fit, MM_PER_SECOND, PX_PER_MM, serves } from "./scale.js";

const TRACE_COLOUR = "#4be38f";
const NORMAL_BEAT_COLOUR = "#8fa3b3";
const OTHER_BEAT_COLOUR = "#ffffff";
const LINE_PX = 1.5;
const ERASER_PX = 14;
/** The height of the band above the trace that holds the beats' marks. */
export const MARKS_PX = 14;

/**
 * @typedef {object} Layout in CSS pixels
 * @property {number} width
 * @property {number} height
 * @property {number} rowTop where the lead's row begins; the trace may stray beyond the row
 * @property {number} rowHeight
 * @property {"none" | "ticks" | "letters"} marks how normal beats are marked; others get a letter
 */

/** Draws one lead as a monitor does: a pen moves across, and each frame paints only its step. */
export class Sweep {
  canvas = html("canvas");
  /** @type {Scale} */
  scale = fit(null, 1, null);

  #pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  /** @type {Layout} */
  #layout = { width: 0, height: 0, rowTop: 0, rowHeight: 0, marks: "none" };
  /** @type {?Playback} */
  #source = null;
  #epoch = -1;
  #basis = "";
  #fittedToBeats = false;
  #ratio = 1;
  /** In device pixels from the stream's start, as if the canvas had no end. */
  #drawnTo = -Infinity;
  #markedSeconds = -Infinity;

  /** @param {number} lead */
  constructor(lead) {
    this.lead = lead;
  }

  /** @param {Layout} layout */
  resize(layout) {
    if (JSON.stringify(layout) === JSON.stringify(this.#layout) && this.#ratio === devicePixelRatio)
      return;
    this.#layout = layout;
    this.#ratio = devicePixelRatio;
    this.canvas.width = Math.round(layout.width * this.#ratio);
    this.canvas.height = Math.round(layout.height * this.#ratio);
    this.#drawnTo = -Infinity;
  }

  /**
   * Sets what is drawn, and keeps the scale fitted to it. Null leaves the canvas blank.
   *
   * @param {?Playback} source
   * @param {?number} fixedGain
   */
  show(source, fixedGain) {
    if (!source) {
      if (this.#source) this.#pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
      this.#source = null;
      this.#drawnTo = -Infinity;
      return;
    }
    this.#source = source;
    const rowMm = this.#layout.rowHeight / PX_PER_MM;
    const extent = source.extent(this.lead);
    const basis = `${source.run} ${rowMm} ${fixedGain}`;
    // A scale that was fitted to beats holds when they stop, so that the loss is seen at its size.
    const trusted = extent && (extent.ofBeats || !this.#fittedToBeats);
    const better =
      trusted && (extent.ofBeats !== this.#fittedToBeats || !serves(this.scale, extent, rowMm));
    if (basis === this.#basis && !better) return;
    this.#basis = basis;
    this.#fittedToBeats = extent?.ofBeats ?? false;
    const scale = fit(extent, rowMm, fixedGain);
    if (scale.gain !== this.scale.gain || Math.abs(scale.baselineMm - this.scale.baselineMm) > 1) {
      this.scale = scale;
      this.#drawnTo = -Infinity;
    }
  }

  draw() {
    const source = this.#source;
    const { width, height } = this.canvas;
    if (!source || width === 0) return;
    const to = Math.floor((source.cursor / source.rateHz) * this.#pxPerSecond());
    const eraser = Math.round(ERASER_PX * this.#ratio);
    if (source.epoch !== this.#epoch || to - this.#drawnTo > width - eraser || to < this.#drawnTo) {
      this.#pen.clearRect(0, 0, width, height);
      this.#epoch = source.epoch;
      this.#drawnTo = Math.max(0, to - width + eraser);
      this.#markedSeconds = this.#drawnTo / this.#pxPerSecond();
    }
    if (to > this.#drawnTo) {
      this.#across(this.#drawnTo + eraser, to + eraser, (x, span) =>
        this.#pen.clearRect(x, 0, span, height),
      );
      this.#across(this.#drawnTo, to, (x, span, start) => this.#trace(source, x, span, start));
      this.#drawnTo = to;
    }
    if (this.#layout.marks !== "none") this.#mark(source);
  }

  #pxPerSecond() {
    return MM_PER_SECOND * PX_PER_MM * this.#ratio;
  }

  /**
   * Paints a stretch in one piece, or in two where it wraps round the canvas's edge.
   *
   * @param {number} from
   * @param {number} to
   * @param {(x: number, span: number, start: number) => void} paint
   */
  #across(from, to, paint) {
    for (let start = from; start < to; ) {
      const x = start % this.canvas.width;
      const span = Math.min(to - start, this.canvas.width - x);
      paint(x, span, start);
      start += span;
    }
  }

  /**
   * The line runs a little past both ends and is clipped to whole pixels, so steps join unseen.
   *
   * @param {Playback} source
   * @param {number} x
   * @param {number} span
   * @param {number} start
   */
  #trace(source, x, span, start) {
    const pen = this.#pen;
    const line = LINE_PX * this.#ratio;
    const pxPerValue = this.#pxPerSecond() / source.rateHz;
    const pxPerMicrovolt = (this.scale.gain * PX_PER_MM * this.#ratio) / 1000;
    const baseline = (this.#layout.rowTop + this.scale.baselineMm * PX_PER_MM) * this.#ratio;
    const highest = (this.#layout.marks === "none" ? 0 : MARKS_PX * this.#ratio) + line;
    const lowest = this.canvas.height - line;
    pen.save();
    pen.beginPath();
    pen.rect(x, 0, span, this.canvas.height);
    pen.clip();
    pen.beginPath();
    let down = false;
    const last = Math.ceil((start + span + line) / pxPerValue);
    for (let n = Math.floor((start - line) / pxPerValue); n <= last; n++) {
      const y = Math.min(
        lowest,
        Math.max(highest, baseline - source.value(this.lead, n) * pxPerMicrovolt),
      );
      if (down && !Number.isNaN(y)) pen.lineTo(x + n * pxPerValue - start, y);
      else if (!Number.isNaN(y)) pen.moveTo(x + n * pxPerValue - start, y);
      down = !Number.isNaN(y);
    }
    pen.strokeStyle = TRACE_COLOUR;
    pen.lineWidth = line;
    pen.lineJoin = "round";
    pen.stroke();
    pen.restore();
  }

  /**
   * Beats are found after their signal has been drawn, so they are marked behind the pen.
   *
   * @param {Playback} source
   */
  #mark(source) {
    const pen = this.#pen;
    const ratio = this.#ratio;
    for (const { seconds, label } of source.beats) {
      const at = seconds * this.#pxPerSecond();
      if (seconds <= this.#markedSeconds || at > this.#drawnTo) continue;
      this.#markedSeconds = seconds;
      // A beat reported so late that its signal is wiped would be marked over a newer one.
      if (at < this.#drawnTo - this.canvas.width + ERASER_PX * ratio) continue;
      const x = at % this.canvas.width;
      pen.fillStyle = label === "N" ? NORMAL_BEAT_COLOUR : OTHER_BEAT_COLOUR;
      if (label === "N" && this.#layout.marks === "ticks") {
        pen.fillRect(Math.round(x), 5 * ratio, Math.round(1.5 * ratio), 5 * ratio);
      } else {
        pen.font = `${label === "N" ? 400 : 700} ${12 * ratio}px Arial, sans-serif`;
        pen.textAlign = "center";
        pen.fillText(label, x, 12 * ratio);
      }
    }
  }
}
