import { byId, setAttributes, setText } from "../dom.js";
import { RANKS, store } from "../store.js";

const PAUSE_MS = 120000;
const NOTHING = 3;
const VOLUME = 0.12;
/** A tone with overtones is easier to place in a room, and harder to mask. */
const HARMONICS = [0, 1, 0.6, 0.45, 0.3, 0.2];

/** When each pulse of a burst starts and how long it lasts, in seconds, and how often bursts come. */
const TONES = {
  HIGH: { hz: [880], starts: [0, 0.2, 0.4, 0.8, 1, 1.8, 2, 2.2, 2.6, 2.8], length: 0.13, every: 6 },
  MEDIUM: { hz: [587], starts: [0, 0.36, 0.72], length: 0.2, every: 12 },
  LOW: { hz: [440], starts: [0, 0.4], length: 0.22, every: 30 },
  OUTAGE: { hz: [784, 523], starts: [0, 0.45, 0.9, 1.35], length: 0.4, every: 5 },
};

/** Sounds the most urgent thing that nobody has acknowledged, and keeps the audio pause. */
export class Sound {
  #audio = new AudioContext();
  /** @type {?GainNode} */
  #burst = null;
  /** @type {?keyof TONES} */
  #playing = null;
  #nextBurstMs = 0;
  /** @type {?{untilMs: number, rank: number, outage: boolean}} */
  #pause = null;

  constructor() {
    byId("audio-pause").addEventListener("click", () => this.togglePause());
    for (const gesture of ["click", "keydown"]) {
      document.addEventListener(gesture, () => this.#audio.resume(), true);
    }
  }

  togglePause() {
    this.#pause = this.#pause ? null : { untilMs: performance.now() + PAUSE_MS, ...urgency() };
    this.refresh();
  }

  refresh() {
    const { priority, rank, outage } = urgency();
    const pause = this.#pause;
    if (
      pause &&
      (performance.now() >= pause.untilMs || rank < pause.rank || outage > pause.outage)
    ) {
      this.#pause = null;
    } else if (pause) {
      // What has been dealt with no longer shields a new alert of its priority.
      Object.assign(pause, { rank, outage });
    }
    const blocked = this.#audio.state !== "running";
    const lost = store.link === "lost";
    const tone = outage && (lost || priority !== "HIGH") ? "OUTAGE" : priority;
    this.#play(this.#pause || blocked ? null : tone);
    byId("sound-blocked").hidden = !blocked;
    this.#showPause();
  }

  #showPause() {
    const left = this.#pause && Math.ceil((this.#pause.untilMs - performance.now()) / 1000);
    const clock = left && `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    setText(byId("audio-pause"), clock ? `Audio paused ${clock}` : "Pause audio");
    setAttributes(byId("audio-pause"), {
      "aria-pressed": String(this.#pause !== null),
      "data-sounding": this.#playing,
    });
  }

  /** @param {?keyof TONES} name */
  #play(name) {
    if (name === this.#playing && performance.now() < this.#nextBurstMs) return;
    this.#burst?.disconnect();
    this.#playing = name;
    this.#burst = name && this.#startBurst(TONES[name]);
    this.#nextBurstMs = name ? performance.now() + TONES[name].every * 1000 : Infinity;
  }

  /** @param {TONES["HIGH"]} tone */
  #startBurst({ hz, starts, length }) {
    const audio = this.#audio;
    const periodicWave = new PeriodicWave(audio, { imag: HARMONICS });
    const voice = new OscillatorNode(audio, { periodicWave });
    const envelope = new GainNode(audio, { gain: 0 });
    const begin = audio.currentTime + 0.02;
    starts.forEach((start, i) => {
      voice.frequency.setValueAtTime(hz[i % hz.length], begin + start);
      envelope.gain.setTargetAtTime(VOLUME, begin + start, 0.008);
      envelope.gain.setTargetAtTime(0, begin + start + length, 0.008);
    });
    voice.connect(envelope).connect(audio.destination);
    voice.start(begin);
    voice.stop(begin + Math.max(...starts) + length + 0.1);
    return envelope;
  }
}

function urgency() {
  const priority = store.alerts.find((alert) => !alert.acknowledgement)?.priority ?? null;
  return { priority, rank: priority ? RANKS[priority] : NOTHING, outage: store.outage() !== "" };
}
