package dev.leadline.recordings.clinical;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.LeadCodes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.NumberList;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SeveralRecordings;
import dev.leadline.recordings.source.StartTimes;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.source.Units;
import dev.leadline.recordings.source.XmlStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * HL7's annotated ECG. Its rhythm series are read, and not the beats that are derived from them.
 */
public final class AecgFormat implements FileFormat {
  private static final String NAME = "HL7 aECG";

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<String> extensions() {
    return List.of(".xml");
  }

  @Override
  public boolean recognises(byte[] head) {
    return XmlStream.root(head).equals("AnnotatedECG");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    try (XmlStream xml = XmlStream.open(file, NAME)) {
      return new Document(file, xml).read(options);
    }
  }

  /** One sequence: either the times of a set, or a lead. */
  private static final class Sequence {
    String code = "";
    String head = "";
    double headSeconds;
    double incrementSeconds = Double.NaN;
    double originMicrovolts;
    double scaleMicrovolts = Double.NaN;
    double[] digits = {};
  }

  /** One pass over a file. */
  private static final class Document {
    private final Path file;
    private final XmlStream xml;
    private long samples;

    Document(Path file, XmlStream xml) {
      this.file = file;
      this.xml = xml;
    }

    Recording read(ReadOptions options) throws IOException {
      List<Series> rhythms = new ArrayList<>();
      while (xml.find("series")) {
        Series series = new Series(file);
        if (readSeries(series) && !series.leads.isEmpty()) {
          rhythms.add(series);
        }
      }
      if (rhythms.isEmpty()) {
        throw UnreadableRecording.invalid(file, NAME, "it holds no rhythm waveform");
      }
      Series chosen = rhythms.get(SeveralRecordings.choose(file, rhythms.size(), options));
      return chosen.leads.recording(chosen.start, new Notes());
    }

    /** Returns whether the series is one of rhythm. */
    private boolean readSeries(Series series) throws IOException {
      int own = xml.depth();
      boolean rhythm = true;
      while (xml.nextWithin(own)) {
        if (xml.is("code") && xml.depth() == own + 1) {
          rhythm = !xml.attribute("code").contains("BEAT");
        } else if (xml.is("derivation") || xml.is("subjectOf")) {
          xml.text(piece -> {});
        } else if (xml.is("low") && xml.depth() == own + 2 && series.start == null) {
          series.start = StartTimes.parse(xml.attribute("value"));
        } else if (xml.is("sequenceSet")) {
          readSet(series);
        }
      }
      return rhythm;
    }

    private void readSet(Series series) throws IOException {
      List<Sequence> sequences = new ArrayList<>();
      for (int own = xml.depth(); xml.nextWithin(own); ) {
        if (xml.is("sequence") && sequences.size() <= Recording.MOST_CHANNELS) {
          sequences.add(readSequence());
        }
      }
      Sequence times =
          sequences.stream()
              .filter(
                  sequence -> sequence.code.startsWith("TIME_") && sequence.incrementSeconds > 0)
              .findFirst()
              .orElseThrow(
                  () ->
                      UnreadableRecording.invalid(file, NAME, "its leads have no even time step"));
      double seconds = series.secondsAt(times);
      for (Sequence lead : sequences) {
        if (!lead.code.startsWith("TIME_") && lead.digits.length > 0) {
          if (Double.isNaN(lead.scaleMicrovolts + lead.originMicrovolts)) {
            throw UnreadableRecording.invalid(
                file, NAME, Text.quoted(lead.code) + " has no scale in volts");
          }
          Arrays.setAll(
              lead.digits, i -> lead.digits[i] * lead.scaleMicrovolts + lead.originMicrovolts);
          Channel channel =
              new Channel(LeadCodes.asLead(lead.code), "uV", 1, Math.abs(lead.scaleMicrovolts));
          series.leads.addAt(seconds, channel, 1 / times.incrementSeconds, lead.digits);
        }
      }
    }

    private Sequence readSequence() throws IOException {
      Sequence sequence = new Sequence();
      for (int own = xml.depth(); xml.nextWithin(own); ) {
        double value = Decimals.parse(xml.attribute("value"));
        String unit = xml.attribute("unit");
        double seconds = value * Units.seconds(unit.isEmpty() ? "s" : unit);
        switch (xml.name()) {
          case "code" -> sequence.code = xml.attribute("code");
          case "head" -> {
            sequence.head = xml.attribute("value");
            sequence.headSeconds = seconds;
          }
          case "increment" -> sequence.incrementSeconds = seconds;
          case "origin" ->
              sequence.originMicrovolts = value == 0 ? 0 : value * Units.microvolts(unit);
          case "scale" -> sequence.scaleMicrovolts = value * Units.microvolts(unit);
          case "digits" -> {
            NumberList digits = new NumberList(file, samples);
            xml.text(digits::accept);
            sequence.digits = digits.finish();
            samples += sequence.digits.length;
          }
          default -> {}
        }
      }
      return sequence;
    }
  }

  /** The leads of one series, which may be spread over sets that start at different times. */
  private static final class Series {
    final Strips leads;
    @Nullable LocalDateTime start;

    Series(Path file) {
      leads = new Strips(file);
    }

    double secondsAt(Sequence times) {
      if (times.code.equals("TIME_RELATIVE")) {
        return Double.isNaN(times.headSeconds) ? 0 : times.headSeconds;
      }
      LocalDateTime at = StartTimes.parse(times.head);
      if (at != null && leads.isEmpty()) {
        start = at;
      }
      return at == null || start == null ? 0 : StartTimes.secondsBetween(start, at);
    }
  }
}
