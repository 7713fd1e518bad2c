/** @import { Playback } from "../ecg/playback.js" */
import { html } from "../dom.js";
import { drawPaper, HEAD_MM, MARGIN_MM, rowMmFor } from "../ecg/paper.js";
import { MM_PER_SECOND, PX_PER_MM } from "../ecg/scale.js";
import { Sweep } from "../ecg/sweep.js";

/** Every lead, sweeping over ECG paper. */
export class LiveLeads {
  element = html("div", { class: "live-leads" });
  /** @type {Sweep[]} */
  #sweeps = [];
  /** @type {string[]} */
  #leads = ["ECG"];
  #drawn = "";

  /**
   * @param {?Playback} playback
   * @param {number} seconds how much fits across
   * @param {?number} gain
   */
  refresh(playback, seconds, gain) {
    this.#leads = playback?.leads ?? this.#leads;
    this.#sweeps = this.#leads.map((_, lead) => this.#sweeps[lead] ?? new Sweep(lead));
    const rowMm = rowMmFor(this.#leads.length);
    this.#sweeps.forEach((sweep, row) => {
      // A tall beat may reach into the rows next to its own, as it does on paper.
      const rowTop = HEAD_MM + row * rowMm;
      const top = row === 0 ? 0 : rowTop - rowMm / 2;
      const bottom = rowTop + rowMm + (row === this.#leads.length - 1 ? HEAD_MM : rowMm / 2);
      const [width, height] = [seconds * MM_PER_SECOND, bottom - top].map((mm) =>
        Math.round(mm * PX_PER_MM),
      );
      Object.assign(sweep.canvas.style, {
        left: `${MARGIN_MM}mm`,
        top: `${top}mm`,
        width: `${width}px`,
      });
      const marks = row === 0 ? "letters" : "none";
      sweep.resize({
        width,
        height,
        rowTop: (rowTop - top) * PX_PER_MM,
        rowHeight: rowMm * PX_PER_MM,
        marks,
      });
      sweep.show(playback, gain);
    });
    const scales = this.#sweeps.map((sweep) => sweep.scale);
    const wanted = JSON.stringify([this.#leads, scales, seconds]);
    if (wanted !== this.#drawn) {
      this.#drawn = wanted;
      const { sheet } = drawPaper(this.#leads, scales, seconds);
      this.element.replaceChildren(sheet, ...this.#sweeps.map((sweep) => sweep.canvas));
    }
  }

  draw() {
    for (const sweep of this.#sweeps) sweep.draw();
  }
}
