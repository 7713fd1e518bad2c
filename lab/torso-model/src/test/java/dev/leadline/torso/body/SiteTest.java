package dev.leadline.torso.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.torso.solver.Point;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class SiteTest {
  private static final Torso BODY = new Torso(Physique.NORMAL);

  @Property(seed = "1", tries = 200)
  void aSiteIsReadBackHoweverItIsSpacedOrCased(
      @ForAll boolean back,
      @ForAll @IntRange(min = -999, max = 999) int left,
      @ForAll @IntRange(min = -999, max = 999) int up) {
    Site site = new Site.OnTrunk(back, left / 1000.0, up / 1000.0);

    assertThat(Site.parse(site.toString())).isEqualTo(site);
    assertThat(Site.parse(" " + site.toString().toUpperCase(Locale.ROOT).replace(",", " , ")))
        .isEqualTo(site);
  }

  @Property(seed = "2", tries = 1000)
  void anyTextIsAPlaceInTheBodyOrIsRefusedInOneLine(
      @ForAll @IntRange(max = 4) int kind,
      @ForAll @StringLength(max = 8) @Chars({'0', '1', '3', '9', ',', '.', '-', 'e', ' '})
          String rest) {
    String text = List.of("front:", "back:", "arm:", "V", "").get(kind) + rest;
    try {
      Point skin = Site.parse(text).on(BODY);
      assertThat(BODY.tissueAt(skin.x(), skin.y(), skin.z())).isNotEqualTo(Tissue.AIR);
    } catch (IllegalArgumentException e) {
      assertThat(e)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("site");
      assertThat(e.getMessage()).hasLineCount(1);
    }
  }
}
