package dev.leadline.simulator;

import dev.leadline.recordings.EcgStream;

/** A recording, and the device that plays it. The fleet closes the stream. */
public record Replay(String deviceId, EcgStream stream) {}
