export const MM_PER_SECOND = 25;
/** CSS defines the millimetre so. On a screen it is only as true as the screen's settings. */
export const PX_PER_MM = 96 / 25.4;
/** The gains on offer, in mm per mV. An arm lead of 70 µV needs the highest. */
export const GAINS = [2.5, 5, 10, 20, 50, 100, 200];
const STANDARD_GAIN = 10;

const QRS_HALF_WIDTH_S = 0.08;
const FEWEST_BEATS = 3;
/** Shows an arm lead, but does not magnify the noise of a heart that has stopped into a rhythm. */
const HIGHEST_GAIN_WITHOUT_BEATS = 50;

/** @typedef {{up: number, down: number, ofBeats: boolean}} Extent each way, in microvolts */
/** @typedef {{gain: number, baselineMm: number}} Scale with the baseline from the row's top */

/**
 * Returns the median extent of the beats; with too few of them, that of the whole stretch; or null
 * if there is no signal.
 *
 * @param {(position: number) => number} valueAt NaN where there is no signal
 * @param {number[]} beatSeconds
 * @param {number} rateHz
 * @param {[number, number]} stretch from and to, in seconds
 * @returns {?Extent}
 */
export function extentOf(valueAt, beatSeconds, rateHz, stretch) {
  /** @type {(from: number, to: number) => Extent} */
  const between = (from, to) => {
    const extent = { up: 0, down: 0, ofBeats: false };
    for (let n = Math.round(from * rateHz); n < to * rateHz; n++) {
      const value = valueAt(n);
      if (value > extent.up) extent.up = value;
      if (-value > extent.down) extent.down = -value;
    }
    return extent;
  };
  const beats = beatSeconds
    .map((at) => between(at - QRS_HALF_WIDTH_S, at + QRS_HALF_WIDTH_S))
    .filter(({ up, down }) => up + down > 0);
  if (beats.length < FEWEST_BEATS) {
    const whole = between(...stretch);
    return whole.up + whole.down > 0 ? whole : null;
  }
  return {
    up: median(beats.map(({ up }) => up)),
    down: median(beats.map(({ down }) => down)),
    ofBeats: true,
  };
}

/**
 * Fits a lead into a row.
 *
 * @param {?Extent} extent
 * @param {number} rowMm
 * @param {?number} fixedGain the operator's choice, if any
 * @returns {Scale}
 */
export function fit(extent, rowMm, fixedGain) {
  if (!extent) return { gain: fixedGain ?? STANDARD_GAIN, baselineMm: rowMm * 0.6 };
  const spanMv = (extent.up + extent.down) / 1000;
  const highest = extent.ofBeats ? Infinity : HIGHEST_GAIN_WITHOUT_BEATS;
  const gain =
    fixedGain ?? GAINS.findLast((g) => g <= highest && g * spanMv <= rowMm * 0.88) ?? GAINS[0];
  const centred = rowMm / 2 + ((extent.up - extent.down) / 2000) * gain;
  return { gain, baselineMm: Math.min(rowMm * 0.78, Math.max(rowMm * 0.25, centred)) };
}

/**
 * Returns whether a scale still serves, so that a lead on the border of two does not flip.
 *
 * @param {Scale} scale
 * @param {Extent} extent
 * @param {number} rowMm
 */
export function serves({ gain, baselineMm }, { up, down }, rowMm) {
  const [upMm, downMm] = [(up / 1000) * gain, (down / 1000) * gain];
  const clipped = upMm > baselineMm * 1.15 || downMm > (rowMm - baselineMm) * 1.15;
  return !clipped && upMm + downMm > rowMm * 0.28;
}

/**
 * Returns the calibration pulse: 1 mV, or at a high gain the voltage that is 10 mm tall.
 *
 * @param {number} gain
 */
export function calibration(gain) {
  const millivolts = Math.min(1, 10 / gain);
  const label = millivolts < 0.1 ? `${millivolts * 1000} µV` : `${millivolts} mV`;
  return { heightMm: millivolts * gain, label };
}

/** @param {number[]} values */
function median(values) {
  return values.sort((a, b) => a - b)[values.length >> 1];
}
