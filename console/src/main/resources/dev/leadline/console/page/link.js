// The WebSocket to the console. It speaks twice a second, so silence means that it is gone.

/** @import { Update } from "./types.js" */
import { checkSession } from "./account/session.js";
import { store } from "./store.js";

const LONGEST_SILENCE_MS = 3000;
const LONGEST_DELAY_MS = 4000;
const RETRY_MS = 1000;
/** Scrolling past a tile should not fetch its waveform. */
const SETTLE_MS = 120;
/** How fast two clocks may part before it counts as delay. */
const CLOCK_DRIFT = 0.001;

/** @type {?WebSocket} */
let socket = null;
let watchdog = 0;
let settling = 0;
let wanted = "{}";
let changed = () => {};

/** @param {() => void} onChange called after each change to the store */
export function connect(onChange) {
  changed = onChange;
  const url = new URL("api/live", location.href);
  url.protocol = url.protocol.replace("http", "ws");
  const delayOf = delayMeter();
  let first = true;
  socket = new WebSocket(url);
  socket.onopen = () => {
    sendWanted();
    checkSession();
  };
  socket.onclose = lose;
  socket.onmessage = (event) => {
    /** @type {Update} */
    const update = JSON.parse(event.data);
    if (delayOf(Date.parse(update.status.at)) > LONGEST_DELAY_MS) {
      lose();
      return;
    }
    expectNews();
    store.apply(update, first);
    first = false;
    changed();
  };
  expectNews();
}

/**
 * Says whose waveforms and figures are on screen.
 *
 * @param {string[]} oneLead
 * @param {string[]} allLeads
 */
export function watch(oneLead, allLeads) {
  const next = JSON.stringify({ oneLead: oneLead.toSorted(), allLeads });
  if (next !== wanted) {
    wanted = next;
    store.keepPlaybacks([...oneLead, ...allLeads]);
    clearTimeout(settling);
    settling = window.setTimeout(sendWanted, SETTLE_MS);
  }
}

function sendWanted() {
  if (socket?.readyState === WebSocket.OPEN) socket.send(wanted);
}

/** A timer that is set anew from each message is not held back in a hidden tab, as a repeating one is. */
function expectNews() {
  clearTimeout(watchdog);
  watchdog = window.setTimeout(lose, LONGEST_SILENCE_MS);
}

function lose() {
  if (socket) {
    socket.onclose = socket.onmessage = socket.onopen = null;
    socket.close();
    socket = null;
  }
  clearTimeout(watchdog);
  store.link = "lost";
  // A browser does not say why a WebSocket was refused.
  checkSession();
  changed();
  setTimeout(() => connect(changed), RETRY_MS);
}

/** On a choked link, messages keep coming but are old. This measures each against the quickest. */
function delayMeter() {
  let least = Infinity;
  let lastMs = performance.now();
  return (/** @type {number} */ sentAtMs) => {
    const nowMs = performance.now();
    least = Math.min(least + (nowMs - lastMs) * CLOCK_DRIFT, nowMs - sentAtMs);
    lastMs = nowMs;
    return nowMs - sentAtMs - least;
  };
}
