package dev.leadline.alerting.webhook;

import dev.leadline.schemas.Cluster;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.util.List;

/** Starts a {@link WebhookSender} for each webhook in the settings. */
public final class Webhooks {
  public static final Setting<String> SETTING =
      Setting.family(
          "webhook.", "A receiver of alerts: `webhook.NAME.url` and `webhook.NAME.secret`.");

  private Webhooks() {}

  /** Throws a {@code Failure} for a webhook that is set wrongly. */
  public static void check(Settings settings) {
    Receiver.all(settings.family(SETTING));
  }

  /** Starts delivery, or throws a {@code Failure} for a webhook that is set wrongly. */
  public static Service start(Host host, Cluster cluster) {
    List<WebhookSender> senders =
        Receiver.all(host.settings().family(SETTING)).stream()
            .map(receiver -> new WebhookSender(receiver, host, cluster))
            .toList();
    senders.forEach(WebhookSender::start);
    return () -> {
      senders.forEach(WebhookSender::requestStop);
      senders.forEach(WebhookSender::awaitStop);
    };
  }
}
