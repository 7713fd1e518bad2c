package dev.leadline.reports.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A report as one self-contained page, for screen and print. It runs and fetches nothing. */
public final class Page {
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
      %s
      <style>
      %s</style>
      </head>
      <body>
      %s
      %s
      <footer>Made by Leadline, a program that is not a certified medical device. No clinician has reviewed this page.</footer>
      </body>
      </html>
      """;

  private final String title;
  private final String subtitle;
  private final List<Html> parts = new ArrayList<>();

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Adds a section under a heading. The contents are as for {@link Html#of}. */
  public void section(String heading, Object... contents) {
    parts.add(Html.tag("section", Html.tag("h2", heading), Html.of(contents), "\n"));
  }

  public void write(Path file) throws IOException {
    try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      String page =
          FRAME.formatted(
              Html.tag("title", title),
              new String(style.readAllBytes(), UTF_8),
              Html.tag("header", Html.tag("h1", title), Html.tag("p", subtitle)),
              Html.tag("main", parts));
      Files.write(file, page.getBytes(UTF_8));
    }
  }
}
