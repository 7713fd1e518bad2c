package dev.leadline.recordings.clinical;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.LeadCodes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.StartTimes;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.XmlStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** GE MUSE's XML export. Its rhythm waveform is read, with the leads that it stores. */
public final class MuseFormat implements FileFormat {
  private static final String NAME = "GE MUSE XML";
  private static final Pattern DATE = Pattern.compile("(\\d\\d)-(\\d\\d)-(\\d{4})");

  /** The fields of a waveform or a lead, by name. */
  private record Fields(Map<String, String> values) {
    Fields() {
      this(new HashMap<>());
    }

    void take(XmlStream xml) throws IOException {
      String name = xml.name();
      values.put(name, xml.text().strip());
    }

    String text(String name) {
      return values.getOrDefault(name, "");
    }

    double number(String name, double otherwise) {
      return text(name).isEmpty() ? otherwise : Decimals.parse(text(name));
    }
  }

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
    return XmlStream.root(head).equals("RestingECG");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    Notes notes = new Notes();
    Strips leads = new Strips(file);
    Fields test = new Fields();
    try (XmlStream xml = XmlStream.open(file, NAME)) {
      while (xml.nextWithin(0)) {
        if (xml.is("AcquisitionDate") || xml.is("AcquisitionTime")) {
          test.take(xml);
        } else if (xml.is("Waveform") && leads.isEmpty()) {
          readWaveform(file, xml, leads, notes);
        }
      }
    }
    if (leads.isEmpty()) {
      throw UnreadableRecording.invalid(file, NAME, "it holds no rhythm waveform");
    }
    String date = DATE.matcher(test.text("AcquisitionDate")).replaceFirst("$3-$1-$2");
    return leads.recording(StartTimes.parse(date + "T" + test.text("AcquisitionTime")), notes);
  }

  private static void readWaveform(Path file, XmlStream xml, Strips leads, Notes notes)
      throws IOException {
    Fields waveform = new Fields();
    long samples = 0;
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      if (!xml.is("LeadData")) {
        waveform.take(xml);
      } else if (waveform.text("WaveformType").equalsIgnoreCase("Rhythm")) {
        Fields lead = new Fields();
        byte[] bytes = readLead(file, xml, lead, samples);
        double step = lead.number("LeadAmplitudeUnitsPerBit", Double.NaN);
        if (!(step > 0) || lead.number("LeadSampleSize", 2) != 2) {
          throw UnreadableRecording.invalid(
              file, NAME, "a lead has no scale, or its samples are not of 2 bytes");
        }
        double[] values =
            NumberType.INT16.readAll(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), step);
        samples += values.length;
        String name = LeadCodes.asLead(lead.text("LeadID"));
        CRC32 crc = new CRC32();
        crc.update(bytes);
        double sum = (double) crc.getValue();
        if (lead.number("LeadSampleCountTotal", values.length) != values.length
            || lead.number("LeadDataCRC32", sum) != sum) {
          notes.add(
              "The samples of %s do not match their count or checksum, so they may be damaged.",
              name);
        }
        double rateHz =
            waveform.number("SampleBase", Double.NaN)
                * Math.pow(10, waveform.number("SampleExponent", 0));
        if (lead.number("LeadTimeOffset", 0) != 0 || lead.number("LeadOffsetFirstSample", 0) != 0) {
          throw new UnreadableRecording(
              file,
              "its leads were recorded one after another, which is not read; export it as HL7 aECG");
        }
        leads.addAt(0, new Channel(name, lead.text("LeadAmplitudeUnits"), 1, step), rateHz, values);
      }
    }
  }

  private static byte[] readLead(Path file, XmlStream xml, Fields lead, long heldSamples)
      throws IOException {
    StringBuilder base64 = new StringBuilder();
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      if (xml.is("WaveFormData")) {
        xml.text(
            piece -> Strips.checkSize(file, heldSamples + base64.append(piece).length() * 3L / 8));
      } else {
        lead.take(xml);
      }
    }
    try {
      return Base64.getMimeDecoder().decode(base64.toString());
    } catch (IllegalArgumentException e) {
      throw UnreadableRecording.invalid(file, NAME, "a lead's samples are not Base64");
    }
  }
}
