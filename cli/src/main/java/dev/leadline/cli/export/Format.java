package dev.leadline.cli.export;

import java.util.Locale;

/** What a part can be written as. */
enum Format {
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
