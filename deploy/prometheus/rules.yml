# Alerts about Leadline itself, for those who run it. Alerts about patients are Leadline's own.
groups:
  - name: leadline
    rules:
      - alert: LeadlineDown
        expr: up{job="leadline"} == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} does not answer."

      - alert: LeadlineNotReady
        expr: leadline_ready == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} is not doing its job. Its /health/ready says why."

      # The console's figure, since alerting's own vanishes when alerting does.
      - alert: LeadlineBehind
        expr: leadline_console_pipeline_lag_seconds > 10
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "Patients' alerts are over 10 s late."

      - alert: LeadlinePushingBack
        expr: leadline_gateway_pushing_back == 1
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "The gateway cannot store samples, so devices will soon lose them."

      - alert: LeadlineWebhookFailing
        expr: >-
          increase(leadline_webhook_attempts_total{outcome="failed"}[5m]) > 0
          unless ignoring (outcome) increase(leadline_webhook_attempts_total{outcome="delivered"}[5m]) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Webhook {{ $labels.webhook }} takes no alerts."

      - alert: LeadlineSpooling
        expr: leadline_gateway_spool_bytes > 16 * 1024 * 1024
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Over 16 MiB of samples are waiting for Kafka."

      - alert: LeadlineLosingSamples
        expr: rate(leadline_gateway_samples_lost_total[5m]) > 0.01 * rate(leadline_gateway_samples_total[5m])
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Over 1% of samples are lost between devices and the gateway."

      # The counter first appears at 1, which increase() alone would miss.
      - alert: LeadlineSkippingRecords
        expr: >-
          increase(leadline_records_skipped_total[10m]) > 0
          or (leadline_records_skipped_total > 0 unless leadline_records_skipped_total offset 10m)
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} cannot use some records of {{ $labels.topic }}. Its log has their offsets."
