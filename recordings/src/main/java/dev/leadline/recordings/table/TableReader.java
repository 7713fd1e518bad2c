package dev.leadline.recordings.table;

import dev.leadline.recordings.FileFormats;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a table with a row for each sample, from delimited text or an xlsx workbook. */
public final class TableReader {
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] COMPOUND_FILE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  /** A sheet with fewer rows of numbers holds notes or results, if another has more. */
  private static final int FEWEST_SHEET_ROWS = 100;

  private static final int HEADER_ROWS = 20;

  private TableReader() {}

  public static Recording read(Path file, ReadOptions options) throws IOException {
    byte[] head = Bytes.head(file);
    if (Bytes.startsWith(head, COMPOUND_FILE)) {
      throw new UnreadableRecording(
          file, "it is an xls or password-protected workbook; save it as plain xlsx or CSV");
    }
    Notes notes = new Notes();
    TableRows.Opener rows =
        Bytes.startsWith(head, ZIP)
            ? sheet(file, options, notes)
            : DelimitedText.opener(file, options, notes);
    return read(file, rows, options, notes);
  }

  /** Reads rows in any layout that is known, wherever they come from. */
  public static Recording read(Path file, TableRows.Opener rows, ReadOptions options, Notes notes)
      throws IOException {
    List<TableRow> head = rows.head();
    Optional<TableRows.Opener> export = LabChartRows.of(file, rows, head, options, notes);
    if (export.isEmpty()) {
      export = AcqKnowledgeRows.of(file, rows, head, options, notes);
    }
    if (export.isEmpty()) {
      export = Packets.inCells(file, rows, head, options);
    }
    if (export.isPresent()) {
      return scan(file, export.get(), shape(file, export.get().head()), options, notes);
    }
    refuseEditedExport(file, head);
    Map<Integer, String> units = CellUnits.find(head);
    TableRows.Opener bare = units.isEmpty() ? rows : CellUnits.without(units, rows);
    TableParts shape = shape(file, units.isEmpty() ? head : bare.head()).withUnits(units);
    Optional<TableRows.Opener> unfolded =
        InterleavedLeads.of(bare, shape).or(() -> Packets.inColumns(bare, shape));
    return unfolded.isPresent()
        ? scan(file, unfolded.get(), shape(file, unfolded.get().head()), options, notes)
        : scan(file, bare, shape, options, notes);
  }

  /** What is left of such a header would be taken for titles and samples. */
  private static void refuseEditedExport(Path file, List<TableRow> head)
      throws UnreadableRecording {
    List<String> cells =
        head.stream().limit(HEADER_ROWS).flatMap(row -> row.cells().stream()).toList();
    boolean acqKnowledge =
        cells.stream().anyMatch(cell -> cell.endsWith("sec/sample"))
            && cells.stream().anyMatch(cell -> cell.matches("\\d+ channels?"));
    if (acqKnowledge || cells.contains("ChannelTitle=")) {
      throw UnreadableRecording.invalid(
          file,
          acqKnowledge ? "AcqKnowledge text" : "LabChart text",
          "its header lacks the interval, or was edited");
    }
  }

  private static TableParts shape(Path file, List<TableRow> head) throws UnreadableRecording {
    return TableParts.of(head).orElseThrow(() -> unknownFormat(file));
  }

  private static Recording scan(
      Path file, TableRows.Opener rows, TableParts shape, ReadOptions options, Notes notes)
      throws IOException {
    return new TableScan(file, rows, shape, options, notes).recording();
  }

  static UnreadableRecording unknownFormat(Path file) {
    return new UnreadableRecording(
        file,
        "no samples were found in it; give "
            + FileFormats.readable()
            + ", and in a table a row for each sample");
  }

  private static TableRows.Opener sheet(Path file, ReadOptions options, Notes notes)
      throws IOException {
    Map<String, TableRows.Opener> sheets = Workbook.sheets(file);
    List<String> names = List.copyOf(sheets.keySet());
    Map<String, TableRows.Opener> fitting = new LinkedHashMap<>();
    String wanted = options.sheet();
    for (Map.Entry<String, TableRows.Opener> sheet : sheets.entrySet()) {
      boolean fits =
          wanted == null
              ? sheets.size() == 1 || holdsSamples(sheet.getValue())
              : isNamed(names, sheet.getKey(), wanted);
      if (fits) {
        fitting.put(sheet.getKey(), sheet.getValue());
      }
    }
    if (fitting.size() != 1) {
      String cause =
          wanted != null
              ? "it has no sheet " + Text.quoted(wanted)
              : (fitting.isEmpty() ? "no sheet holds" : "several sheets hold") + " a long table";
      throw new UnreadableRecording(
          file, cause + "; choose with --sheet from " + String.join(", ", names));
    }
    Map.Entry<String, TableRows.Opener> chosen = fitting.entrySet().iterator().next();
    if (wanted == null && sheets.size() > 1) {
      notes.add("The sheet %s is read; --sheet chooses another.", Text.quoted(chosen.getKey()));
    }
    return chosen.getValue();
  }

  private static boolean isNamed(List<String> names, String name, String wanted) {
    return names.stream().anyMatch(wanted::equalsIgnoreCase)
        ? name.equalsIgnoreCase(wanted)
        : wanted.equals(Integer.toString(names.indexOf(name) + 1));
  }

  private static boolean holdsSamples(TableRows.Opener sheet) throws IOException {
    Optional<TableParts> shape = TableParts.of(sheet.head());
    return shape.isPresent() && shape.get().body().size() >= FEWEST_SHEET_ROWS;
  }
}
