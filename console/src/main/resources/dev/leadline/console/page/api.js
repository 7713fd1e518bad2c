/** @import { Patient } from "./types.js" */

const LONGEST_WAIT_MS = 20000;

export class NotSignedIn extends Error {}

/**
 * Calls the API. It fails with an error whose message is a sentence for the operator.
 *
 * @param {string} method
 * @param {string} path under /api
 * @param {{body?: unknown, seen?: Patient}} options `seen` refuses a change to anyone else
 * @returns {Promise<{json: any, total: number, next: string}>} `next` is the next page's query
 */
export async function request(method, path, { body, seen } = {}) {
  const headers = new Headers();
  if (body !== undefined) headers.set("Content-Type", "application/json");
  if (seen) headers.set("If-Match", `"${seen.revision}"`);
  const signal = AbortSignal.timeout(LONGEST_WAIT_MS);
  let response, json;
  try {
    response = await fetch(`api/${path}`, { method, headers, body: JSON.stringify(body), signal });
    json = await response.json();
  } catch {
    throw new Error("The console does not answer. Try again when it is back.");
  }
  if (!response.ok) throw new (response.status === 401 ? NotSignedIn : Error)(json.message);
  const next = response.headers.get("Link")?.match(/\?([^>]*)>/)?.[1] ?? "";
  return { json, total: Number(response.headers.get("X-Total-Count")), next };
}

/** @param {string} path under /api */
export async function get(path) {
  return (await request("GET", path)).json;
}

/** @param {string} deviceId */
export function patientPath(deviceId) {
  return `patients/${encodeURIComponent(deviceId)}`;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** Loads one thing again and again, and drops an answer that a later request has overtaken. */
export class Loader {
  #latest = 0;
  #startedMs = -Infinity;
  #busy = false;

  /**
   * @template T
   * @param {Promise<T>} answer
   * @param {(value: T) => void} show
   * @param {(message: string) => void} fail
   */
  async load(answer, show, fail) {
    const turn = ++this.#latest;
    this.#startedMs = performance.now();
    this.#busy = true;
    try {
      const value = await answer;
      if (turn === this.#latest) show(value);
    } catch (error) {
      if (turn === this.#latest) fail(messageOf(error));
    } finally {
      if (turn === this.#latest) this.#busy = false;
    }
  }

  /** @param {number} everyMs */
  due(everyMs) {
    return !this.#busy && performance.now() - this.#startedMs >= everyMs;
  }

  cancel() {
    this.#latest++;
    this.#busy = false;
  }
}
