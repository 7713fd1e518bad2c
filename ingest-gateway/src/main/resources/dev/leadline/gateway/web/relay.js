/** The relay page's form and status. */

import { chooseBluetooth } from "./bluetooth.js";
import { chooseSerial } from "./serial.js";
import { Session } from "./session.js";

/** @import { Profile } from "./session.js" */

const REFRESH_MILLIS = 250;
const SILENT_MILLIS = 3000;
const PROBLEM_MILLIS = 10000;

/** A receipt takes up to a second, so less than this is no backlog. */
const BACKLOG_MILLIS = 2000;

const kind = element("kind", HTMLSelectElement);
const name = element("name", HTMLInputElement);
const token = element("token", HTMLInputElement);
const options = element("options", HTMLInputElement);
const bluetooth = element("bluetooth", HTMLButtonElement);
const serial = element("serial", HTMLButtonElement);

/** @type {(Profile & {title: string, example: string})[]} */
const kinds = await (await fetch("relay/kinds")).json();
/** @type {Session | null} */
let session = null;
let problemAt = 0;

kind.append(...kinds.map((one) => new Option(one.title, one.kind)));
kind.addEventListener("change", showKind);
element("form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  const byCable = event.submitter === serial || bluetooth.hidden;
  connect(byCable ? chooseSerial : chooseBluetooth).catch((error) => showProblem(error.message));
});
element("stop", HTMLButtonElement).addEventListener("click", stop);
addEventListener("beforeunload", (event) => session && event.preventDefault());
addEventListener("pagehide", stop);
document.addEventListener("visibilitychange", stayAwake);
setInterval(showStatus, REFRESH_MILLIS);
showKind();

function showKind() {
  const chosen = kinds[kind.selectedIndex];
  options.value = chosen.example;
  // Leadline's frame carries the device's own id.
  name.disabled = chosen.kind === "leadline";
  name.placeholder = name.disabled ? "The device gives its own" : "bed-1";
  name.value = name.disabled ? "" : name.value;
  bluetooth.hidden = !chosen.gatt;
  serial.hidden = chosen.baud === 0;
  bluetooth.disabled = !bluetooth.hidden && !navigator.bluetooth;
  serial.disabled = !serial.hidden && !navigator.serial;
  const lacking = [bluetooth.disabled && "Bluetooth", serial.disabled && "serial ports"]
    .filter(Boolean)
    .join(" or ");
  const remedy = isSecureContext
    ? "Use Chrome or Edge; on Linux, Bluetooth also needs their experimental web features."
    : "Open it at localhost, or over HTTPS.";
  show("support", lacking && `This page cannot reach ${lacking}. ${remedy}`);
}

/** @param {typeof chooseSerial} choose */
async function connect(choose) {
  showProblem("");
  const query = new URLSearchParams({ kind: kind.value, name: name.value, options: options.value });
  const answer = await fetch(`relay/profile?${query}`).catch(() => {
    throw new Error("the gateway does not answer; check that it is running");
  });
  if (!answer.ok) {
    throw new Error(await answer.text());
  }
  /** @type {Profile} */
  const profile = await answer.json();
  const device = await choose(profile);
  session ??= new Session(device, profile, query, token.value.trim(), showProblem);
  stayAwake();
  showStatus();
}

async function stop() {
  await session?.stop();
  session = null;
  showStatus();
}

/** A phone that locks suspends the page. */
function stayAwake() {
  if (session && document.visibilityState === "visible") {
    navigator.wakeLock?.request("screen").catch(() => {});
  }
}

function showStatus() {
  element("choices", HTMLFieldSetElement).disabled = session !== null;
  element("status", HTMLElement).hidden = session === null;
  if (!session) {
    return;
  }
  const { state, heardAt, uplink } = session;
  const sending = state === "connected" && performance.now() - heardAt < SILENT_MILLIS;
  const idle = {
    connecting: "Connecting",
    connected: "Connected, but silent",
    lost: "Lost; trying again",
  };
  show("device-state", sending ? "Sending" : idle[state], sending);
  show("gateway-state", uplink.up ? "Connected" : "Out of reach; trying again", uplink.up);
  const lost = uplink.lostBytes > 0 ? `; ${kilobytes(uplink.lostBytes)} was too old to keep` : "";
  show("delivered", kilobytes(uplink.deliveredBytes) + lost);
  const seconds = Math.round(uplink.waitingMillis / 1000);
  show("waiting", uplink.waitingMillis < BACKLOG_MILLIS ? "Nothing" : `${seconds} s of signal`);
  if (sending && uplink.up && performance.now() - problemAt > PROBLEM_MILLIS) {
    show("problem", "");
  }
}

/** @param {string} problem */
function showProblem(problem) {
  problemAt = performance.now();
  show("problem", problem.charAt(0).toUpperCase() + problem.slice(1));
}

/**
 * @param {string} id
 * @param {string} text
 * @param {boolean} [well] colours the text, if given
 */
function show(id, text, well) {
  const target = element(id, HTMLElement);
  if (target.textContent !== text) {
    target.textContent = text;
  }
  target.dataset.well = String(well);
}

/** @param {number} bytes */
function kilobytes(bytes) {
  return `${(bytes / 1000).toFixed(1)} kB`;
}

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 * @returns {E}
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no ${id}.`);
  }
  return found;
}
