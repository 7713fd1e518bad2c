# Kafka, the four services, a simulated ward, Prometheus and Grafana. See docs/deployment.md.

x-leadline: &leadline
  build: .
  read_only: true
  # Compression and serial libraries unpack native code here.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-service: &service
  <<: *leadline
  restart: unless-stopped
  # Leadline gives itself 40 s to drain.
  stop_grace_period: 45s
  environment:
    LEADLINE_CONFIG: /etc/leadline/leadline.conf
    LEADLINE_SECURITY_DIR: /etc/leadline/security
    LEADLINE_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  depends_on:
    kafka: { condition: service_healthy }
    setup: { condition: service_completed_successfully }

x-probe: &probe
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 90s

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    stop_grace_period: 45s
    ports: ["127.0.0.1:${KAFKA_PORT:-9092}:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:${KAFKA_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS: "1000"
    healthcheck:
      <<: *probe
      interval: 20s
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:19092"]
    volumes:
      - kafka-data:/var/lib/kafka/data

  # Makes the certificate and credentials that are missing, and ends.
  setup:
    <<: *leadline
    entrypoint: [sh, /etc/leadline/setup.sh]
    command: [/etc/leadline]
    environment:
      LEADLINE_SECURITY_DIR: /etc/leadline/security
      PUBLIC_NAMES: ${PUBLIC_NAMES:-}
    volumes:
      - ./deploy/setup.sh:/etc/leadline/setup.sh:ro
      - security:/etc/leadline/security
      - monitoring:/etc/leadline/monitoring
      - ward:/etc/leadline/ward

  gateway:
    <<: *service
    command: [gateway, --bind=0.0.0.0, --port=8081, --device-port=7070, --data-dir=/var/lib/leadline]
    ports: ["${PUBLIC_ADDRESS:-127.0.0.1}:${DEVICE_PORT:-7070}:7070"]
    healthcheck:
      <<: *probe
      test: [CMD, curl, --fail, --silent, --insecure, "https://localhost:8081/health/ready"]
    volumes:
      - gateway-data:/var/lib/leadline
      - security:/etc/leadline/security:ro
      - ./deploy/leadline.conf:/etc/leadline/leadline.conf:ro

  processor:
    <<: *service
    command: [processor, --bind=0.0.0.0, --port=8082, --data-dir=/var/lib/leadline]
    healthcheck:
      <<: *probe
      test: [CMD, curl, --fail, --silent, --insecure, "https://localhost:8082/health/ready"]
    volumes:
      - processor-data:/var/lib/leadline
      - security:/etc/leadline/security:ro
      - ./deploy/leadline.conf:/etc/leadline/leadline.conf:ro

  alerting:
    <<: *service
    command: [alerting, --bind=0.0.0.0, --port=8083, --data-dir=/var/lib/leadline]
    healthcheck:
      <<: *probe
      test: [CMD, curl, --fail, --silent, --insecure, "https://localhost:8083/health/ready"]
    volumes:
      - alerting-data:/var/lib/leadline
      - security:/etc/leadline/security:ro
      - ./deploy/leadline.conf:/etc/leadline/leadline.conf:ro

  console:
    <<: *service
    command: [console, --bind=0.0.0.0, --port=8080, --data-dir=/var/lib/leadline]
    ports: ["${PUBLIC_ADDRESS:-127.0.0.1}:${CONSOLE_PORT:-8080}:8080"]
    healthcheck:
      <<: *probe
      test: [CMD, curl, --fail, --silent, --insecure, "https://localhost:8080/health/ready"]
    volumes:
      - console-data:/var/lib/leadline
      - security:/etc/leadline/security:ro
      - ./deploy/leadline.conf:/etc/leadline/leadline.conf:ro

  # Twelve made-up patients. Leave them out with --scale ward=0.
  ward:
    <<: *leadline
    restart: unless-stopped
    command:
      - simulate
      - --gateway=gateway:7070
      - --tokens=/etc/leadline/ward/tokens
      - --trust=/etc/leadline/ward/certificate.pem
      - --speed=${WARD_SPEED:-1}
    depends_on:
      gateway: { condition: service_healthy }
    volumes:
      - ward:/etc/leadline/ward:ro

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=30d
      - --web.listen-address=0.0.0.0:9090
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]
    depends_on:
      setup: { condition: service_completed_successfully }
    healthcheck:
      <<: *probe
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
    volumes:
      - prometheus-data:/prometheus
      - ./deploy/prometheus:/etc/prometheus:ro
      - monitoring:/etc/leadline/monitoring:ro

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:${GRAFANA_PORT:-3000}:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /etc/leadline/monitoring/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/leadline.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    depends_on:
      prometheus: { condition: service_healthy }
    healthcheck:
      <<: *probe
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
    volumes:
      - grafana-data:/var/lib/grafana
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - monitoring:/etc/leadline/monitoring:ro

volumes:
  kafka-data:
  gateway-data:
  processor-data:
  alerting-data:
  console-data:
  prometheus-data:
  grafana-data:
  security:
  monitoring:
  ward:
