/** A device over Web Bluetooth. */

/** @import { Device, Profile } from "./session.js" */

/** What any Bluetooth link can carry in one write. */
const WRITE_BYTES = 20;

/**
 * Asks the user for a device.
 * @param {Profile} profile
 * @returns {Promise<Device>}
 */
export async function chooseBluetooth({ gatt, advertised }) {
  if (!gatt || !navigator.bluetooth) {
    throw new Error("Bluetooth cannot be used here.");
  }
  const chosen = await navigator.bluetooth.requestDevice({
    filters: [{ services: [gatt.service] }, ...(advertised ? [{ namePrefix: advertised }] : [])],
    optionalServices: [gatt.service],
  });
  const server = chosen.gatt;
  if (!server) {
    throw new Error("This page may not connect to that device.");
  }
  /** @type {BluetoothRemoteGATTCharacteristic | null} */
  let commands = null;
  let listeners = new AbortController();
  return {
    async open(onBytes, onLost) {
      listeners = new AbortController();
      const { signal } = listeners;
      chosen.addEventListener("gattserverdisconnected", onLost, { signal });
      await server.connect();
      const service = await server.getPrimaryService(gatt.service);
      for (const uuid of gatt.notifying) {
        const source = await service.getCharacteristic(uuid);
        source.addEventListener("characteristicvaluechanged", () => onBytes(copy(source.value)), {
          signal,
        });
        await source.startNotifications();
      }
      commands = await service.getCharacteristic(gatt.commands);
    },
    async write(bytes) {
      for (let at = 0; commands && at < bytes.length; at += WRITE_BYTES) {
        const piece = bytes.slice(at, at + WRITE_BYTES);
        await (commands.properties.write
          ? commands.writeValueWithResponse(piece)
          : commands.writeValueWithoutResponse(piece));
      }
    },
    async close() {
      commands = null;
      listeners.abort();
      server.disconnect();
    },
  };
}

/** @param {DataView | undefined} value */
function copy(value = new DataView(new ArrayBuffer(0))) {
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
}
