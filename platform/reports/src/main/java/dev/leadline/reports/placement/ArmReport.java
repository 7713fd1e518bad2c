package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Words.number;

import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.PolarMap;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An armband's angles and, if there is a polar map, each wave's best axis. */
public final class ArmReport {
  private ArmReport() {}

  public static List<String> lines(ArmGeometry arm, @Nullable PolarMap map) {
    List<String> lines = new ArrayList<>(List.of(headline(arm)));
    lines.add(Words.listed(arm.electrodes().stream().map(e -> at(e.name(), e.degrees())).toList()));
    lines.add(Words.listed(arm.axes().stream().map(a -> at(a.lead(), a.degrees())).toList()));
    if (map != null) {
      map.turns().forEach(turn -> lines.add(turn.advice()));
    }
    return lines;
  }

  public static Page page(ArmGeometry arm, @Nullable PolarMap map) {
    Page page = new Page("Armband", headline(arm));
    Html picture =
        Html.pictures(List.of(ArmPicture.of(arm, map == null ? List.of() : map.lobes())));
    if (map != null) {
      page.section(
          "Best axes, from " + map.beats() + " beats",
          picture,
          Html.note("Each outline is one wave's size along every axis, at that wave's own scale."),
          map.turns().stream().map(turn -> Html.text(turn.advice())).toList());
    }
    page.section(
        "Geometry",
        map == null ? picture : Html.EMPTY,
        Html.columns(
            Html.table(
                "Electrode|Along the strap, cm|Angle, °",
                arm.electrodes(),
                e -> List.of(e.name(), number(e.strapCm(), 0), number(e.degrees(), 1))),
            Html.table(
                "Lead|Axis, °|The paper's, °",
                arm.axes(),
                a -> List.of(a.lead(), number(a.degrees(), 1), number(a.nominalDegrees(), 0)))));
    return page;
  }

  private static String at(String name, double degrees) {
    return name + " at " + number(degrees, 0) + "°";
  }

  private static String headline(ArmGeometry arm) {
    return "An upper arm of " + number(arm.circumferenceCm(), 1) + " cm round.";
  }
}
