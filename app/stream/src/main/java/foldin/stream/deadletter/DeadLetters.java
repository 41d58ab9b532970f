package foldin.stream.deadletter;

import foldin.stream.kafka.Connection;
import foldin.stream.kafka.PartitionReader;
import foldin.stream.kafka.RawRecord;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the records that the topology rejected, and sends them in again. */
public final class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final int RECORDS_PER_TRANSACTION = 1000;

    private final Connection connection;
    private final TopicPartition partition;

    /** Where a record came from, and why it was rejected. */
    public record Letter(Instant rejectedAt, String topic, int partition, long offset, String cause, int bytes) {
        static Letter of(RawRecord letter) {
            RawRecord original = DeadLetter.original(letter);
            byte[] value = letter.value();
            return new Letter(
                    Instant.ofEpochMilli(letter.timestamp()),
                    original.topic(),
                    original.partition(),
                    original.offset(),
                    header(letter, "cause"),
                    value == null ? 0 : value.length);
        }
    }

    /** How many were sent again, and how many could not be, since they were cut or name no known input or source. */
    public record Replay(long replayed, long skipped) {}

    /** Does with a record what its source does: gives the records to send for it. */
    public interface Rereader {
        List<ProducerRecord<byte[], byte[]>> reread(RawRecord record);
    }

    public DeadLetters(Connection connection) {
        this.connection = connection;
        partition = new TopicPartition(connection.topics().deadLetters(), 0);
    }

    /** The offset of the first letter that has not been replayed. */
    public long firstPending() {
        return connection.committed(connection.topics().replayId()).getOrDefault(partition, 0L);
    }

    /** Hands over each letter from an offset on, with its value, and returns the offset to go on from. */
    public long forEach(long from, BiConsumer<Letter, byte @Nullable []> action) {
        return read(from, record -> action.accept(Letter.of(record), record.value()));
    }

    /**
     * Sends each pending letter in again, exactly once. One that is still bad comes back.
     *
     * @param sources by name. A source's topic is never written to, so its letters are read again here
     */
    public Replay replay(Map<String, Rereader> sources) {
        Set<String> unknown = new HashSet<>();
        try (KafkaProducer<byte[], byte[]> producer = connection.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                connection.topics().replayId(),
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                DeadLetter.LARGEST_BYTES))) {
            producer.initTransactions();
            AtomicLong replayed = new AtomicLong();
            AtomicLong skipped = new AtomicLong();
            producer.beginTransaction();
            long end = read(firstPending(), record -> {
                String source = header(record, "source");
                Rereader rereader = source.isEmpty() ? input(header(record, "topic")) : sources.get(source);
                boolean whole = header(record, "truncated").isEmpty();
                List<ProducerRecord<byte[], byte[]>> next = List.of();
                if (whole && rereader != null) {
                    replayed.incrementAndGet();
                    next = rereader.reread(DeadLetter.original(record));
                } else {
                    skipped.incrementAndGet();
                    if (whole && !source.isEmpty()) {
                        if (unknown.add(source)) {
                            LOG.warn("The letters of source {} stay pending. Pass the --config that has it.", source);
                        }
                        next = List.of(new DeadLetter(record.key(), record.value(), new RecordHeaders(record.headers()))
                                .to(connection.topics()));
                    }
                }
                // A failed send fails the commit.
                var unused = next.stream().map(producer::send).toList();
                if ((replayed.get() + skipped.get()) % RECORDS_PER_TRANSACTION == 0) {
                    commit(producer, record.offset() + 1);
                    producer.beginTransaction();
                }
            });
            commit(producer, end);
            return new Replay(replayed.get(), skipped.get());
        }
    }

    @SuppressWarnings("removal") // The offset belongs to no consumer, so there is none to ask for its group.
    private void commit(KafkaProducer<byte[], byte[]> producer, long next) {
        producer.sendOffsetsToTransaction(
                Map.of(partition, new OffsetAndMetadata(next)),
                new ConsumerGroupMetadata(connection.topics().replayId()));
        producer.commitTransaction();
    }

    /** A record of one of our own input topics goes back to it. */
    private @Nullable Rereader input(String topic) {
        return !connection.topics().inputs().contains(topic)
                ? null
                : record -> List.of(new ProducerRecord<>(
                        topic, null, record.timestamp(), record.key(), record.value(), record.headers()));
    }

    private long read(long from, Consumer<RawRecord> action) {
        long end = connection.end(partition);
        if (from < end) {
            try (PartitionReader reader = new PartitionReader(connection, partition, from)) {
                reader.forEachTo(end, record -> {
                    if (record.offset() < end) {
                        action.accept(RawRecord.of(record, 0));
                    }
                });
            }
        }
        return end;
    }

    private static String header(RawRecord letter, String name) {
        return letter.header(DeadLetter.HEADER + name);
    }
}
