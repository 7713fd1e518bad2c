package dev.leadline.ecg;

/**
 * A stretch in which no channel had a sample. It is reported once, when samples resume or the
 * stream ends, and is the same whether the samples were NaN or never given.
 */
public record Gap(long seenIndex, double startSeconds, double endSeconds) implements Finding {}
