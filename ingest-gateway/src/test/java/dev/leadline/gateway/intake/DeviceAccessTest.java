package dev.leadline.gateway.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.gateway.frame.Frame;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.DeviceTokens;
import dev.leadline.service.security.Tokens;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class DeviceAccessTest extends IntakeFixture {
  @Test
  void aDeviceNeedsItsOwnTokenAndCannotTakeAnothersPlace() {
    requireTokens("a", "b");
    Peer a = new Peer("a", 1, "token of a", Source.FRAMES).hello(0, 0);
    pass(3_000);

    for (String token : List.of("", "token of b", "token of c")) {
      Peer other = new Peer("a", 2, token, Source.FRAMES).hello(0, 0);
      assertThat(other.closed).isTrue();
      assertThat(other.replies)
          .containsExactly(new Frame.Refusal(Frame.Refusal.BAD_TOKEN, DeviceAccess.refusal("a")));
    }
    assertThat(a.closed).isFalse();
    assertThat(a.hello.toString()).doesNotContain("token");
  }

  @Test
  void revokingATokenEndsThatLinkAlone() {
    Peer early = new Peer("c", 3).hello(0, 0);
    requireTokens("a", "b");
    Peer a = new Peer("a", 1, "token of a", Source.FRAMES).hello(0, 0);
    Peer b = new Peer("b", 2, "token of b", Source.FRAMES).hello(0, 0);

    requireTokens("b");
    pass(100, a, b);

    assertThat(List.of(early.closed, a.closed, b.closed)).containsExactly(true, true, false);
  }

  @Test
  void aDeviceThatTheSettingsNameNeedsNoTokenForThatNameOnly() {
    requireTokens("a");
    Source wired = new Source("bed", Source.FRAMES.profile(), true);

    assertThat(new Peer("bed", 1, "", wired).hello(0, 0).closed).isFalse();
    assertThat(new Peer("a", 2, "", wired).hello(0, 0).closed).isTrue();
    assertThat(new Peer("a", 3, "", new Source("a", wired.profile())).hello(0, 0).closed).isTrue();
  }

  @Test
  void linksWithoutATokenCannotCrowdOutOneWithIt() {
    requireTokens("a", "b");
    Peer a = new Peer("a", 1, "token of a", Source.FRAMES).hello(0, 0);
    Peer mute = new Peer("x", 2);
    Peer later = new Peer("y", 3);

    Peer b = new Peer("b", 4, "token of b", Source.FRAMES).hello(0, 0);

    assertThat(List.of(a.closed, mute.closed, later.closed, b.closed))
        .containsExactly(false, true, false, false);
  }

  private void requireTokens(String... deviceIds) {
    DeviceTokens tokens = new DeviceTokens(new TreeMap<>());
    for (String id : deviceIds) {
      tokens.devices().put(id, Credential.of(Tokens.digest("token of " + id), null));
    }
    intake.admitBy(() -> new DeviceAccess(tokens, ""));
  }
}
