package dev.leadline.archive.export;

import java.util.Locale;

/** What a part can be written as. */
public enum ExportFormat {
  WFDB,
  EDF,
  BDF,
  CSV,
  PARQUET,
  FHIR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
