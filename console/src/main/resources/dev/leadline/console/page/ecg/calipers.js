/** @import { DrawnStrip } from "./strip.js" */
import { setAttributes, setText, svg } from "../dom.js";
import { HEAD_MM, MARGIN_MM } from "./paper.js";
import { MM_PER_SECOND } from "./scale.js";

const GRIP_MM = 2.5;
/** An arrow key moves a leg by 4 ms, or by 40 ms with Shift. */
const KEY_STEP_MM = 0.1;
const SHORTEST_MARCH_MM = 5;
const READING_WIDTH_MM = 56;

/** @type {Record<string, [number, number]>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Measures time and voltage between two points of a strip. Drag across it, or drag a leg. */
export class Calipers {
  #strip;
  #points = [0, 1].map(() => ({ x: 0, y: 0 }));
  #legs = ["First", "Second"].map((name) =>
    svg("path", { class: "leg", tabindex: 0, role: "slider", "aria-label": `${name} caliper leg` }),
  );
  #march = svg("path", { class: "march" });
  #reading = svg("text", { class: "reading" });
  #group = svg("g", { class: "calipers" }, this.#march, ...this.#legs, this.#reading);

  /** @param {DrawnStrip} strip */
  constructor(strip) {
    this.#strip = strip;
    strip.element.classList.add("measurable");
    strip.element.addEventListener("pointerdown", (event) => this.#drag(event));
    this.#legs.forEach((leg, i) =>
      leg.addEventListener("keydown", (event) => this.#step(i, event)),
    );
  }

  /** Puts the legs on two beats, ready for the keyboard; or takes them away. */
  toggle() {
    if (this.#group.isConnected) {
      this.#group.remove();
      return;
    }
    const [, first = 50, second = first + MM_PER_SECOND] = this.#strip.beatsMm;
    const y = HEAD_MM + this.#strip.scales[0].baselineMm;
    this.#points = [first, second].map((x) => ({ x, y }));
    this.#strip.element.append(this.#group);
    this.#move(1, this.#points[1]);
    this.#legs[1].focus({ preventScroll: true });
  }

  /** @param {PointerEvent} down */
  #drag(down) {
    const sheet = this.#strip.element;
    const start = this.#pointOf(down);
    const held = this.#points.findIndex(({ x }) => Math.abs(x - start.x) < GRIP_MM);
    const leg = this.#group.isConnected && held >= 0 ? held : 1;
    if (!this.#group.isConnected || held < 0) {
      this.#points = [start, start];
      this.#group.remove();
    }
    sheet.setPointerCapture(down.pointerId);
    sheet.onpointermove = (event) => {
      if (!this.#group.isConnected) sheet.append(this.#group);
      this.#move(leg, this.#pointOf(event));
    };
    sheet.onlostpointercapture = () => (sheet.onpointermove = null);
  }

  /**
   * @param {number} leg
   * @param {KeyboardEvent} event
   */
  #step(leg, event) {
    const direction = DIRECTIONS[event.key];
    if (direction) {
      event.preventDefault();
      const step = KEY_STEP_MM * (event.shiftKey ? 10 : 1);
      const { x, y } = this.#points[leg];
      this.#move(leg, { x: x + direction[0] * step, y: y + direction[1] * step });
    }
  }

  /** @param {PointerEvent} event */
  #pointOf(event) {
    const box = this.#strip.element.getBoundingClientRect();
    const mmPerPx = this.#strip.width / box.width;
    return { x: (event.clientX - box.left) * mmPerPx, y: (event.clientY - box.top) * mmPerPx };
  }

  /**
   * @param {number} leg
   * @param {{x: number, y: number}} to
   */
  #move(leg, to) {
    const { width, height, rowMm, scales } = this.#strip;
    this.#points[leg] = { x: clamp(to.x, MARGIN_MM, width), y: clamp(to.y, HEAD_MM, height) };
    const [a, b] = this.#points;
    const spanMm = Math.abs(b.x - a.x);
    const ms = (spanMm / MM_PER_SECOND) * 1000;
    const row = clamp(Math.floor((a.y - HEAD_MM) / rowMm), 0, scales.length - 1);
    const millivolts = Math.abs(b.y - a.y) / scales[row].gain;
    const rate = spanMm >= SHORTEST_MARCH_MM ? ` · ${(60000 / ms).toFixed(0)} bpm` : "";
    const text = `${ms.toFixed(0)} ms${rate} · ${millivolts.toFixed(scales[row].gain > 20 ? 3 : 2)} mV`;
    this.#points.forEach(({ x, y }, i) => {
      const d = `M${x} ${HEAD_MM}V${height}M${x - 1.5} ${y}h3`;
      setAttributes(this.#legs[i], { d, "aria-valuenow": ms.toFixed(0), "aria-valuetext": text });
    });
    // The interval is repeated across the strip, to show whether the rhythm keeps to it.
    let march = "";
    for (let x = a.x % spanMm; spanMm >= SHORTEST_MARCH_MM && x < width; x += spanMm) {
      if (x > MARGIN_MM) march += `M${x} ${HEAD_MM}V${height}`;
    }
    setAttributes(this.#march, { d: march });
    const x = Math.min(Math.max(a.x, b.x) + 2.5, width - READING_WIDTH_MM);
    setAttributes(this.#reading, { x, y: clamp(a.y - 4, HEAD_MM + 4, height) });
    setText(this.#reading, text);
  }
}

/**
 * @param {number} value
 * @param {number} lowest
 * @param {number} highest
 */
function clamp(value, lowest, highest) {
  return Math.min(highest, Math.max(lowest, value));
}
