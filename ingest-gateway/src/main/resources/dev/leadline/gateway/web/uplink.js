/** The WebSocket to the gateway. Messages are kept until it has sent a receipt for them. */

const KEEP_MILLIS = 5 * 60 * 1000;
const KEEP_BYTES = 16 * 1024 * 1024;
const FIRST_RETRY_MILLIS = 250;
const LONGEST_RETRY_MILLIS = 4000;

/** Receipts come every second. A network that drops often says nothing at all. */
const SILENCE_MILLIS = 5000;

export class Uplink {
  /** Whether the gateway is answering. */
  up = false;
  deliveredBytes = 0;
  keptBytes = 0;
  lostBytes = 0;

  /** @type {{bytes: Uint8Array<ArrayBuffer>, at: number}[]} */
  #kept = [];
  /** The number of the oldest message that is kept. */
  #first = 0;
  /** @type {WebSocket | null} */
  #socket = null;
  #retryMillis = FIRST_RETRY_MILLIS;
  #timer = 0;
  #url;
  #protocols;
  #onBytes;
  #onProblem;

  /**
   * @param {URLSearchParams} device its kind, name and options
   * @param {string} token the device's, or nothing. It stays out of the URL, which proxies log
   * @param {(bytes: Uint8Array<ArrayBuffer>) => void} onBytes takes bytes for the device
   * @param {(problem: string) => void} onProblem takes what the gateway finds wrong
   */
  constructor(device, token, onBytes, onProblem) {
    this.#url = new URL(`stream?${device}`, location.href);
    this.#url.protocol = location.protocol === "https:" ? "wss:" : "ws:";
    this.#url.searchParams.set("session", crypto.randomUUID());
    this.#protocols = token ? ["leadline", `leadline.token.${token}`] : [];
    this.#onBytes = onBytes;
    this.#onProblem = onProblem;
    this.#connect();
  }

  /** Returns how old the oldest message without a receipt is. */
  get waitingMillis() {
    return this.#kept.length === 0 ? 0 : performance.now() - this.#kept[0].at;
  }

  /** @param {Uint8Array<ArrayBuffer>} bytes one notification, or one read of a serial port */
  send(bytes) {
    this.#kept.push({ bytes, at: performance.now() });
    this.keptBytes += bytes.length;
    if (this.#socket?.readyState === WebSocket.OPEN) {
      this.#socket.send(bytes);
    }
    while (this.waitingMillis > KEEP_MILLIS || this.keptBytes > KEEP_BYTES) {
      this.lostBytes += this.#forget(1);
    }
  }

  close() {
    clearTimeout(this.#timer);
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close(1000);
    }
    this.#socket = null;
    this.up = false;
  }

  #connect() {
    this.#url.searchParams.set("from", String(this.#first));
    const from = this.#first;
    const socket = new WebSocket(this.#url, this.#protocols);
    this.#socket = socket;
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      if (from === this.#first) {
        this.#kept.forEach((message) => socket.send(message.bytes));
      } else {
        // Old messages were dropped meanwhile, so the address names the wrong first one.
        this.close();
        this.#connect();
      }
    };
    socket.onmessage = (event) => this.#receive(event.data);
    socket.onclose = () => this.#retry();
    this.#after(SILENCE_MILLIS, () => this.#retry());
  }

  /** @param {string | ArrayBuffer} data */
  #receive(data) {
    this.#after(SILENCE_MILLIS, () => this.#retry());
    if (typeof data !== "string") {
      this.#onBytes(new Uint8Array(data));
      return;
    }
    /** @type {{received?: number, problem?: string}} */
    const message = JSON.parse(data);
    if (message.problem) {
      this.#onProblem(message.problem);
    }
    if (message.received !== undefined) {
      this.up = true;
      this.#retryMillis = FIRST_RETRY_MILLIS;
      this.deliveredBytes += this.#forget(message.received - this.#first);
    }
  }

  #retry() {
    this.close();
    this.#after(this.#retryMillis, () => this.#connect());
    this.#retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * this.#retryMillis);
  }

  /**
   * @param {number} count how many of the oldest messages to let go
   * @returns {number} their size in bytes
   */
  #forget(count) {
    const gone = this.#kept.splice(0, Math.max(0, count));
    const bytes = gone.reduce((sum, message) => sum + message.bytes.length, 0);
    this.#first += gone.length;
    this.keptBytes -= bytes;
    return bytes;
  }

  /**
   * @param {number} millis
   * @param {() => void} action takes the place of whatever was due
   */
  #after(millis, action) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(action, millis);
  }
}
