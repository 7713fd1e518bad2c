/** @import { View } from "./types.js" */
import { AuditView } from "./account/audit.js";
import { listenToAccount } from "./account/session.js";
import { AlertList } from "./alerts/list.js";
import { Sound } from "./alerts/sound.js";
import { byId, setAttributes, setText } from "./dom.js";
import { FleetView } from "./fleet/view.js";
import { time } from "./format.js";
import { listenToKeys, showKeys } from "./keys.js";
import { connect, watch } from "./link.js";
import { PatientView } from "./patient/view.js";
import { placementView } from "./placement/home.js";
import { store } from "./store.js";
import { WardView } from "./ward/view.js";

const REFRESH_MS = 250;

const alerts = new AlertList();
const sound = new Sound();
const ward = new WardView();
/** @type {View} */
let view = ward;
let refreshedMs = -Infinity;
let shownState = "";

function route() {
  const [path, query] = location.hash.split("?");
  const deviceId = path.match(/^#\/patients\/([\w.-]+)$/)?.[1];
  view.close?.();
  if (deviceId) {
    view = new PatientView(deviceId, Number(new URLSearchParams(query).get("at")) || null);
  } else if (path === "#/fleet") {
    view = new FleetView();
    watch([], []);
  } else if (path === "#/audit") {
    view = new AuditView();
    watch([], []);
  } else if (path.startsWith("#/placement")) {
    view = placementView(path);
    watch([], []);
  } else {
    view = ward;
  }
  setAttributes(byId("to-ward"), { "aria-current": view === ward && "page" });
  setAttributes(byId("to-fleet"), { "aria-current": view instanceof FleetView && "page" });
  setAttributes(byId("to-placement"), { "aria-current": path.startsWith("#/placement") && "page" });
  setAttributes(byId("to-audit"), { "aria-current": view instanceof AuditView && "page" });
  byId("view").replaceChildren(view.element);
  refresh();
}

function refresh() {
  refreshedMs = performance.now();
  const outage = store.outage();
  const waiting = store.alerts.filter((alert) => !alert.acknowledgement).length;
  setText(byId("outage"), outage && `⚠ ${outage}`);
  byId("outage").hidden = !outage;
  setText(byId("clock"), time(store.now()));
  const state = store.link === "connecting" ? "Connecting" : outage ? "✕ Not live" : "● Live";
  setText(byId("link-state"), state);
  setAttributes(document.body, { "data-link": store.link, "data-outage": outage !== "" });
  const title = `${outage ? "NOT LIVE · " : waiting ? `(${waiting}) ` : ""}Leadline`;
  if (document.title !== title) document.title = title;
  sound.refresh();
  alerts.refresh();
  view.refresh();
}

/** News that matters is shown at once. Figures wait for the next refresh. */
function heard() {
  const state = `${store.versions.alerts} ${store.versions.roster} ${store.outage()}`;
  if (state !== shownState) {
    shownState = state;
    refresh();
  } else {
    refreshIfDue();
  }
}

function refreshIfDue() {
  if (performance.now() - refreshedMs >= REFRESH_MS) refresh();
}

/** @param {number} nowMs */
function frame(nowMs) {
  requestAnimationFrame(frame);
  for (const playback of store.playbacks.values()) playback.advance(nowMs);
  view.draw?.();
}

// Everything that flashes does so in step, wherever and whenever it began.
document.addEventListener("animationstart", (event) => {
  if (event.target instanceof Element) {
    for (const animation of event.target.getAnimations()) animation.startTime = 0;
  }
});
window.addEventListener("hashchange", route);
byId("help").addEventListener("click", showKeys);
listenToKeys(alerts, sound, () => view);
listenToAccount();
route();
connect(heard);
setInterval(refreshIfDue, REFRESH_MS / 2);
requestAnimationFrame(frame);
