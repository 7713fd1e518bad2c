/** @import { Strip } from "../types.js" */
/** @import { StripOptions } from "./strip.js" */
import { patientPath, request } from "../api.js";
import { byId, html } from "../dom.js";
import { dateAndTime } from "../format.js";
import { drawStrip } from "./strip.js";

/** As much as a landscape page of A4 or Letter holds at 25 mm/s. */
export const PAGE_SECONDS = 10;

/**
 * Prints a strip to scale, on as many sheets as it needs.
 *
 * @param {string} deviceId
 * @param {Strip} strip
 * @param {string} subject who it is from
 * @param {string} caption
 * @param {StripOptions} options
 */
export function printStrip(deviceId, strip, subject, caption, options) {
  // For the audit trail. A strip that is on the screen must print even if the console is gone.
  const range = new URLSearchParams({
    from: strip.startAt,
    seconds: `${Math.ceil(strip.seconds)}`,
  });
  request("POST", `${patientPath(deviceId)}/prints?${range}`).catch(() => {});
  const pages = [];
  for (let from = 0; from < strip.seconds - 0.1; from += PAGE_SECONDS) {
    const part = cut(strip, from);
    const heading = html(
      "header",
      {},
      html("strong", {}, subject),
      html("span", {}, dateAndTime(part.startAt)),
      html("span", {}, caption),
      html("small", {}, "Leadline is not a certified medical device."),
    );
    pages.push(html("article", {}, heading, drawStrip(part, options).element));
  }
  byId("printout").replaceChildren(...pages);
  window.addEventListener("afterprint", () => byId("printout").replaceChildren(), { once: true });
  window.print();
}

/**
 * @param {Strip} strip
 * @param {number} from in seconds
 * @returns {Strip}
 */
function cut(strip, from) {
  const [first, end] = [from, from + PAGE_SECONDS].map((s) => Math.round(s * strip.rateHz));
  return {
    startAt: new Date(Date.parse(strip.startAt) + from * 1000).toISOString(),
    seconds: PAGE_SECONDS,
    rateHz: strip.rateHz,
    leads: strip.leads.map((lead) => ({ ...lead, microvolts: lead.microvolts.slice(first, end) })),
    beats: strip.beats
      .map((beat) => ({ ...beat, seconds: beat.seconds - from }))
      .filter(({ seconds }) => seconds >= 0 && seconds < PAGE_SECONDS),
  };
}
