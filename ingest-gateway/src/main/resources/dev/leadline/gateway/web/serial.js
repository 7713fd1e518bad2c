/** A device over Web Serial. */

/** @import { Device, Profile } from "./session.js" */

/** Half of what the gateway takes in one message. */
const BUFFER_BYTES = 32 * 1024;

/**
 * Asks the user for a port.
 * @param {Profile} profile
 * @returns {Promise<Device>}
 */
export async function chooseSerial({ baud }) {
  const serial = navigator.serial;
  if (!serial) {
    throw new Error("Serial ports cannot be used here.");
  }
  let port = await serial.requestPort();
  const model = JSON.stringify(port.getInfo());
  const others = (await serial.getPorts()).filter((other) => other !== port);
  /** @type {ReadableStreamDefaultReader<Uint8Array> | null} */
  let reader = null;
  /** @type {WritableStreamDefaultWriter<Uint8Array> | null} */
  let writer = null;
  return {
    async open(onBytes, onLost) {
      // A port that is plugged in again is a new object. With two candidates, either could be
      // another patient's, so neither is taken.
      const present = await serial.getPorts();
      const alike = present.filter((one) => JSON.stringify(one.getInfo()) === model);
      const alone = !others.some((other) => JSON.stringify(other.getInfo()) === model);
      if (!present.includes(port) && alone && alike.length === 1) {
        port = alike[0];
      }
      await port.open({ baudRate: baud, bufferSize: BUFFER_BYTES });
      if (!port.readable || !port.writable) {
        throw new Error("The port has gone; plug it in again.");
      }
      writer = port.writable.getWriter();
      reader = port.readable.getReader();
      readAll(reader, onBytes).then(onLost, onLost);
    },
    async write(bytes) {
      await writer?.write(bytes);
    },
    async close() {
      await reader?.cancel().catch(() => {});
      reader?.releaseLock();
      writer?.releaseLock();
      reader = writer = null;
      await port.close();
    },
  };
}

/**
 * @param {ReadableStreamDefaultReader<Uint8Array>} reader
 * @param {(bytes: Uint8Array<ArrayBuffer>) => void} onBytes
 */
async function readAll(reader, onBytes) {
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    onBytes(read.value.slice());
  }
}
