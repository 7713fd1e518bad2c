/** @import { Child } from "../dom.js" */
import { html, svg, table } from "../dom.js";

/**
 * @typedef {object} Shape An SVG element, as the API gives it.
 * @property {keyof SVGElementTagNameMap} tag
 * @property {Record<string, string>} attributes
 * @property {string} text
 * @property {Shape[]} children
 */

/**
 * @param {Shape} shape
 * @returns {SVGElement}
 */
export function draw({ tag, attributes, text, children }) {
  return svg(tag, attributes, text, ...children.map(draw));
}

/**
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function tableOf(headings, rows) {
  const body = rows.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell))));
  return table(headings, html("tbody", {}, ...body));
}

/**
 * @param {string} title
 * @param {Child[]} content
 */
export function panel(title, ...content) {
  return html("section", { class: "panel" }, html("h2", {}, title), ...content);
}

/** @param {string} text */
export function note(text) {
  return html("p", { class: "muted" }, text);
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function labelled(label, control) {
  return html("label", {}, label, control);
}
