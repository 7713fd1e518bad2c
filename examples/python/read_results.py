"""Prints Leadline's beats, measurements and alerts as they come, one line each.

On Debian: apt install python3-confluent-kafka python3-avro python3-requests

    /usr/bin/python3 read_results.py 127.0.0.1:9092 http://127.0.0.1:8080/registry

More settings follow as KEY=VALUE: librdkafka's, or the registry client's after "schema.registry.".
"""

import sys
import uuid

from confluent_kafka import Consumer, KafkaException
from confluent_kafka.avro import CachedSchemaRegistryClient, MessageSerializer

REGISTRY = "schema.registry."
LINES = {
    "ecg.beats": "beat {deviceId} {label} at {seconds:.3f} s",
    "ecg.measurements": "measurement {deviceId} {heartRateBpm} bpm",
    "ecg.alerts": "alert {deviceId} {type} {change}: {message}",
}


def main(bootstrap_servers, registry_url, *more):
    kafka = {
        "bootstrap.servers": bootstrap_servers,
        # A group of its own reads from the start. Give a fixed one to carry on after a restart.
        "group.id": f"example-{uuid.uuid4()}",
        "auto.offset.reset": "earliest",
        # Without this, a record written just before a crash could be seen twice.
        "isolation.level": "read_committed",
    }
    registry = {"url": registry_url}
    for key, value in (setting.split("=", 1) for setting in more):
        (registry if key.startswith(REGISTRY) else kafka)[key.removeprefix(REGISTRY)] = value

    # AvroConsumer would take the keys for Avro too, and they are plain device ids.
    avro = MessageSerializer(CachedSchemaRegistryClient(registry))
    consumer = Consumer(kafka)
    consumer.subscribe(list(LINES))
    try:
        while True:
            message = consumer.poll(1)
            if message is None:
                continue
            if message.error():
                raise KafkaException(message.error())
            record = avro.decode_message(message.value())
            print(LINES[message.topic()].format_map(record), flush=True)
    except KeyboardInterrupt:
        pass
    finally:
        consumer.close()


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
