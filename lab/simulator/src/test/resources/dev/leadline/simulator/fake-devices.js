// Stands in for Web Bluetooth and Web Serial, and lets a test cut the page's network.
(() => {
  const fake = (window.fake = { written: "", deaf: false, emit: (hex) => deliver(bytesOf(hex)) });
  const bytesOf = (hex) => Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
  const record = async (bytes) => {
    fake.written += [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  };
  let deliver = () => {};

  function strap(allowedServices) {
    const device = new EventTarget();
    const characteristic = (uuid) =>
      Object.assign(new EventTarget(), {
        properties: { write: true },
        writeValueWithResponse: record,
        async startNotifications() {
          if (uuid.startsWith("fb005c82")) {
            deliver = (bytes) => {
              this.value = new DataView(bytes.buffer);
              this.dispatchEvent(new Event("characteristicvaluechanged"));
            };
          }
        },
      });
    device.gatt = {
      connect: async () => {},
      disconnect: () => (deliver = () => {}),
      async getPrimaryService(uuid) {
        if (!allowedServices.includes(uuid)) {
          throw new DOMException("The service was not asked for.", "SecurityError");
        }
        return { getCharacteristic: async (name) => characteristic(name) };
      },
    };
    fake.lose = () => device.dispatchEvent(new Event("gattserverdisconnected"));
    return device;
  }

  // As in Chrome, a port that is plugged in again is a new object.
  function plugIn() {
    const port = {
      getInfo: () => ({ usbVendorId: 0x403, usbProductId: 0x6015 }),
      async open({ baudRate }) {
        if (port !== present || port.readable) {
          throw new DOMException("Failed to open serial port.", "NetworkError");
        }
        fake.baud = baudRate;
        port.writable = new WritableStream({ write: record });
        port.readable = new ReadableStream({
          start(controller) {
            deliver = (bytes) => controller.enqueue(bytes);
            fake.lose = () => {
              controller.error(new DOMException("The device has been lost.", "NetworkError"));
              present = plugIn();
            };
          },
        });
      },
      async close() {
        if (port.readable?.locked || port.writable?.locked) {
          throw new TypeError("Cannot close a locked stream.");
        }
        port.readable = port.writable = null;
      },
    };
    return port;
  }
  let present = plugIn();

  Object.defineProperties(navigator, {
    bluetooth: { value: { requestDevice: async (asked) => strap(asked.optionalServices) } },
    serial: { value: { requestPort: async () => present, getPorts: async () => [present] } },
  });

  const sockets = [];
  let online = true;
  fake.network = (up) => {
    online = up;
    sockets.splice(0, up ? 0 : sockets.length).forEach((socket) => socket.close());
  };
  window.WebSocket = class extends WebSocket {
    constructor(url, protocols) {
      super(online ? url : new URL("/nowhere", url), protocols);
      sockets.push(this);
      this.addEventListener("message", (event) => fake.deaf && event.stopImmediatePropagation());
    }
  };
})();
