package dev.leadline.reports.results;

import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Measurement.Lead;
import dev.leadline.recordings.CsvCells;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;

/** The rows of measurements.csv: one for each window and lead. */
final class MeasurementRows {
  private record Column(String title, Cell cell) {}

  @FunctionalInterface
  private interface Cell {
    void append(StringBuilder row, Measurement measurement, Lead lead);
  }

  private static final List<Column> COLUMNS =
      List.of(
          number("time_s", 3, (m, lead) -> m.endSeconds()),
          new Column("lead", (row, m, lead) -> row.append(CsvCells.text(lead.name()))),
          word("best_lead", (m, lead) -> m.leads().indexOf(lead) == m.bestLead()),
          word("quality", (m, lead) -> lead.quality().grade()),
          word("quality_cause", (m, lead) -> lead.quality().cause()),
          number("heart_rate_bpm", 1, (m, lead) -> m.heartRateBpm()),
          word("rhythm", (m, lead) -> m.rhythm()),
          number("af_burden_percent", 1, (m, lead) -> m.afBurdenPercent()),
          number("sdnn_ms", 1, (m, lead) -> m.hrv().sdnnMs()),
          number("rmssd_ms", 1, (m, lead) -> m.hrv().rmssdMs()),
          number("pnn50_percent", 1, (m, lead) -> m.hrv().pnn50Percent()),
          number("iqrnn_ms", 1, (m, lead) -> m.hrv().iqrnnMs()),
          number("rms_ms", 1, (m, lead) -> m.hrv().rmsMs()),
          number("lf_ms2", 1, (m, lead) -> m.hrv().lfMs2()),
          number("hf_ms2", 1, (m, lead) -> m.hrv().hfMs2()),
          number("hrv_usable_percent", 1, (m, lead) -> m.hrv().usablePercent()),
          number("snr", 2, (m, lead) -> lead.ratios().snr()),
          number("pqrs_percent", 1, (m, lead) -> lead.ratios().pqrsPercent()),
          number("tqrs_percent", 1, (m, lead) -> lead.ratios().tqrsPercent()),
          number("wavelet_snr_db", 1, (m, lead) -> lead.cleanup().snrDb()),
          number("qrs_uv", 1, (m, lead) -> lead.cleanup().qrsMicrovolts()),
          number("qrs_cv_percent", 1, (m, lead) -> lead.cleanup().qrsCvPercent()),
          number("pr_ms", 0, (m, lead) -> lead.intervals().prMs()),
          number("qrs_ms", 0, (m, lead) -> lead.intervals().qrsMs()),
          number("qt_ms", 0, (m, lead) -> lead.intervals().qtMs()),
          number("qtc_ms", 0, (m, lead) -> lead.intervals().qtcMs()),
          number("st_uv", 1, (m, lead) -> lead.intervals().stMicrovolts()));

  private final List<Column> columns;

  /** If the recording is not calibrated, the columns in microvolts stay empty. */
  MeasurementRows(boolean calibrated) {
    columns =
        COLUMNS.stream()
            .map(
                column ->
                    calibrated || !column.title().endsWith("_uv")
                        ? column
                        : word(column.title(), (m, lead) -> ""))
            .toList();
  }

  String header() {
    return columns.stream().map(Column::title).collect(Collectors.joining(",", "", "\n"));
  }

  CharSequence of(Measurement measurement) {
    StringBuilder rows = new StringBuilder();
    for (Lead lead : measurement.leads()) {
      for (Column column : columns) {
        column.cell().append(rows, measurement, lead);
        rows.append(',');
      }
      rows.setCharAt(rows.length() - 1, '\n');
    }
    return rows;
  }

  private static Column number(
      String title, int decimals, ToDoubleBiFunction<Measurement, Lead> value) {
    return new Column(
        title, (row, m, lead) -> CsvCells.number(row, value.applyAsDouble(m, lead), decimals));
  }

  private static Column word(String title, BiFunction<Measurement, Lead, Object> value) {
    return new Column(title, (row, m, lead) -> row.append(value.apply(m, lead)));
  }
}
