package dev.leadline.recordings.source;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a channel's name and unit say about the kind of signal in it. */
public final class SignalNames {
  private static final Pattern ECG =
      Pattern.compile(
          ".*(ecg|ekg|electrocardio).*|(lead|derivation|ableitung) ?.{0,5}|chest|"
              + "(ml|d)?(i|ii|iii)|d[123]|av[rlf]|v([1-9]r?|[xyz])?|mcl ?\\d?|(cm|cc|cs|cb)[1-5]|"
              + "mv[1-6]|ml5|e ?s|a ?s|a ?i");

  /** Words that mark another signal, or a figure derived from the ECG, even beside "ECG". */
  private static final Pattern OTHER =
      Pattern.compile(
          "(.* )?(resp\\w*|breath\\w*|pleth|ppg|spo2|sao2|abp|art|pap|cvp|icp|n?i?bp|co2|"
              + "pressure|temp\\w*|eeg|\\w?eog|emg|eda|gsr|acc|accel\\w*|acc[xyz]|gyro\\w*|mag|"
              + "status|trigger|marker|events?|annotations?|labels?|quality|battery|rssi|"
              + "hr|bpm|heart ?rate|rate|pulse|rr|rri|ibi|peaks?|off|leadoff|flags?|digital|"
              + "phase|onsets?|offsets?|envelope|derivative|squared|integrated|threshold|mask|sqi|snr|"
              + "valid|contact|impedance|flow|volume|force|rsp\\w*|"
              + "activity|artifact|artefact|other|analog|aux|[ag][xyz])\\d*( .*)?");

  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "mmhg|cmh2o|k?pa|%|bpm|m?s|m?g|m/s.*|deg.*|°.*|l|ml|l/.*|k?ohms?|[uµμ]s|\\w*siemens|\\w*mho|hz|bool.*|db");

  /** Places of the 10-20 system. Some, such as C3, are also names of chest leads. */
  private static final Pattern SCALP =
      Pattern.compile("(fp|af|f|fc|ft|c|cp|tp|t|p|po|o|i|a|m)(z|\\d\\d?)( .*)?");

  private static final Pattern SURELY_SCALP = Pattern.compile("(fp[12]|[fcpo]z)( .*)?");

  private static final Pattern LEAD_OFF =
      Pattern.compile(
          "(.* )?((leads?|electrodes?) ?off|loff|lod?( ?(plus|minus|pos|neg|[pmn12]))?$)\\d*( .*)?");
  private static final Pattern CONTACT =
      Pattern.compile("(.* )?((skin ?)?contact|leads? ?on)( (status|state|flag|detected))?");

  private static final Pattern NO_NAME =
      Pattern.compile(
          "|(.* )?(column|col|channel|chan|ch|signal|sig|data|values?|val|samples?|raw|adc|a|ai|in|input|x|y|"
              + "voltage|amplitude|exg|filtered|reading|sensor|wave|waveform)\\d*( .*)?");

  private SignalNames() {}

  /** Returns whether the name is that of a flag that is not 0 while an electrode is off. */
  public static boolean isLeadOffFlag(String name) {
    return LEAD_OFF.matcher(words(name)).matches();
  }

  /** Returns whether the name is that of a flag for contact, either way round. */
  public static boolean isContactFlag(String name) {
    return isLeadOffFlag(name) || CONTACT.matcher(words(name)).matches();
  }

  /** Returns whether the name says nothing of what was recorded, as Channel 2 does not. */
  public static boolean isGeneric(String name) {
    return NO_NAME.matcher(words(name)).matches();
  }

  /** Returns whether the name is that of an ECG lead. */
  public static boolean isEcg(String name) {
    return ECG.matcher(words(name)).matches() && !isOther(name);
  }

  /** Returns whether the name is that of something other than an ECG. */
  public static boolean isOther(String name) {
    return OTHER.matcher(words(name)).matches() || isContactFlag(name);
  }

  public static boolean isSurelyScalp(String name) {
    return SURELY_SCALP.matcher(words(name)).matches();
  }

  public static boolean mayBeScalp(String name) {
    return SCALP.matcher(words(name)).matches();
  }

  /** Returns whether the unit is a known one that no ECG has. */
  public static boolean isOtherUnit(String unit) {
    return OTHER_UNIT.matcher(unit.toLowerCase(Locale.ROOT)).matches();
  }

  /** Returns the words of a name in lower case, with one space between them. */
  public static String words(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ").strip();
  }
}
