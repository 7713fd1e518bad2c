export const MM_PER_SECOND = 25;
/** CSS defines the millimetre so. On a screen it is only as true as the screen's settings. */
export const PX_PER_MM = 96 / 25.4;
/** The gains on offer, in mm per mV. An arm lead of 70 µV needs the highest. */
export const GAINS = [2.5, 5, 10, 20, 50, 100, 200];
export const STANDARD_GAIN = 10;

const QRS_HALF_WIDTH_S = 0.08;
const FEWEST_BEATS = 3;

/** @typedef {{up: number, down: number}} Extent how far a QRS reaches each way, in microvolts */
/** @typedef {{gain: number, baselineMm: number}} Scale with the baseline from the row's top */

/**
 * Returns the median extent of the beats, or null if there are too few. Going by beats alone means
 * that the noise of a heart that has stopped is never magnified into a rhythm.
 *
 * @param {(position: number) => number} valueAt NaN where there is no signal
 * @param {number[]} beatSeconds
 * @param {number} rateHz
 * @returns {?Extent}
 */
export function extentOf(valueAt, beatSeconds, rateHz) {
  const ups = [];
  const downs = [];
  for (const seconds of beatSeconds) {
    let [up, down] = [0, 0];
    const last = (seconds + QRS_HALF_WIDTH_S) * rateHz;
    for (let n = Math.round((seconds - QRS_HALF_WIDTH_S) * rateHz); n < last; n++) {
      up = Math.max(up, valueAt(n));
      down = Math.max(down, -valueAt(n));
    }
    if (up + down > 0) {
      ups.push(up);
      downs.push(down);
    }
  }
  return ups.length < FEWEST_BEATS ? null : { up: median(ups), down: median(downs) };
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
  const gain = fixedGain ?? GAINS.findLast((g) => g * spanMv <= rowMm * 0.88) ?? GAINS[0];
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
  return { heightMm: millivolts * gain, label: `${millivolts} mV` };
}

/** @param {number[]} values */
function median(values) {
  return values.sort((a, b) => a - b)[values.length >> 1];
}
