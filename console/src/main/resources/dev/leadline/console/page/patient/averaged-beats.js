import { get, Loader, patientPath } from "../api.js";
import { html, setText, svg } from "../dom.js";
import { pathThrough } from "../ecg/paper.js";
import { figure, when } from "../format.js";

/**
 * @typedef {object} AveragedBeat
 * @property {string} at
 * @property {string} lead
 * @property {number} beats
 * @property {number} rateHz
 * @property {number[]} meanMicrovolts
 * @property {number[]} sdMicrovolts
 * @property {Record<string, number>} boundariesMs
 * @property {?number} prMs
 * @property {?number} qrsMs
 * @property {?number} qtMs
 * @property {?number} qtcMs
 * @property {?number} stMicrovolts
 * @property {?number} snr
 */

const RELOAD_MS = 15000;
const FRAME_MS = 700;
const MARK_MS = 320;
const [WIDTH, HEIGHT, TOP, BOTTOM] = [280, 182, 20, 146];

/** The waves as they were found on this beat, each between two of its boundaries. */
const WAVES = [
  ["P", "pOnset", "pEnd"],
  ["QRS", "qrsOnset", "qrsEnd"],
  ["ST-T", "qrsEnd", "tEnd"],
];

/** The fixed windows that SNR and the wave ratios are measured in, in ms from the frame's start. */
const WINDOWS = /** @type {const} */ ([
  ["Noise", 20, 60],
  ["P", 100, 200],
  ["QRS", 200, 360],
  ["T", 400, 700],
]);

/** Each lead's averaged beat, with one standard deviation either side, its waves and intervals. */
export class AveragedBeats {
  #cards = html("div", { class: "cards" });
  #note = html("span", { class: "muted last" });
  element = html(
    "section",
    { class: "panel averaged" },
    html("div", { class: "toolbar" }, html("h2", {}, "Averaged beat"), this.#note),
    this.#cards,
  );
  #loader = new Loader();
  #deviceId;

  /** @param {string} deviceId */
  constructor(deviceId) {
    this.#deviceId = deviceId;
  }

  refresh() {
    if (!this.#loader.due(RELOAD_MS)) return;
    this.#loader.load(
      get(`${patientPath(this.#deviceId)}/averaged-beats`),
      (/** @type {AveragedBeat[]} */ beats) => {
        const none = "None yet. It needs a run of clean, normal beats.";
        setText(this.#note, beats[0] ? `Mean ± 1 SD, at ${when(beats[0].at)}` : none);
        this.#cards.replaceChildren(...beats.map(card));
      },
      (message) => setText(this.#note, message),
    );
  }
}

/** @param {AveragedBeat} beat */
function card(beat) {
  const intervals = [
    ["PR", figure(beat.prMs)],
    ["QRS", figure(beat.qrsMs)],
    ["QT", figure(beat.qtMs)],
    ["QTc", figure(beat.qtcMs)],
    ["ST, µV", figure(beat.stMicrovolts)],
  ].map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value)));
  const about = html("span", { class: "muted" }, `${beat.beats} beats · SNR ${figure(beat.snr)}`);
  return html(
    "figure",
    {},
    html("figcaption", {}, html("strong", {}, beat.lead), about),
    plot(beat),
    html("dl", { class: "facts" }, ...intervals),
  );
}

/** @param {number} ms */
function xOf(ms) {
  return (ms / FRAME_MS) * WIDTH;
}

/** @param {AveragedBeat} beat */
function plot(beat) {
  /** @param {number} sds */
  const curve = (sds) => beat.meanMicrovolts.map((mean, i) => mean + sds * beat.sdMicrovolts[i]);
  const [upper, mean, lower] = [curve(1), curve(0), curve(-1)];
  const [high, low] = [Math.max(1, ...upper), Math.min(-1, ...lower)];
  const yOf = (/** @type {number} */ value) =>
    TOP + ((high - value) / (high - low)) * (BOTTOM - TOP);
  /** @type {(values: number[]) => [number, number][]} */
  const points = (values) => values.map((value, i) => [xOf((i / beat.rateHz) * 1000), yOf(value)]);
  const barMicrovolts = [1000, 500, 200, 100, 50, 20, 10].find((uv) => uv <= (high - low) / 2) ?? 5;
  return svg(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": `Averaged beat of ${beat.lead}`,
    },
    ...WAVES.flatMap(([name, from, to]) =>
      wave(name, beat.boundariesMs[from], beat.boundariesMs[to]),
    ),
    svg("path", { class: "rule", d: `M0 ${yOf(0)}H${WIDTH}` }),
    svg("path", { class: "sd", d: pathThrough([...points(upper), ...points(lower).reverse()]) }),
    svg("path", { class: "line", d: pathThrough(points(mean)) }),
    svg("path", { class: "bar", d: `M2 ${TOP}v${yOf(0) - yOf(barMicrovolts)}` }),
    svg("text", { x: 6, y: TOP + 9 }, `${barMicrovolts} µV`),
    ...WINDOWS.flatMap(([name, from, to]) => [
      svg("path", { class: "bar", d: `M${xOf(from) + 1} ${BOTTOM + 4}v3H${xOf(to) - 1}v-3` }),
      svg("text", { x: xOf((from + to) / 2), y: BOTTOM + 17, "text-anchor": "middle" }, name),
    ]),
    svg("text", { x: 0, y: HEIGHT - 2 }, `−${MARK_MS} ms`),
    svg("text", { x: WIDTH, y: HEIGHT - 2, "text-anchor": "end" }, `+${FRAME_MS - MARK_MS} ms`),
  );
}

/**
 * @param {string} name
 * @param {number | undefined} fromMs
 * @param {number | undefined} toMs
 */
function wave(name, fromMs, toMs) {
  if (fromMs === undefined || toMs === undefined) return [];
  const width = Math.max(0, xOf(toMs - fromMs) - 1);
  return [
    svg("rect", { class: "wave", x: xOf(fromMs), y: 0, width, height: BOTTOM }),
    svg("text", { x: xOf((fromMs + toMs) / 2), y: 11, "text-anchor": "middle" }, name),
  ];
}
