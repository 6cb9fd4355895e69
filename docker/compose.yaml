# WEFT_TOKEN=$(openssl rand -hex 16) docker compose -f docker/compose.yaml up
name: weft

x-weft: &weft
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    WEFT_BOOTSTRAP_SERVER: kafka:19092
    WEFT_TOKEN: ${WEFT_TOKEN:?set WEFT_TOKEN to at least 16 random characters}
  depends_on:
    kafka:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 60s

services:
  kafka:
    image: apache/kafka:4.4.0
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: /opt/kafka/bin/kafka-broker-api-versions.sh --bootstrap-server localhost:19092
      interval: 10s
      retries: 12

  weft-1:
    <<: *weft
    ports:
      - 127.0.0.1:8642:8642
    volumes:
      - weft-1:/data

  weft-2:
    <<: *weft
    ports:
      - 127.0.0.1:8643:8642
    volumes:
      - weft-2:/data

volumes:
  kafka:
  weft-1:
  weft-2:
