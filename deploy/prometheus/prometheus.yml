global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: leadline
    scheme: https
    tls_config:
      ca_file: /etc/leadline/monitoring/certificate.pem
    authorization:
      credentials_file: /etc/leadline/monitoring/token
    static_configs:
      - targets: ["gateway:8081"]
        labels: { service: gateway }
      - targets: ["processor:8082"]
        labels: { service: processor }
      - targets: ["alerting:8083"]
        labels: { service: alerting }
      - targets: ["console:8080"]
        labels: { service: console }
