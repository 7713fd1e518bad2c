package dev.leadline.ecg;

/** The device has reported a new battery charge, from 0 to 100. */
public record Battery(long seenIndex, int percent) implements Finding {}
