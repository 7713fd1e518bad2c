package dev.leadline.torso;

import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.source.CardiacSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Leads written "NAME=SITE/SITE": the first site less the mean of the others, or less Wilson's. */
public final class LeadDefinitions {
  public static final List<String> CHEST = List.of("V1", "V2", "V3", "V4", "V5", "V6");
  public static final List<String> TWELVE =
      Stream.concat(
              Stream.of(
                  "I=LA/RA",
                  "II=LL/RA",
                  "III=LL/LA",
                  "aVR=RA/LA/LL",
                  "aVL=LA/RA/LL",
                  "aVF=LL/RA/LA"),
              CHEST.stream())
          .toList();

  private static final int MOST_LEADS = 256;

  private final List<String> names = new ArrayList<>();
  private final List<List<Site>> sites = new ArrayList<>();

  public LeadDefinitions(List<String> definitions) {
    if (definitions.isEmpty() || definitions.size() > MOST_LEADS) {
      throw new IllegalArgumentException(
          "the number of leads is %d; give 1 to %d".formatted(definitions.size(), MOST_LEADS));
    }
    for (String definition : definitions) {
      String[] halves = definition.split("=", 2);
      String places = halves[halves.length - 1];
      String name = halves[0].strip();
      if (name.isEmpty() || names.contains(name)) {
        throw new IllegalArgumentException(
            "the lead '" + definition + "' needs a name of its own: NAME=SITE/SITE");
      }
      names.add(name);
      String full = places.contains("/") ? places : places + "/RA/LA/LL";
      sites.add(Stream.of(full.split("/", -1)).map(Site::parse).toList());
    }
  }

  public List<String> names() {
    return names;
  }

  public List<double[]> microvolts(
      ForwardModel model, Anatomy body, CardiacSource source, DoubleConsumer progress) {
    List<Site> distinct = sites.stream().flatMap(List::stream).distinct().toList();
    List<double[]> signals = model.microvoltsAt(body, source, distinct, progress);
    return sites.stream()
        .map(lead -> lead.stream().map(site -> signals.get(distinct.indexOf(site))).toList())
        .map(ends -> ForwardModel.lead(ends.get(0), ends.subList(1, ends.size())))
        .toList();
  }
}
