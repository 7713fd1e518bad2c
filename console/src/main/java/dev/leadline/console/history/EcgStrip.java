package dev.leadline.console.history;

import dev.leadline.console.live.Wave;
import java.time.Instant;
import java.util.List;

/**
 * A stretch of a wearer's pre-filtered leads. It has no leads if nothing was recorded then.
 *
 * @param rateHz values per second of true time
 * @param beats with their seconds from {@code startAt}
 */
public record EcgStrip(
    Instant startAt, double seconds, double rateHz, List<Wave.Lead> leads, List<Wave.Mark> beats) {}
