package dev.leadline.recordings.source;

import java.util.regex.Pattern;

/** The names under which files keep a fact about their samples, as a key or a column's title. */
public final class Facts {
  private static final Pattern RATE =
      Pattern.compile(
          "(ecg)?(fs|sf|sr|sfreq|srate|hz|freq|frequency|rate|sampl(e|es|ing)(rate|freq|frequency|persecond|))(in)?(hz|hertz)?");

  private Facts() {}

  /** Returns a name in lower case, without anything between its words. */
  public static String key(String name) {
    return SignalNames.words(name).replace(" ", "");
  }

  public static boolean namesRate(String name) {
    return RATE.matcher(key(name)).matches()
        && !key(name).matches("(ecg)?(sampl(e|es|ing))|ecgrate");
  }
}
