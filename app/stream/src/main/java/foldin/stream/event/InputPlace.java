package foldin.stream.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.stream.kafka.Connection;
import foldin.stream.kafka.RawRecord;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.admin.TopicDescription;

/**
 * Where an event was read.
 *
 * @param partition stands for a partition of one topic, as one reader reads it
 */
public record InputPlace(long partition, long offset) {
    /** More than a topic has. */
    private static final long PARTITIONS_APART = 1_000_003;

    /**
     * The place of a record.
     *
     * @param input from {@link #inputId}
     */
    public static InputPlace of(long input, RawRecord record) {
        return new InputPlace(input + record.partition(), record.offset());
    }

    /** Of one of several events in the record. The events at each index count as a partition of their own, whose offsets rise. */
    public InputPlace ofEvent(int index) {
        return new InputPlace(partition + index * PARTITIONS_APART, offset);
    }

    /** Stands for a topic as a consumer group reads it. A topic that is created again under its name is another one. */
    public static long inputId(Connection connection, String group, String topic) {
        TopicDescription found = connection.describe(List.of(topic)).get(topic);
        String name = group + " " + topic + " " + (found == null ? "" : found.topicId());
        return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).getLeastSignificantBits();
    }
}
