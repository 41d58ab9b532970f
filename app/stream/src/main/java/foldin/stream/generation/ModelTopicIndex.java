package foldin.stream.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.stream.kafka.Connection;
import foldin.stream.kafka.PartitionReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** What the item-factors topic holds, short of the factors: the status, the manifests, and each generation's keys. */
public final class ModelTopicIndex implements AutoCloseable {

    private final AvroModelRecords records;
    private final Supplier<PartitionReader> fromStart;
    private final LongSupplier end;
    private final PartitionReader reader;
    private final Map<Long, Set<String>> keys = new HashMap<>();
    private final Map<Long, Manifest> manifests = new HashMap<>();
    /** Keys whose latest record is corrupt. */
    private final Set<String> damaged = new HashSet<>();

    private TrainerStatus status = TrainerStatus.INITIAL;

    /**
     * Reads nothing until {@link #catchUp}.
     *
     * @param fromStart opens a reader at the topic's first record
     * @param end gives the offset after its last one
     */
    public ModelTopicIndex(Supplier<PartitionReader> fromStart, LongSupplier end, AvroModelRecords records) {
        this.fromStart = fromStart;
        this.end = end;
        this.records = records;
        reader = fromStart.get();
    }

    public static ModelTopicIndex open(Connection connection, AvroModelRecords records) {
        return open(connection, records, () -> {});
    }

    /** With a callback for {@link PartitionReader#betweenPolls}. */
    public static ModelTopicIndex open(Connection connection, AvroModelRecords records, Runnable betweenPolls) {
        TopicPartition partition = new TopicPartition(connection.topics().itemFactors(), 0);
        return new ModelTopicIndex(
                () -> new PartitionReader(connection, partition, 0).betweenPolls(betweenPolls),
                () -> connection.end(partition),
                records);
    }

    /** Reads all that has been written so far, and returns the latest status. */
    public TrainerStatus catchUp() {
        reader.forEachToPresent(end.getAsLong(), this::index);
        return status;
    }

    public Optional<Manifest> manifest(long generation) {
        return Optional.ofNullable(manifests.get(generation));
    }

    /** The keys of the generations that are neither kept nor being made. */
    public List<String> obsoleteKeys(TrainerStatus current) {
        return keys.entrySet().stream()
                .filter(generation -> !current.needs(generation.getKey()))
                .flatMap(generation -> generation.getValue().stream())
                .toList();
    }

    /**
     * For each key whose latest record is corrupt, the last valid one again, or a tombstone. Readers skip a corrupt
     * record, but compaction would keep it and drop the valid one before it.
     */
    public List<ProducerRecord<byte[], byte[]>> repairs() {
        catchUp();
        Map<String, ProducerRecord<byte[], byte[]>> repairs = new HashMap<>();
        damaged.forEach(key -> repairs.put(key, records.tombstone(key)));
        if (!repairs.isEmpty()) {
            latestValid(damaged::contains).forEach((key, record) -> repairs.put(key, records.write(record)));
        }
        return List.copyOf(repairs.values());
    }

    /**
     * Reads a whole generation from the topic.
     *
     * @throws IllegalArgumentException if it is not whole
     */
    public Generation load(long generation) {
        return load(manifest(generation).orElseThrow(() -> new IllegalArgumentException("it has no manifest")));
    }

    /** The same, with no need to have caught up. */
    public Generation load(Manifest manifest) {
        String prefix = ModelRecord.keyPrefix(manifest.generation());
        List<GenerationItem> items = latestValid(key -> key.startsWith(prefix)).values().stream()
                .filter(GenerationItem.class::isInstance)
                .map(GenerationItem.class::cast)
                .toList();
        return Generation.assemble(manifest, items);
    }

    private Map<String, ModelRecord> latestValid(Predicate<String> wanted) {
        Map<String, ModelRecord> latest = new HashMap<>();
        try (PartitionReader whole = fromStart.get()) {
            whole.forEachToPresent(end.getAsLong(), record -> {
                String key = keyOf(record);
                if (wanted.test(key)) {
                    if (record.value() == null) {
                        latest.remove(key);
                    } else {
                        records.read(key, record.value()).ifPresent(valid -> latest.put(key, valid));
                    }
                }
            });
        }
        return latest;
    }

    private void index(ConsumerRecord<byte[], byte[]> record) {
        String key = keyOf(record);
        byte[] value = record.value();
        ModelRecord valid = value == null ? null : records.read(key, value).orElse(null);
        if (value != null && valid == null && !key.isEmpty()) {
            damaged.add(key);
        } else {
            damaged.remove(key);
        }
        if (valid instanceof TrainerStatus latest) {
            status = latest;
        }
        ModelRecord.generationOf(key).ifPresent(generation -> {
            Set<String> present = keys.computeIfAbsent(generation, unused -> new HashSet<>());
            if (value != null) {
                present.add(key);
                if (valid instanceof Manifest manifest) {
                    manifests.put(generation, manifest);
                }
                return;
            }
            present.remove(key);
            if (present.isEmpty()) {
                keys.remove(generation);
                manifests.remove(generation);
            }
        });
    }

    private static String keyOf(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    @Override
    public void close() {
        reader.close();
    }
}
