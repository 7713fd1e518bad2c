/** @import { View } from "./types.js" */
/** @import { AlertList } from "./alerts/list.js" */
/** @import { Sound } from "./alerts/sound.js" */
import { html, showDialog } from "./dom.js";

const KEYS = [
  ["A", "Acknowledge the marked alert"],
  ["N", "Open the marked alert: see its strip, type a note, and press Enter to acknowledge"],
  ["J K", "Mark the next or the previous alert"],
  ["P", "Pause audio for 2 minutes, or end the pause"],
  ["W D", "Go to the ward, or to the fleet of devices"],
  ["/", "Search"],
  ["← ↑ → ↓", "Ward: move between tiles. Enter opens one"],
  ["F", "Patient: freeze the ECG, or return to live"],
  ["← →", "Patient: scroll back and forward"],
  ["C", "Patient: calipers. The arrows move a leg, and Tab goes to the other"],
  ["+ -", "Patient: change the gain"],
  ["Esc", "Close a dialog, or return to the ward"],
];

export function showKeys() {
  const rows = KEYS.flatMap(([keys, use]) => [
    html("dt", {}, ...keys.split(" ").map((key) => html("kbd", {}, key))),
    html("dd", {}, use),
  ]);
  const warning = html("p", { class: "muted" }, "Leadline is not a certified medical device.");
  showDialog("Keys", html("dl", { class: "keys" }, ...rows), warning);
}

/**
 * @param {AlertList} alerts
 * @param {Sound} sound
 * @param {() => View} currentView
 */
export function listenToKeys(alerts, sound, currentView) {
  /** @type {Record<string, () => unknown>} */
  const actions = {
    a: () => alerts.acknowledgeMarked(),
    n: () => alerts.openMarked(),
    j: () => alerts.moveMark(1),
    k: () => alerts.moveMark(-1),
    p: () => sound.togglePause(),
    w: () => (location.hash = "#/"),
    d: () => (location.hash = "#/fleet"),
    "/": () => /** @type {?HTMLElement} */ (document.querySelector("[type=search]"))?.focus(),
    "?": showKeys,
    Escape: () => (location.hash = "#/"),
  };
  document.addEventListener("keydown", (event) => {
    const target = event.target;
    if (target instanceof HTMLElement && target.matches("input, select")) {
      if (event.key === "Escape") target.blur();
      // A list or a slider has no use for letters, and keeps the focus after a click.
      if (!target.matches("select, [type=range]") || event.key.length > 1) return;
    }
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const combined = event.ctrlKey || event.metaKey || event.altKey;
    // A key that is held down must not acknowledge one alert after another.
    const held = event.repeat && !/^(Arrow|[jk]$)/.test(key);
    if (combined || held || event.defaultPrevented || document.querySelector("dialog")) return;
    if (currentView().press?.(key)) {
      event.preventDefault();
    } else if (Object.hasOwn(actions, key)) {
      event.preventDefault();
      actions[key]();
    }
  });
}
