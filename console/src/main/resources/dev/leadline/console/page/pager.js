import { button, html, setText } from "./dom.js";

/** Steps through a list that the API gives in pages. */
export class Pager {
  #previous = button("Previous", () => this.#turn(-1));
  #next = button("Next", () => this.#turn(1));
  #range = html("span", { class: "muted" });
  element = html(
    "span",
    { class: "pager last", hidden: true },
    this.#range,
    this.#previous,
    this.#next,
  );
  #offset = 0;
  #size;
  #load;

  /**
   * @param {number} size
   * @param {() => void} load
   */
  constructor(size, load) {
    this.#size = size;
    this.#load = load;
  }

  query() {
    return `limit=${this.#size}&offset=${this.#offset}`;
  }

  /** @param {number} total */
  show(total) {
    const end = Math.min(total, this.#offset + this.#size);
    this.element.hidden = this.#offset === 0 && end === total;
    this.#previous.disabled = this.#offset === 0;
    this.#next.disabled = end === total;
    setText(this.#range, `${this.#offset + 1} to ${end} of ${total}`);
  }

  restart() {
    this.#offset = 0;
    this.#load();
  }

  /** @param {number} pages */
  #turn(pages) {
    this.#offset = Math.max(0, this.#offset + pages * this.#size);
    this.#load();
  }
}
