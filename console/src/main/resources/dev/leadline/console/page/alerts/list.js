/** @import { Alert, Priority } from "../types.js" */
import { messageOf } from "../api.js";
import { arrange, button, byId, html, notify, setAttributes, setText } from "../dom.js";
import { duration, MARKS, stateOf, titleOf, words } from "../format.js";
import { store } from "../store.js";
import { acknowledge, isPending, looksOf, subjectOf } from "./alert.js";
import { showEvidence } from "./evidence.js";

const PRIORITIES = /** @type {Priority[]} */ (Object.keys(MARKS));

class Row {
  #title = html("strong");
  #age = html("span", { class: "age" });
  #subject = html("span", { class: "subject" });
  #state = html("span", { class: "state" });
  #open = button("", () => showEvidence(this.alert), { class: "open" });
  #acknowledge = button("", () => this.acknowledge(), {
    class: "acknowledge",
    "data-changes": true,
  });
  element = html("li", { class: "alert" }, this.#open, this.#acknowledge);

  /** @param {Alert} alert */
  constructor(alert) {
    this.alert = alert;
    this.element.dataset.alert = alert.id;
    const band = html("span", { class: "band" }, this.#title, this.#age);
    this.#open.append(band, this.#subject, this.#state);
  }

  /** @param {boolean} marked */
  refresh(marked) {
    const alert = this.alert;
    setAttributes(this.element, { ...looksOf(alert), "data-marked": marked });
    setText(this.#title, titleOf(alert));
    setText(this.#age, duration(store.now() - Date.parse(alert.raisedAt)));
    setText(this.#subject, subjectOf(alert));
    const state = [stateOf(alert), alert.acknowledgement?.note].filter(Boolean).join(": ");
    setText(this.#state, state || alert.message);
    setText(this.#acknowledge, isPending(alert) ? "Sending" : "Ack");
    setAttributes(this.#acknowledge, {
      hidden: alert.acknowledgement !== null,
      disabled: isPending(alert),
      "aria-label": `Acknowledge ${words(alert.type)}`,
    });
  }

  acknowledge() {
    acknowledge(this.alert, "").catch((error) => notify(messageOf(error)));
  }
}

/** Every open alert, whatever the ward view is filtered to. One is marked, for the keys. */
export class AlertList {
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /** Only rows on screen are kept up to date, since there may be thousands. @type {Set<Element>} */
  #onScreen = new Set();
  #observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) this.#onScreen.add(target);
      else this.#onScreen.delete(target);
    }
  });
  #version = -1;
  #chosenId = "";

  refresh() {
    if (this.#version !== store.versions.alerts) {
      this.#version = store.versions.alerts;
      this.#rebuild();
    }
    const marked = this.#marked();
    for (const row of this.#rows.values()) {
      if (this.#onScreen.has(row.element)) row.refresh(row === marked);
    }
    setText(byId("alerts-note"), note());
  }

  acknowledgeMarked() {
    const row = this.#marked();
    if (row && !row.alert.acknowledgement && !isPending(row.alert)) {
      row.acknowledge();
      this.#chosenId = "";
    }
  }

  openMarked() {
    const row = this.#marked();
    if (row) showEvidence(row.alert);
  }

  /** @param {number} step */
  moveMark(step) {
    const rows = [...this.#rows.values()];
    const marked = this.#marked();
    const next = rows[marked ? rows.indexOf(marked) + step : 0];
    if (next) {
      this.#chosenId = next.alert.id;
      next.element.scrollIntoView({ block: "nearest" });
      this.refresh();
    }
  }

  /** The mark is where the operator put it, or else on the first alert that waits. */
  #marked() {
    const first = store.alerts.find((alert) => !alert.acknowledgement && !isPending(alert));
    return this.#rows.get(this.#chosenId) ?? this.#rows.get(first?.id ?? "");
  }

  #rebuild() {
    const before = this.#rows;
    this.#rows = new Map();
    for (const alert of store.alerts) {
      const known = before.get(alert.id);
      const row = known ?? new Row(alert);
      before.delete(alert.id);
      this.#rows.set(alert.id, row);
      if (!known || row.alert.priority !== alert.priority) announce(alert);
      if (!known || row.alert !== alert) {
        row.alert = alert;
        row.refresh(false);
      }
      if (!known) this.#observer.observe(row.element);
    }
    for (const { element } of before.values()) {
      this.#observer.unobserve(element);
      this.#onScreen.delete(element);
    }
    arrange(
      byId("alert-list"),
      [...this.#rows.values()].map((row) => row.element),
    );
    byId("alert-counts").replaceChildren(...PRIORITIES.map(count));
  }
}

/** @param {Alert} alert one that is new, or has risen in priority */
function announce(alert) {
  if (alert.priority === "HIGH" && !alert.acknowledgement) {
    setText(byId("announcer"), `${words(alert.type)}: ${subjectOf(alert)}`);
  }
}

/** @param {Priority} priority */
function count(priority) {
  const total = store.alerts.filter((alert) => alert.priority === priority).length;
  const title = `${words(priority)} priority`;
  const attributes = { class: "count", "data-priority": total > 0 && priority, title };
  return html("span", attributes, `${MARKS[priority]} ${total}`);
}

function note() {
  if (store.link === "connecting") return "";
  if (store.outage()) return "This list may be out of date.";
  if (store.status?.loadingAlerts) return "Still reading older alerts.";
  return store.alerts.length === 0 ? "No open alerts." : "";
}
