package dev.leadline.recordings;

import dev.leadline.ecg.Montage;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.source.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the channels of a recording that are ECG, and notes what it leaves out. */
final class EcgChannels {
  private static final int MOST = Montage.MAX_LEADS;
  private static final int MOST_LISTED = 16;
  private static final List<String> ARMBAND = List.of("ch8", "ch9", "ch10", "chest");

  private final Recording recording;
  private final List<Channel> channels;

  EcgChannels(Recording recording) {
    this.recording = recording;
    channels = recording.channels();
  }

  private boolean isArmband() {
    return Montage.profileFor(channels.stream().map(Channel::name).toList()).equals("armband");
  }

  /** Returns the positions of the channels to analyse: at most 12, and all at one rate. */
  List<Integer> choose(List<String> wanted) throws UnreadableRecording {
    List<Integer> ecg = all(wanted);
    if (ecg.isEmpty()) {
      throw noneLooksLikeEcg();
    }
    List<Integer> others = new ArrayList<>(where(c -> !SignalNames.isContactFlag(c.name())));
    others.removeAll(ecg);
    if (wanted.isEmpty() && !others.isEmpty()) {
      recording.note("Left out as not ECG: %s; --channels overrides this.", names(others));
    }
    List<Integer> chosen = atOneRate(ecg);

    if (chosen.size() > MOST) {
      recording.note(
          "Only the first 12 channels are analysed; left out: %s.",
          names(chosen.subList(MOST, chosen.size())));
    }
    return chosen.subList(0, Math.min(MOST, chosen.size()));
  }

  UnreadableRecording noneLooksLikeEcg() {
    return new UnreadableRecording(
        recording.file(),
        "no channel looks like an ECG; choose with --channels from " + names(where(c -> true)));
  }

  /** Returns whether no name shows these channels to be ECG. */
  boolean areGuessed(List<Integer> chosen) {
    return !isArmband()
        && chosen.stream().noneMatch(c -> SignalNames.isEcg(channels.get(c).name()));
  }

  void noteGuess(List<Integer> chosen) {
    recording.note("Nothing is named as an ECG; assumed to be one: %s.", names(chosen));
  }

  /** Returns the positions of the wanted channels, or else of all that look like ECG. */
  List<Integer> all(List<String> wanted) throws UnreadableRecording {
    if (!wanted.isEmpty()) {
      List<Integer> found = new ArrayList<>();
      for (String name : wanted) {
        found.addAll(named(name.strip()));
      }
      return found.stream().distinct().toList();
    }
    if (isArmband()) {
      return where(c -> ARMBAND.contains(c.name().toLowerCase(Locale.ROOT)));
    }
    List<Integer> named = where(c -> SignalNames.isEcg(c.name()) && mayBeVoltage(c));
    return named.isEmpty() ? notRuledOut() : named;
  }

  private List<Integer> notRuledOut() {
    boolean eegCap = channels.stream().anyMatch(c -> SignalNames.isSurelyScalp(c.name()));
    return where(
        c ->
            mayBeVoltage(c)
                && !SignalNames.isOther(c.name())
                && !(eegCap && SignalNames.mayBeScalp(c.name()))
                && (!c.featureless() || channels.size() == 1));
  }

  private static boolean mayBeVoltage(Channel channel) {
    return Units.isVoltage(channel.unit()) || !SignalNames.isOtherUnit(channel.unit());
  }

  private List<Integer> named(String name) throws UnreadableRecording {
    List<Integer> found = where(c -> c.name().equalsIgnoreCase(name));
    if (!found.isEmpty()) {
      return found;
    }
    if (name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= channels.size()) {
      return List.of(Integer.parseInt(name) - 1);
    }
    throw new UnreadableRecording(
        recording.file(),
        "it has no channel %s; give --channels names or numbers from %s"
            .formatted(Text.quoted(name), names(where(c -> true))));
  }

  /** Keeps the rate that most channels have, and of two such the faster. */
  private List<Integer> atOneRate(List<Integer> positions) {
    List<Integer> kept =
        positions.stream()
            .collect(Collectors.groupingBy(c -> channels.get(c).samplesPerFrame()))
            .values()
            .stream()
            .max(
                Comparator.<List<Integer>>comparingInt(List::size)
                    .thenComparingInt(group -> channels.get(group.get(0)).samplesPerFrame()))
            .orElseThrow();
    if (kept.size() < positions.size()) {
      recording.note(
          "Left out because the rest are at %s Hz: %s; --channels chooses otherwise.",
          Decimals.brief(recording.rateHz(channels.get(kept.get(0)))),
          names(positions.stream().filter(c -> !kept.contains(c)).toList()));
    }
    return kept;
  }

  private List<Integer> where(Predicate<Channel> test) {
    return IntStream.range(0, channels.size())
        .filter(c -> test.test(channels.get(c)))
        .boxed()
        .toList();
  }

  private String names(List<Integer> positions) {
    int more = positions.size() - MOST_LISTED;
    return positions.stream()
        .limit(MOST_LISTED)
        .map(c -> channels.get(c).name())
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}
