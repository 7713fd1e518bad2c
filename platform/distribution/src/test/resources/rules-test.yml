# For promtool test rules: every rule fires on its fault, and none on a pipeline that is well.
rule_files: [../../../../../deploy/prometheus/rules.yml]
evaluation_interval: 30s
tests:
  - name: all is well
    interval: 1m
    input_series:
      - { series: 'up{job="leadline"}', values: 1x20 }
      - { series: leadline_ready, values: 1x20 }
      - { series: leadline_console_pipeline_lag_seconds, values: 1x20 }
      - { series: leadline_gateway_pushing_back, values: 0x20 }
      - { series: 'leadline_webhook_attempts_total{outcome="failed"}', values: 0+1x20 }
      - { series: 'leadline_webhook_attempts_total{outcome="delivered"}', values: 0+9x20 }
      - { series: leadline_gateway_spool_bytes, values: 4000x20 }
      - { series: leadline_gateway_samples_lost_total, values: 0+5x20 }
      - { series: leadline_gateway_samples_total, values: 0+1000x20 }
      - { series: leadline_records_skipped_total, values: 3x20 }
    promql_expr_test:
      - { expr: ALERTS, eval_time: 15m, exp_samples: [] }

  - name: all is wrong
    interval: 1m
    input_series:
      - { series: 'up{job="leadline"}', values: 0x20 }
      - { series: leadline_ready, values: 0x20 }
      - { series: leadline_console_pipeline_lag_seconds, values: 11x20 }
      - { series: leadline_gateway_pushing_back, values: 1x20 }
      - { series: 'leadline_webhook_attempts_total{outcome="failed"}', values: 0+1x20 }
      - { series: 'leadline_webhook_attempts_total{outcome="delivered"}', values: 9x20 }
      - { series: leadline_gateway_spool_bytes, values: 20000000x20 }
      - { series: leadline_gateway_samples_lost_total, values: 0+20x20 }
      - { series: leadline_gateway_samples_total, values: 0+1000x20 }
      - { series: leadline_records_skipped_total, values: _x12 1x8 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples:
          - { labels: '{alertname="LeadlineDown"}', value: 1 }
          - { labels: '{alertname="LeadlineNotReady"}', value: 1 }
          - { labels: '{alertname="LeadlineBehind"}', value: 1 }
          - { labels: '{alertname="LeadlinePushingBack"}', value: 1 }
          - { labels: '{alertname="LeadlineWebhookFailing"}', value: 1 }
          - { labels: '{alertname="LeadlineSpooling"}', value: 1 }
          - { labels: '{alertname="LeadlineLosingSamples"}', value: 1 }
          - { labels: '{alertname="LeadlineSkippingRecords"}', value: 1 }
