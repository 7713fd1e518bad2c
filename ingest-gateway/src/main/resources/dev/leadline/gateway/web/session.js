/** Keeps one device open and started, and passes its bytes to the gateway. */

import { Uplink } from "./uplink.js";

/**
 * @typedef {object} Profile what the gateway knows of a kind of device
 * @property {string} kind
 * @property {string} advertised how its Bluetooth name begins, or nothing
 * @property {string[]} start commands in hex
 * @property {string[]} stop commands in hex
 * @property {number} commandMillis the time between commands
 * @property {number} startUpSeconds how much longer than usual its first bytes may take
 * @property {number} baud 0 if it has no serial port
 * @property {{service: string, commands: string, notifying: string[]} | null} gatt
 */

/**
 * @typedef {object} Device one that the user has chosen; it can be opened again after a loss
 * @property {(onBytes: (bytes: Uint8Array<ArrayBuffer>) => void, onLost: () => void) => Promise<void>} open
 * @property {(bytes: Uint8Array<ArrayBuffer>) => Promise<void>} write
 * @property {() => Promise<void>} close
 */

const FIRST_RETRY_MILLIS = 500;
const LONGEST_RETRY_MILLIS = 8000;
const SILENCE_SECONDS = 15;

export class Session {
  /** @type {"connecting" | "connected" | "lost"} */
  state = "connecting";
  /** When the device last sent anything. */
  heardAt = -Infinity;
  uplink;

  #device;
  #profile;
  #onProblem;
  #stopped = false;
  #wake = () => {};
  #writes = Promise.resolve();
  #running;

  /**
   * @param {Device} device
   * @param {Profile} profile
   * @param {URLSearchParams} query the device's kind, name and options
   * @param {string} token the device's, or nothing
   * @param {(problem: string) => void} onProblem
   */
  constructor(device, profile, query, token, onProblem) {
    this.#device = device;
    this.#profile = profile;
    this.#onProblem = onProblem;
    // An acknowledgement that cannot be written is replaced by the next.
    this.uplink = new Uplink(
      query,
      token,
      (bytes) => this.#write(bytes).catch(() => {}),
      onProblem,
    );
    this.#running = this.#keep();
  }

  /** Tells the device to stop, since a strap that is left running drains its battery. */
  async stop() {
    this.#stopped = true;
    this.#wake();
    if (this.state === "connecting") {
      await this.#device.close().catch(() => {});
    }
    await this.#running;
    this.uplink.close();
  }

  async #keep() {
    let retryMillis = FIRST_RETRY_MILLIS;
    while (!this.#stopped) {
      try {
        await this.#use();
        retryMillis = FIRST_RETRY_MILLIS;
      } catch (error) {
        if (!this.#stopped) {
          this.#onProblem(error instanceof Error ? error.message : String(error));
        }
      }
      this.state = "lost";
      await this.#device.close().catch(() => {});
      await this.#pause(retryMillis);
      retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis);
    }
  }

  /** Returns when the device is lost or silent, or the user stops. */
  async #use() {
    let lost = false;
    this.state = "connecting";
    await this.#device.open(
      (bytes) => {
        this.heardAt = performance.now();
        this.uplink.send(bytes);
      },
      () => {
        lost = true;
        this.#wake();
      },
    );
    this.state = "connected";
    await this.#command(this.#profile.start);
    const dueAt = performance.now() + 1000 * this.#profile.startUpSeconds;
    const quietMillis = () => performance.now() - Math.max(dueAt, this.heardAt);
    while (!lost && !this.#stopped && quietMillis() < 1000 * SILENCE_SECONDS) {
      await this.#pause(1000);
    }
    if (!lost) {
      await this.#command(this.#profile.stop);
    }
  }

  /** @param {string[]} commands in hex */
  async #command(commands) {
    for (const hex of commands) {
      await this.#write(Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16)));
      await new Promise((resolve) => setTimeout(resolve, this.#profile.commandMillis));
    }
  }

  /**
   * Writes one thing at a time, as Bluetooth demands.
   * @param {Uint8Array<ArrayBuffer>} bytes
   */
  #write(bytes) {
    const written = this.#writes.then(() => this.#device.write(bytes));
    this.#writes = written.catch(() => {});
    return written;
  }

  /**
   * @param {number} millis
   * @returns {Promise<void>}
   */
  #pause(millis) {
    return new Promise((resolve) => {
      this.#wake = resolve;
      setTimeout(resolve, this.#stopped ? 0 : millis);
    });
  }
}
