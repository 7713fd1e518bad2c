package dev.leadline.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final Setting<Integer> THREADS = Setting.whole("streams.threads", 1, 1, 8, "");
  private static final Setting<String> HOOKS = Setting.family("webhook.", "");
  private static final List<Setting<?>> KNOWN = List.of(THREADS, HOOKS);

  @Test
  void aGivenValueWinsOverTheDefault() {
    assertThat(Settings.DEFAULTS.get(THREADS)).isEqualTo(1);
    assertThat(new Settings(Map.of("streams.threads", " 4 ")).get(THREADS)).isEqualTo(4);
  }

  @Test
  void aFamilyGivesItsMembersByTheRestOfTheirKeys() {
    Settings settings = new Settings(Map.of("webhook.a.url", "x", "streams.threads", "2"));

    assertThat(settings.family(HOOKS)).isEqualTo(Map.of("a.url", "x"));
  }

  @Test
  void aBadValueIsRefusedWithWhatIsAllowed() {
    assertThatThrownBy(() -> new Settings(Map.of("streams.threads", "99999999999")).check(KNOWN))
        .hasMessage("streams.threads is '99999999999', but must be a whole number from 1 to 8");
  }

  @Test
  void aMistypedKeyIsRefusedWithTheNearestRightOne() {
    assertThatThrownBy(() -> new Settings(Map.of("stream.thread", "2")).check(KNOWN))
        .hasMessageEndingWith("did you mean streams.threads?");
    assertThatThrownBy(() -> new Settings(Map.of("webhooks.a.url", "x")).check(KNOWN))
        .hasMessageEndingWith("did you mean webhook.a.url?");
  }
}
