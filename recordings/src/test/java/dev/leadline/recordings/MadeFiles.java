package dev.leadline.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Writes a lead at 250 Hz, in microvolts, in each format that is only read. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
final class MadeFiles {
  private MadeFiles() {}

  /** Returns whether the format's example can show a missing sample. */
  static boolean keepsGaps(String format) {
    return !format.matches("HL7.*|GE.*|SCP.*|Kardia.*");
  }

  static byte[] of(String format, double[] signal) throws IOException {
    return switch (format) {
      case "HL7 aECG" -> aecg(signal).getBytes(UTF_8);
      case "GE MUSE XML" -> muse(signal).getBytes(UTF_8);
      case "DICOM" -> dicom(signal, true, ByteOrder.LITTLE_ENDIAN);
      case "SCP-ECG" -> scp(signal, 2, "default");
      case "ISHNE" -> ishne(signal);
      case "Kardia ATC" -> atc(signal);
      case "MATLAB" ->
          mat(false, matrix("ECG", 1, signal), matrix("fs", 1, 250), text("units", "uV"));
      case "JSON" ->
          ("{\"fs\": 250, \"unit\": \"uV\", \"ECG\": "
                  + Arrays.toString(signal).replace("NaN", "null")
                  + "}")
              .getBytes(UTF_8);
      case "Leadline's Parquet" -> parquet(signal);
      default -> throw new IllegalArgumentException("MadeFiles needs a case for " + format);
    };
  }

  static String aecg(double[] signal) {
    String set =
        """
        <component><sequenceSet>
        <component><sequence><code code="TIME_ABSOLUTE"/>
        <value><head value="20240501073012.000"/><increment value="4" unit="ms"/></value></sequence></component>
        <component><sequence><code code="MDC_ECG_LEAD_I"/>
        <value><origin value="0.01" unit="mV"/><scale value="0.5" unit="uV"/><digits>%s</digits></value>
        </sequence></component></sequenceSet></component>
        """;
    String digits =
        Arrays.stream(signal)
            .mapToObj(v -> "" + Math.round((v - 10) * 2))
            .collect(Collectors.joining(" "));
    return "<?xml version='1.0'?><!-- <x> --><AnnotatedECG xmlns='urn:hl7-org:v3'><component><series><code code='RHYTHM'/>"
        + set.formatted(digits)
        + "<derivation><derivedSeries>"
        + set.formatted("1 2 3")
        + "</derivedSeries></derivation></series></component></AnnotatedECG>";
  }

  static String muse(double[] signal) {
    String waveform =
        """
        <Waveform><WaveformType>%s</WaveformType><SampleBase>25</SampleBase><SampleExponent>1</SampleExponent>
        <LeadData><LeadAmplitudeUnitsPerBit>0,5</LeadAmplitudeUnitsPerBit><LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits>
        <LeadID>I</LeadID><WaveFormData>%s</WaveFormData></LeadData></Waveform>
        """;
    return "<?xml version='1.0'?><!DOCTYPE RestingECG SYSTEM 'restecg.dtd'><RestingECG>"
        + waveform.formatted("Median", "AAAAAA==")
        + waveform.formatted(
            "Rhythm",
            Base64.getMimeEncoder().encodeToString(halves(signal, ByteOrder.LITTLE_ENDIAN)))
        + "</RestingECG>";
  }

  static byte[] ishne(double[] signal) {
    ByteBuffer header =
        buffer(522).put("ISHNE1.0".getBytes(UTF_8)).putInt(14, signal.length).putInt(22, 522);
    header
        .putShort(156, (short) 1)
        .putShort(158, (short) 5)
        .putShort(206, (short) 500)
        .putShort(272, (short) 250);
    return join(header.array(), halves(signal, header.order()));
  }

  static byte[] atc(double[] signal) {
    byte[] format = buffer(8).put((byte) 1).putShort((short) 250).putShort((short) 500).array();
    return join(
        "ALIVE\0\0\0\3\0\0\0".getBytes(UTF_8),
        atcBlock("fmt ", format),
        atcBlock("ecg ", halves(signal, ByteOrder.LITTLE_ENDIAN)));
  }

  private static byte[] atcBlock(String name, byte[] data) {
    byte[] block = join(name.getBytes(UTF_8), ints(data.length), data);
    return join(block, ints(IntStream.range(0, block.length).map(i -> block[i] & 0xFF).sum()));
  }

  /** The tables are "none", "default", or "own": 0 for a zero, and 10 before 16 bits. */
  static byte[] scp(double[] signal, int differences, String tables) {
    StringBuilder bits = new StringBuilder();
    for (int i = 0; i < signal.length; i++) {
      double predicted =
          i < differences || differences == 0
              ? 0
              : differences == 1 ? signal[i - 1] : 2 * signal[i - 1] - signal[i - 2];
      int value = (int) (signal[i] - predicted);
      if (tables.equals("none")) {
        bits.append(binary(Short.reverseBytes((short) value), 16));
      } else if (value == 0) {
        bits.append('0');
      } else if (tables.equals("own")) {
        bits.append("10").append(binary(value, 16));
      } else if (Math.abs(value) <= 8) {
        bits.append("1".repeat(Math.abs(value))).append(value < 0 ? "01" : "00");
      } else {
        bits.append(
            value == (byte) value
                ? "1111111110" + binary(value, 8)
                : "1111111111" + binary(value, 16));
      }
    }
    bits.append("0".repeat(-bits.length() & 15));
    byte[] data = new byte[bits.length() / 8];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) Integer.parseInt(bits.substring(8 * i, 8 * i + 8), 2);
    }
    Map<Integer, byte[]> sections = new TreeMap<>();
    if (!tables.equals("none")) {
      sections.put(
          2,
          tables.equals("own")
              ? join(
                  shorts(1, 2),
                  new byte[] {1, 1, 1, 0, 0},
                  ints(0),
                  new byte[] {2, 18, 1, 0, 0},
                  ints(1))
              : shorts(19_999));
    }
    sections.put(3, join(new byte[] {1, 4}, ints(1, signal.length), new byte[] {1, 0}));
    sections.put(6, join(shorts(1000, 4000, differences, data.length), data));
    byte[] pointers = {};
    byte[] body = {};
    for (Map.Entry<Integer, byte[]> section : sections.entrySet()) {
      byte[] whole = scpSection(section.getKey(), section.getValue());
      pointers =
          join(
              pointers,
              shorts(section.getKey()),
              ints(whole.length, 23 + 10 * sections.size() + body.length));
      body = join(body, whole);
    }
    byte[] rest = join(scpSection(0, pointers), body);
    byte[] record = join(ints(rest.length + 6), rest);
    int crc = 0xFFFF;
    for (byte b : record) {
      int x = ((crc >> 8) ^ b) & 0xFF;
      x ^= x >> 4;
      crc = ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xFFFF;
    }
    return join(shorts(crc), record);
  }

  private static byte[] scpSection(int id, byte[] data) {
    return join(shorts(0, id), ints(16 + data.length), "\24\24SCPECG".getBytes(UTF_8), data);
  }

  private static String binary(int value, int bits) {
    return Integer.toBinaryString((value & ((1 << bits) - 1)) | (1 << bits)).substring(1);
  }

  static byte[] dicom(double[] signal, boolean explicit, ByteOrder order) {
    DicomSyntax syntax = new DicomSyntax(explicit, order);
    String uid =
        "1.2.840.10008.1.2" + (!explicit ? "" : order == ByteOrder.BIG_ENDIAN ? ".2" : ".1");
    return join(
        new byte[128],
        "DICM".getBytes(UTF_8),
        new DicomSyntax(true, ByteOrder.LITTLE_ENDIAN).text(0x0002_0010, uid),
        syntax.sequence(
            0x5400_0100,
            syntax.group("MEDIAN BEAT", new double[9]),
            syntax.group("RHYTHM", signal)));
  }

  private record DicomSyntax(boolean explicit, ByteOrder order) {
    byte[] group(String label, double[] signal) {
      byte[] channel =
          join(
              sequence(0x003A_0208, text(0x0008_0100, "2:1")),
              text(0x003A_0210, "0.25"),
              sequence(0x003A_0211, text(0x0008_0100, "uV")),
              text(0x003A_0212, "2"));
      return join(
          element(0x003A_0005, "US", buffer(2).order(order).putShort((short) 1).array()),
          element(0x003A_0010, "UL", buffer(4).order(order).putInt(signal.length).array()),
          text(0x003A_001A, "250"),
          text(0x003A_0020, label),
          sequence(0x003A_0200, channel),
          text(0x5400_1006, "SS"),
          element(0x5400_100A, "OW", halves(new double[] {Double.NaN}, order)),
          element(0x5400_1010, "OW", halves(signal, order)));
    }

    byte[] text(int tag, String text) {
      return element(tag, "LO", (text + " ".repeat(text.length() % 2)).getBytes(UTF_8));
    }

    /** The explicit form gets undefined lengths, and the implicit one stated lengths. */
    byte[] sequence(int tag, byte[]... items) {
      byte[] all = {};
      for (byte[] item : items) {
        all =
            join(
                all,
                start(0xFFFE_E000, "", explicit ? -1 : item.length),
                item,
                explicit ? start(0xFFFE_E00D, "", 0) : new byte[0]);
      }
      return explicit
          ? join(start(tag, "SQ", -1), all, start(0xFFFE_E0DD, "", 0))
          : element(tag, "SQ", all);
    }

    byte[] element(int tag, String form, byte[] value) {
      return join(start(tag, form, value.length), value);
    }

    byte[] start(int tag, String form, int length) {
      ByteBuffer start =
          buffer(12).order(order).putShort((short) (tag >> 16)).putShort((short) tag);
      if (!explicit || form.isEmpty()) {
        start.putInt(length);
      } else if (form.matches("SQ|OW")) {
        start.put(form.getBytes(UTF_8)).putShort((short) 0).putInt(length);
      } else {
        start.put(form.getBytes(UTF_8)).putShort((short) length);
      }
      return Arrays.copyOf(start.array(), start.position());
    }
  }

  static byte[] mat(boolean packed, byte[]... arrays) throws IOException {
    byte[] file = "%-124s\0\1IM".formatted("MATLAB 5.0 MAT-file").getBytes(UTF_8);
    for (byte[] array : arrays) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = new DeflaterOutputStream(bytes)) {
        out.write(array);
      }
      file = packed ? join(file, ints(15, bytes.size()), bytes.toByteArray()) : join(file, array);
    }
    return file;
  }

  static byte[] matrix(String name, int rows, double... values) {
    return matArray(6, name, rows, values.length / rows, matElement(9, doubles(values)));
  }

  static byte[] text(String name, String text) {
    return matArray(4, name, 1, text.length(), matElement(4, shorts(text.chars().toArray())));
  }

  static byte[] structure(String name, List<String> fields, byte[]... values) {
    String names =
        fields.stream()
            .map(field -> field + "\0".repeat(16 - field.length()))
            .collect(Collectors.joining());
    return matArray(
        2,
        name,
        1,
        1,
        join(ints(0x4_0005, 16), matElement(1, names.getBytes(UTF_8)), join(values)));
  }

  private static byte[] matArray(int kind, String name, int rows, int columns, byte[] data) {
    return matElement(
        14,
        join(
            matElement(6, ints(kind, 0)),
            matElement(5, ints(rows, columns)),
            matElement(1, name.getBytes(UTF_8)),
            data));
  }

  private static byte[] matElement(int type, byte[] data) {
    return join(ints(type, data.length), data, new byte[-data.length & 7]);
  }

  static byte[] level4(String name, double... values) {
    return join(
        ints(0, 1, values.length, 0, name.length() + 1),
        (name + "\0").getBytes(UTF_8),
        doubles(values));
  }

  static byte[] parquet(double[] signal) throws IOException {
    int[] rows = IntStream.range(0, signal.length).filter(i -> !Double.isNaN(signal[i])).toArray();
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    columns.put("time_s", i -> i / 250.0);
    columns.put("time_utc", i -> i * 4000);
    columns.put("sample_index", i -> i + 77);
    columns.put("ECG_uv", i -> signal[i]);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write("PAR1".getBytes(UTF_8));
    List<SchemaElement> schema = new ArrayList<>(List.of(new SchemaElement("samples")));
    List<ColumnChunk> chunks = new ArrayList<>();
    byte[] levels = new byte[(rows.length + 7) / 8];
    Arrays.fill(levels, (byte) -1);
    for (String name : columns.keySet()) {
      int start = out.size();
      byte[] page =
          Examples.gzip(
              join(
                  ints(levels.length),
                  levels,
                  doubles(IntStream.of(rows).mapToDouble(columns.get(name)).toArray())));
      Util.writePageHeader(new PageHeader(PageType.DATA_PAGE, 0, page.length), out);
      out.write(page);
      schema.add(new SchemaElement(name));
      chunks.add(
          new ColumnChunk(0)
              .setMeta_data(
                  new ColumnMetaData(
                      Type.DOUBLE,
                      List.of(),
                      List.of(name),
                      CompressionCodec.GZIP,
                      rows.length,
                      0,
                      out.size() - start,
                      start)));
    }
    int start = out.size();
    Util.writeFileMetaData(
        new FileMetaData(1, schema, rows.length, List.of(new RowGroup(chunks, 0, rows.length)))
            .setCreated_by("Leadline"),
        out);
    return join(out.toByteArray(), ints(out.size() - start), "PAR1".getBytes(UTF_8));
  }

  /** Returns 16-bit counts of half a microvolt, with the lowest for a missing sample. */
  private static byte[] halves(double[] signal, ByteOrder order) {
    ByteBuffer bytes = buffer(2 * signal.length).order(order);
    Arrays.stream(signal)
        .forEach(v -> bytes.putShort(Double.isNaN(v) ? Short.MIN_VALUE : (short) (2 * v)));
    return bytes.array();
  }

  private static byte[] doubles(double... values) {
    ByteBuffer bytes = buffer(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = buffer(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] shorts(int... values) {
    ByteBuffer bytes = buffer(2 * values.length);
    IntStream.of(values).forEach(value -> bytes.putShort((short) value));
    return bytes.array();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
