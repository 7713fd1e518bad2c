package dev.leadline.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadline.recordings.source.LeadCodes;
import dev.leadline.schemas.avro.MeasurementRecord;
import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a part as a FHIR R4 collection: its patient and device, ECG strips and heart rates. */
final class FhirBundle {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final double STRIP_SECONDS = 10;
  private static final String MDC = "urn:iso:std:iso:11073:10101";
  private static final String UCUM = "http://unitsofmeasure.org";
  private static final String CATEGORIES =
      "http://terminology.hl7.org/CodeSystem/observation-category";

  /** MDC_ECG_ELEC_POTL. A standard lead's code is this plus its number. */
  private static final int ECG = LeadCodes.MDC_POTENTIAL;

  private final ExportPart part;
  private final JsonGenerator out;
  private final String patientUrl;
  private final String deviceUrl;
  private final List<DecodedBlock> strip = new ArrayList<>();

  private FhirBundle(ExportPart part, JsonGenerator out) {
    this.part = part;
    this.out = out;
    String patientId = part.period.patientId();
    patientUrl =
        patientId == null ? inStream("wearer", part.firstIndex) : url("patient", patientId);
    deviceUrl = url("device", part.period.deviceId());
  }

  static void write(ExportPart part, OutputStream bytes) throws IOException {
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      FhirBundle bundle = new FhirBundle(part, out);
      out.writeStartObject();
      out.writeStringField("resourceType", "Bundle");
      out.writeStringField("type", "collection");
      out.writeArrayFieldStart("entry");
      bundle.entry(bundle.patientUrl, identified("Patient", part.period.patientId()));
      bundle.entry(bundle.deviceUrl, identified("Device", part.period.deviceId()));
      part.blocks.forEach(bundle::addToStrip);
      bundle.endStrip();
      part.measurements.forEach(bundle::heartRate);
      out.writeEndArray();
      out.writeEndObject();
    }
  }

  private static ObjectNode identified(String type, @Nullable String id) {
    ObjectNode resource = JSON.createObjectNode().put("resourceType", type);
    if (id != null) {
      resource.putArray("identifier").addObject().put("value", id);
    }
    return resource;
  }

  /** A strip ends at a gap, so each one's samples are evenly spaced. */
  private void addToStrip(SampleBlock record) throws IOException {
    DecodedBlock block = new DecodedBlock(record);
    if (!strip.isEmpty()
        && (block.firstIndex() != strip.get(strip.size() - 1).endIndex()
            || block.firstIndex() - strip.get(0).firstIndex() >= STRIP_SECONDS * part.rateHz)) {
      endStrip();
    }
    strip.add(block);
  }

  private void endStrip() throws IOException {
    DecodedBlock first = strip.get(0);
    DecodedBlock last = strip.get(strip.size() - 1);
    double trueRateHz = last.record.getTrueRateHz();
    Instant start = first.record.getFirstSampleAt();
    long micros = Math.round((last.endIndex() - first.firstIndex()) / trueRateHz * 1e6);
    ObjectNode ecg = observation("procedure");
    coded(ecg.putObject("code"), MDC, String.valueOf(ECG)).put("text", "ECG");
    ecg.putObject("effectivePeriod")
        .put("start", TimeRange.text(start))
        .put("end", TimeRange.text(start.plus(micros, ChronoUnit.MICROS)));
    ArrayNode components = ecg.putArray("component");
    for (int c = 0; c < part.channels.size(); c++) {
      String name = part.channels.get(c).name();
      int code = ECG + LeadCodes.number(name);
      ObjectNode lead = components.addObject();
      coded(lead.putObject("code"), MDC, String.valueOf(code))
          .put("text", name.isEmpty() ? "Channel " + (c + 1) : name);
      ObjectNode data = lead.putObject("valueSampledData");
      quantity(data.putObject("origin"), 0, "mV", "mV");
      data.put("period", 1000 / trueRateHz).put("factor", 0.001).put("dimensions", 1);
      data.put("data", wholeMicrovolts(c));
    }
    entry(inStream("ecg", first.firstIndex()), ecg);
    strip.clear();
  }

  private String wholeMicrovolts(int channel) {
    StringJoiner text = new StringJoiner(" ");
    for (DecodedBlock block : strip) {
      for (double value : block.microvolts[channel]) {
        text.add(Double.isFinite(value) ? Long.toString(Math.round(value)) : "E");
      }
    }
    return text.toString();
  }

  private void heartRate(MeasurementRecord measurement) throws IOException {
    if (measurement.getHeartRateBpm() != null) {
      ObjectNode rate = observation("vital-signs");
      coded(rate.putObject("code"), "http://loinc.org", "8867-4").put("text", "Heart rate");
      rate.put("effectiveDateTime", TimeRange.text(measurement.getAt()));
      long bpm = Math.round(measurement.getHeartRateBpm());
      quantity(rate.putObject("valueQuantity"), bpm, "beats/minute", "/min");
      entry(inStream("heart rate", measurement.getIndex()), rate);
    }
  }

  private ObjectNode observation(String category) {
    ObjectNode observation = identified("Observation", null).put("status", "final");
    coded(observation.putArray("category").addObject(), CATEGORIES, category);
    observation.putObject("subject").put("reference", patientUrl);
    observation.putObject("device").put("reference", deviceUrl);
    return observation;
  }

  private static ObjectNode coded(ObjectNode concept, String system, String code) {
    concept.putArray("coding").addObject().put("system", system).put("code", code);
    return concept;
  }

  private static void quantity(ObjectNode quantity, long value, String unit, String code) {
    quantity.put("value", value).put("unit", unit).put("system", UCUM).put("code", code);
  }

  private void entry(String url, ObjectNode resource) throws IOException {
    out.writeTree(JSON.createObjectNode().put("fullUrl", url).set("resource", resource));
  }

  private String inStream(String kind, long index) {
    return url(kind, part.period.deviceId(), part.streamId, Long.toString(index));
  }

  /** The same thing has the same address in every export. */
  private static String url(String... names) {
    return "urn:uuid:" + UUID.nameUUIDFromBytes(String.join("\0", names).getBytes(UTF_8));
  }
}
