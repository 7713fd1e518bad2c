/** @import { Strip } from "../types.js" */
import { setAttributes, svg } from "../dom.js";
import { time } from "../format.js";
import { drawPaper, HEAD_MM, MARGIN_MM, pathThrough, rowMmFor } from "./paper.js";
import { extentOf, fit, MM_PER_SECOND } from "./scale.js";

const SECONDS_BETWEEN_TIMES = 2;
const ROOM_FOR_SPEED_MM = 45;
const ROOM_FOR_INTERVAL_MM = 13;

/** @typedef {{gain?: ?number, onsetAt?: string}} StripOptions */
/** @typedef {ReturnType<typeof drawStrip>} DrawnStrip */

/**
 * Draws a stretch of ECG on paper, with its beats, the intervals between them, and times.
 *
 * @param {Strip} strip
 * @param {StripOptions} options
 */
export function drawStrip(strip, { gain = null, onsetAt }) {
  const beatSeconds = strip.beats.map((beat) => beat.seconds);
  const scales = strip.leads.map(({ microvolts }) => {
    const extent = extentOf((n) => microvolts[n] ?? NaN, beatSeconds, strip.rateHz, [
      0,
      strip.seconds,
    ]);
    return fit(extent, rowMmFor(strip.leads.length), gain);
  });
  const names = strip.leads.map(({ lead }) => lead);
  const { sheet, width, height, rowMm } = drawPaper(names, scales, strip.seconds);
  setAttributes(sheet, { role: "group", "aria-label": `ECG from ${time(strip.startAt)}` });
  strip.leads.forEach(({ microvolts }, row) => {
    const baseline = HEAD_MM + row * rowMm + scales[row].baselineMm;
    const d = pathThrough(
      microvolts.map((value, n) =>
        value === null
          ? null
          : [xOf(n / strip.rateHz), baseline - (value / 1000) * scales[row].gain],
      ),
    );
    sheet.append(svg("path", { class: "trace", d }));
  });
  sheet.append(...beatLabels(strip), ...times(strip, width, height));
  if (onsetAt) {
    const x = xOf((Date.parse(onsetAt) - Date.parse(strip.startAt)) / 1000);
    sheet.append(
      svg("path", { class: "onset", d: `M${x} ${HEAD_MM}V${height - 5}` }),
      svg("text", { class: "onset", x: x + 1, y: height - 6 }, "Onset"),
    );
  }
  return { element: sheet, width, height, rowMm, scales, beatsMm: beatSeconds.map(xOf) };
}

/** @param {number} seconds */
function xOf(seconds) {
  return MARGIN_MM + seconds * MM_PER_SECOND;
}

/** @param {Strip} strip */
function beatLabels(strip) {
  const place = { y: 3.6, "text-anchor": "middle" };
  return strip.beats.flatMap(({ seconds, label, rrMs }) => {
    const kind = label === "N" ? "beat" : "beat other";
    const letter = svg("text", { ...place, class: kind, x: xOf(seconds) }, label);
    const intervalMm = ((rrMs ?? 0) / 1000) * MM_PER_SECOND;
    const x = xOf(seconds) - intervalMm / 2;
    return rrMs === null || intervalMm < ROOM_FOR_INTERVAL_MM || x < MARGIN_MM
      ? [letter]
      : [letter, svg("text", { ...place, class: "small", x }, rrMs.toFixed(0))];
  });
}

/**
 * @param {Strip} strip
 * @param {number} width
 * @param {number} height
 */
function times(strip, width, height) {
  const startMs = Date.parse(strip.startAt);
  const marks = [];
  for (let ms = Math.ceil(startMs / 1000) * 1000; ; ms += SECONDS_BETWEEN_TIMES * 1000) {
    const x = xOf((ms - startMs) / 1000);
    if (x > width - ROOM_FOR_SPEED_MM) return marks;
    marks.push(
      svg("path", { class: "pulse", d: `M${x} ${height}v-3` }),
      svg("text", { class: "small", x: x + 0.8, y: height - 1.4 }, time(ms)),
    );
  }
}
