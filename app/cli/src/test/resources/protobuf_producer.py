"""Sends one order with Confluent's own Protobuf serializer, once for each place that it can put the schema's id."""

import sys

from confluent_kafka import Producer
from confluent_kafka.schema_registry import (
    SchemaRegistryClient,
    header_schema_id_serializer,
    prefix_schema_id_serializer,
)
from confluent_kafka.schema_registry.protobuf import ProtobufSerializer
from confluent_kafka.serialization import MessageField, SerializationContext
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory, text_format

FILES = [
    """name: "line.proto" package: "shop" syntax: "proto3"
    message_type { name: "Line" field { name: "sku" number: 1 type: TYPE_STRING label: LABEL_OPTIONAL } }""",
    """name: "order.proto" package: "shop" syntax: "proto3" dependency: "line.proto"
    message_type { name: "Unused" }
    message_type { name: "Order"
      field { name: "user" number: 1 type: TYPE_STRING label: LABEL_OPTIONAL }
      field { name: "lines" number: 2 type: TYPE_MESSAGE type_name: ".shop.Line" label: LABEL_REPEATED } }""",
]

pool = descriptor_pool.DescriptorPool()
for text in FILES:
    pool.Add(text_format.Parse(text, descriptor_pb2.FileDescriptorProto()))
order = message_factory.GetMessageClass(pool.FindMessageTypeByName("shop.Order"))

producer = Producer({"bootstrap.servers": sys.argv[1]})
registry = SchemaRegistryClient({"url": sys.argv[2]})
for user, framing in [("prefixed", prefix_schema_id_serializer), ("headed", header_schema_id_serializer)]:
    headers: list[tuple[str, str | bytes | None]] = []
    serialize = ProtobufSerializer(order, registry, {"schema.id.serializer": framing})
    value = serialize(
        order(user=user, lines=[{"sku": "lamp"}, {"sku": "mug"}]),
        SerializationContext("orders", MessageField.VALUE, headers),
    )
    producer.produce("orders", value, headers=headers)
sys.exit(producer.flush(60))
