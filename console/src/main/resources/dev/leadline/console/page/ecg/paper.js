// ECG paper, drawn in millimetres so that a print is true to scale.

/** @import { Scale } from "./scale.js" */
import { svg } from "../dom.js";
import { calibration, MM_PER_SECOND } from "./scale.js";

/** Room on the left for the calibration pulse, above for beat labels, and below for times. */
export const MARGIN_MM = 10;
export const HEAD_MM = 5;
const FOOT_MM = 5;

/**
 * Returns the height of each lead's row. All twelve fit on a landscape page.
 *
 * @param {number} leads
 */
export function rowMmFor(leads) {
  if (leads <= 2) return leads === 1 ? 45 : 35;
  return leads <= 4 ? 25 : leads <= 6 ? 20 : leads <= 8 ? 17.5 : 13.75;
}

/**
 * Returns a sheet with its grid, and each lead's name, gain and calibration pulse.
 *
 * @param {string[]} leads
 * @param {Scale[]} scales
 * @param {number} seconds
 */
export function drawPaper(leads, scales, seconds) {
  const rowMm = rowMmFor(leads.length);
  const width = MARGIN_MM + seconds * MM_PER_SECOND;
  const height = HEAD_MM + Math.ceil((leads.length * rowMm) / 5) * 5 + FOOT_MM;
  const sheet = svg(
    "svg",
    {
      class: "paper",
      viewBox: `0 0 ${width} ${height}`,
      width: `${width}mm`,
      height: `${height}mm`,
    },
    svg("path", { class: "fine", d: grid(width, height, 1) }),
    svg("path", { class: "bold", d: grid(width, height, 5) }),
  );
  leads.forEach((lead, row) => {
    const top = HEAD_MM + row * rowMm;
    const { heightMm, label } = calibration(scales[row].gain);
    const foot = top + Math.max(scales[row].baselineMm, heightMm + 3.2);
    sheet.append(
      svg("path", { class: "pulse", d: `M1 ${foot}h1.5v${-heightMm}h5v${heightMm}h1.5` }),
      svg(
        "text",
        { class: "small", x: 5, y: foot - heightMm - 0.7, "text-anchor": "middle" },
        label,
      ),
      svg(
        "text",
        { class: "lead", x: MARGIN_MM + 1, y: top + 3.2 },
        lead,
        svg("tspan", { class: "small", dx: 1.5 }, `${scales[row].gain} mm/mV`),
      ),
    );
  });
  const speed = { class: "small", x: width - 1, y: height - 1.4, "text-anchor": "end" };
  sheet.append(svg("text", speed, `${MM_PER_SECOND} mm/s · 0.7–40 Hz`));
  return { sheet, width, height, rowMm };
}

/**
 * @param {number} width
 * @param {number} height
 * @param {number} step
 */
function grid(width, height, step) {
  let path = "";
  for (let x = 0; x <= width; x += step) path += `M${x} 0V${height}`;
  for (let y = 0; y <= height; y += step) path += `M0 ${y}H${width}`;
  return path;
}

/**
 * Returns a path through the points, which breaks where there is none.
 *
 * @param {([number, number] | null)[]} points
 */
export function pathThrough(points) {
  return points
    .map((point, i) => {
      if (!point) return "";
      const at = `${point[0].toFixed(2)} ${point[1].toFixed(2)}`;
      // A step of no length shows a point that stands alone.
      return points[i - 1] ? `L${at}` : `M${at}h0`;
    })
    .join("");
}
