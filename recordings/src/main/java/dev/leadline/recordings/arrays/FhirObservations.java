package dev.leadline.recordings.arrays;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.LeadCodes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.NumberList;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.StartTimes;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.Units;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The SampledData of FHIR Observations, R4 or R5, alone or in a Bundle. Each lies at its own time.
 */
final class FhirObservations {
  private static final int MDC_LEADS = 256;

  /** One SampledData, with the name that its code gives. */
  private record Series(String name, Map<?, ?> data, Map<?, ?> observation) {}

  private final Path file;
  private final Strips leads;
  private final Notes notes = new Notes();
  private long samples;

  private FhirObservations(Path file) {
    this.file = file;
    leads = new Strips(file);
  }

  /** Returns the recording, or nothing if the tree is no FHIR. */
  static Optional<Recording> read(Path file, List<Object> roots) throws UnreadableRecording {
    List<Series> all = new ArrayList<>();
    collect(roots, Map.of(), all);
    if (!all.isEmpty()) {
      return Optional.of(new FhirObservations(file).recording(all));
    } else if (roots.stream().anyMatch(root -> !text(root, "resourceType").isEmpty())) {
      throw new UnreadableRecording(
          file, "it is FHIR without SampledData; export the ECG's Observation with its waveform");
    }
    return Optional.empty();
  }

  private static void collect(Object node, Map<?, ?> observation, List<Series> found) {
    if (node instanceof List<?> list) {
      list.forEach(item -> collect(item, observation, found));
    } else if (node instanceof Map<?, ?> object) {
      Map<?, ?> owner =
          object.containsKey("resourceType") || observation.isEmpty() ? object : observation;
      if (object.get("valueSampledData") instanceof Map<?, ?> data
          && !text(data, "data").isEmpty()) {
        found.add(new Series(name(object.get("code")), data, owner));
      }
      object.values().forEach(value -> collect(value, owner, found));
    }
  }

  private static String name(@Nullable Object concept) {
    String name = text(concept, "text");
    if (at(concept, "coding") instanceof List<?> codings) {
      for (Object coding : codings) {
        double lead = Decimals.parse(text(coding, "code")) - LeadCodes.MDC_POTENTIAL;
        if (lead >= 0 && lead < MDC_LEADS) {
          return lead == 0 && !name.isEmpty() ? name : LeadCodes.name((int) lead);
        }
        name = name.isEmpty() ? text(coding, "display") : name;
      }
    }
    return name.startsWith("MDC_ECG") ? LeadCodes.asLead(name) : name.isEmpty() ? "Signal" : name;
  }

  private Recording recording(List<Series> all) throws UnreadableRecording {
    double ecgRateHz =
        rateHz(
            all.stream()
                .filter(s -> SignalNames.isEcg(s.name()))
                .findFirst()
                .orElse(all.get(0))
                .data());
    List<Series> kept = new ArrayList<>();
    for (Series series : all) {
      if (SignalNames.isEcg(series.name())
          || !(Math.abs(rateHz(series.data()) / ecgRateHz - 1) > 0.03)) {
        kept.add(series);
      } else {
        notes.add("Left out as of another rate: %s.", series.name());
      }
    }
    if (kept.stream().map(s -> text(s.observation().get("subject"), "reference")).distinct().count()
        > 1) {
      throw new UnreadableRecording(
          file, "it holds the waveforms of several patients; export each to a file of its own");
    }
    LocalDateTime start =
        kept.stream()
            .map(s -> start(s.observation()))
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
    IdentityHashMap<Map<?, ?>, Map<String, Double>> elapsed = new IdentityHashMap<>();
    for (Series series : kept) {
      LocalDateTime own = start(series.observation());
      // A lead that comes again within one Observation goes on where it stopped.
      Map<String, Double> sofar =
          elapsed.computeIfAbsent(series.observation(), key -> new HashMap<>());
      double seconds = own == null || start == null ? 0 : StartTimes.secondsBetween(start, own);
      sofar.merge(
          series.name(),
          add(series, seconds + sofar.getOrDefault(series.name(), 0.0)),
          Double::sum);
    }
    return leads.recording(start, notes);
  }

  /** Adds a series at a time, and returns how long it lasts. */
  private double add(Series series, double seconds) throws UnreadableRecording {
    Map<?, ?> data = series.data();
    NumberList list = new NumberList(file, samples);
    list.accept(text(data, "data"));
    double[] stored = list.finish();
    samples += stored.length;
    int dimensions = (int) number(data, "dimensions", 1);
    if (dimensions < 1 || dimensions > Recording.MOST_CHANNELS || stored.length % dimensions != 0) {
      throw UnreadableRecording.invalid(file, "FHIR", "its samples do not fit their dimensions");
    }
    Object origin = data.get("origin");
    String unit =
        Units.isVoltage(text(origin, "code")) ? text(origin, "code") : text(origin, "unit");
    double factor = number(data, "factor", 1);
    double zero = number(origin, "value", 0);
    if (factor == 0 || !Double.isFinite(factor + zero)) {
      throw UnreadableRecording.invalid(file, "FHIR", "its origin or factor is no usable number");
    }
    for (int d = 0; d < dimensions; d++) {
      int first = d;
      double[] values = new double[stored.length / dimensions];
      Arrays.setAll(values, i -> zero + factor * stored[i * dimensions + first]);
      String name =
          dimensions == 1 ? series.name() : LeadCodes.asLead(series.name() + " " + (d + 1));
      leads.addAt(seconds, new Channel(name, unit, 1, Math.abs(factor)), rateHz(data), values);
    }
    return stored.length / (dimensions * rateHz(data));
  }

  private static double rateHz(Map<?, ?> data) {
    return data.containsKey("interval")
        ? 1 / (number(data, "interval", 0) * Units.seconds(text(data, "intervalUnit")))
        : 1000 / number(data, "period", Double.NaN);
  }

  /** Returns the start in UTC, since strips on both sides of a change of zone must line up. */
  private static @Nullable LocalDateTime start(Map<?, ?> observation) {
    String text =
        text(observation.get("effectivePeriod"), "start")
            + text(observation, "effectiveDateTime")
            + text(observation, "effectiveInstant");
    try {
      return OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
    } catch (DateTimeException e) {
      return StartTimes.parse(text);
    }
  }

  private static @Nullable Object at(@Nullable Object node, String key) {
    return node instanceof Map<?, ?> object ? object.get(key) : null;
  }

  private static String text(@Nullable Object node, String key) {
    return at(node, key) instanceof String text ? text : "";
  }

  private static double number(@Nullable Object node, String key, double otherwise) {
    Object value = at(node, key);
    return value instanceof Double number
        ? number
        : value instanceof String text ? Decimals.parse(text) : otherwise;
  }
}
