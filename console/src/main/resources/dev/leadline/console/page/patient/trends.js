import { get, Loader, patientPath } from "../api.js";
import { choice, html, setAttributes, setText, svg } from "../dom.js";
import { pathThrough } from "../ecg/paper.js";
import { figure, when } from "../format.js";

/** @typedef {"heartRateBpm" | "lowestBpm" | "highestBpm" | "sdnnMs" | "rmssdMs" | "snr" | "afBurdenPercent"} Key */
/** @typedef {{at: string} & Record<Key, ?number>} Point */
/** @typedef {{from: string, to: string, stepSeconds: number, points: Point[]}} Trend */
/** @typedef {{title: string, lines: [Key, string][], band?: [Key, Key], least: [number, number]}} Chart */

/** Each axis covers at least `least`, so that a steady figure looks steady. @type {Chart[]} */
const CHARTS = [
  {
    title: "Heart rate, bpm",
    lines: [["heartRateBpm", ""]],
    band: ["lowestBpm", "highestBpm"],
    least: [40, 120],
  },
  {
    title: "HRV, ms",
    lines: [
      ["sdnnMs", "― SDNN"],
      ["rmssdMs", "┄ RMSSD"],
    ],
    least: [0, 80],
  },
  { title: "SNR", lines: [["snr", ""]], least: [0, 20] },
  { title: "AF burden, %", lines: [["afBurdenPercent", ""]], least: [0, 100] },
];

/** @type {[number, string][]} */
const RANGES = [
  [600, "10 minutes"],
  [3600, "1 hour"],
  [28800, "8 hours"],
  [86400, "24 hours"],
  [604800, "7 days"],
];

/** The plots are drawn in a square of this side, and stretched to fit. */
const SIDE = 1000;
const AXIS_STEP = 20;
/** A line is broken where this many steps in a row have no point. */
const STEPS_IN_A_GAP = 2.5;

/** Heart rate, HRV, SNR and AF burden over time. A click on a chart shows the ECG at that moment. */
export class Trends {
  #range = choice("Time range", RANGES, () => this.#load());
  #charts = html("div", { class: "charts" });
  #note = html("span", { class: "muted last" });
  element = html(
    "section",
    { class: "panel trends" },
    html("div", { class: "toolbar" }, html("h2", {}, "Trends"), this.#note, this.#range),
    this.#charts,
  );
  #loader = new Loader();
  #deviceId;
  #review;

  /**
   * @param {string} deviceId
   * @param {(atMs: number) => void} review
   */
  constructor(deviceId, review) {
    this.#deviceId = deviceId;
    this.#review = review;
  }

  refresh() {
    // About once for each point, since a long range is much work for the console.
    if (this.#loader.due(Math.max(10000, Number(this.#range.value) * 4))) this.#load();
  }

  #load() {
    this.#loader.load(
      get(`${patientPath(this.#deviceId)}/trend?seconds=${this.#range.value}`),
      (/** @type {Trend} */ trend) => {
        setText(this.#note, "Click a chart to see the ECG at that time");
        this.#charts.replaceChildren(
          ...CHARTS.map((chart) => drawChart(chart, trend, this.#review)),
        );
      },
      (message) => setText(this.#note, message),
    );
  }
}

/**
 * @param {Chart} chart
 * @param {Trend} trend
 * @param {(atMs: number) => void} review
 */
function drawChart(chart, trend, review) {
  const [fromMs, toMs] = [Date.parse(trend.from), Date.parse(trend.to)];
  const keys = [...chart.lines.map(([key]) => key), ...(chart.band ?? [])];
  const values = trend.points.flatMap((point) => keys.flatMap((key) => point[key] ?? []));
  const low = Math.floor(Math.min(chart.least[0], ...values) / AXIS_STEP) * AXIS_STEP;
  const high = Math.ceil(Math.max(chart.least[1], ...values) / AXIS_STEP) * AXIS_STEP;
  const xOf = (/** @type {Point} */ point) =>
    ((Date.parse(point.at) - fromMs) / (toMs - fromMs)) * SIDE;
  const yOf = (/** @type {number} */ value) => ((high - value) / (high - low)) * SIDE;

  const cursor = svg("path", { class: "cursor" });
  const plot = svg(
    "svg",
    {
      viewBox: `0 0 ${SIDE} ${SIDE}`,
      preserveAspectRatio: "none",
      role: "img",
      "aria-label": chart.title,
    },
    svg("path", { class: "rule", d: [0, SIDE / 2, SIDE].map((y) => `M0 ${y}H${SIDE}`).join("") }),
    chart.band ? svg("path", { class: "spread", d: spread(trend, chart.band, xOf, yOf) }) : null,
    ...chart.lines.map(([key], i) =>
      svg("path", { class: i ? "line second" : "line", d: line(trend, key, xOf, yOf) }),
    ),
    cursor,
  );
  const reading = html("span", { class: "reading" }, describe(chart, trend.points.at(-1)));
  const timeAt = (/** @type {MouseEvent} */ event) => {
    const box = plot.getBoundingClientRect();
    return fromMs + ((event.clientX - box.left) / box.width) * (toMs - fromMs);
  };
  plot.addEventListener("click", (event) => review(timeAt(event)));
  plot.addEventListener("pointermove", (event) => {
    const atMs = timeAt(event);
    const point = trend.points.findLast(({ at }) => Date.parse(at) <= atMs);
    setAttributes(cursor, { d: point && `M${xOf(point)} 0V${SIDE}` });
    setText(reading, point ? `${describe(chart, point)} at ${when(point.at)}` : "");
  });
  plot.addEventListener("pointerleave", () => {
    setAttributes(cursor, { d: null });
    setText(reading, describe(chart, trend.points.at(-1)));
  });
  return html(
    "figure",
    {},
    html("figcaption", {}, html("strong", {}, chart.title), reading),
    axis("y", [high, (high + low) / 2, low].map(String)),
    plot,
    axis("x", [fromMs, toMs].map(when)),
  );
}

/**
 * @param {Trend} trend
 * @param {Key} key
 * @param {(point: Point) => number} xOf
 * @param {(value: number) => number} yOf
 */
function line({ points, stepSeconds }, key, xOf, yOf) {
  return pathThrough(
    points.flatMap((point, i) => {
      const value = point[key];
      /** @type {?[number, number]} */
      const place = value === null ? null : [xOf(point), yOf(value)];
      const gapMs = Date.parse(point.at) - Date.parse(points[i - 1]?.at);
      return gapMs > STEPS_IN_A_GAP * stepSeconds * 1000 ? [null, place] : [place];
    }),
  );
}

/**
 * @param {Trend} trend
 * @param {[Key, Key]} keys
 * @param {(point: Point) => number} xOf
 * @param {(value: number) => number} yOf
 */
function spread({ points }, keys, xOf, yOf) {
  return points
    .map((point) => {
      const [low, high] = keys.map((key) => point[key]);
      return low === null || high === null ? "" : `M${xOf(point)} ${yOf(low)}V${yOf(high)}`;
    })
    .join("");
}

/**
 * @param {Chart} chart
 * @param {Point | undefined} point
 */
function describe(chart, point) {
  return chart.lines.map(([key, name]) => `${name} ${figure(point?.[key])}`.trim()).join("   ");
}

/**
 * @param {string} direction
 * @param {string[]} labels
 */
function axis(direction, labels) {
  return html(
    "div",
    { class: `axis ${direction}` },
    ...labels.map((text) => html("span", {}, text)),
  );
}
