package foldin.stream.topology;

import static org.apache.kafka.streams.StreamsConfig.GLOBAL_CONSUMER_PREFIX;
import static org.apache.kafka.streams.StreamsConfig.MAIN_CONSUMER_PREFIX;
import static org.apache.kafka.streams.StreamsConfig.RESTORE_CONSUMER_PREFIX;

import foldin.stream.deadletter.DeadLetter;
import foldin.stream.ingest.EarlyCommits;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Timeouts;
import foldin.stream.store.RocksDbMemory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.LogAndFailExceptionHandler;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;

/** How Kafka Streams is run. */
public final class StreamsSettings {

    private static final Duration OUTAGE = Duration.ofHours(1);
    private static final int COMMIT_MILLIS = 50;

    private StreamsSettings() {}

    /** Half of the cores are left to queries and the trainer. */
    public static int threads(int partitions) {
        return Math.max(1, Math.min(partitions, Runtime.getRuntime().availableProcessors() / 2));
    }

    /** Whoever has chosen a commit interval gets no commits in between. */
    public static EarlyCommits earlyCommits(Connection connection) {
        return new EarlyCommits(connection
                .timeouts()
                .given(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG)
                .isEmpty());
    }

    /**
     * The settings of one instance.
     *
     * @param instanceId the same at every start on this folder, so that a restart need not wait for a time-out
     * @param address the host and port at which other instances reach this one
     */
    public static Properties of(
            Connection connection, Path stateFolder, String instanceId, String address, int threads) {
        Map<String, Object> defaults = new HashMap<>();
        // An event shows after one commit, and wait=true returns after two.
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_MILLIS);
        defaults.put(StreamsConfig.POLL_MS_CONFIG, 15);
        defaults.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        defaults.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksDbMemory.class);
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
        // A commit that times out closes its tasks, and their users could not be answered until Kafka is back.
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_BLOCK_MS_CONFIG), OUTAGE.toMillis());
        defaults.put(StreamsConfig.TASK_TIMEOUT_MS_CONFIG, OUTAGE.toMillis());
        defaults.putAll(timeouts(connection));
        // With a single instance, Kafka Streams keeps no standby and ignores this.
        defaults.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
        defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // The stores of a task that has moved away may hold users who have been erased since.
        defaults.put(StreamsConfig.STATE_CLEANUP_DELAY_MS_CONFIG, 300_000);

        // A restore waits for the fetch before it to return, once for each store.
        defaults.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 50);
        defaults.put(StreamsConfig.globalConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);

        Map<String, Object> required = new HashMap<>();
        required.put(StreamsConfig.APPLICATION_ID_CONFIG, connection.topics().applicationId());
        required.put(StreamsConfig.APPLICATION_SERVER_CONFIG, address);
        required.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        required.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        // A record that cannot be read or applied, such as a later release's, stops this instance before its offset is
        // committed. An instance that can read it then goes on from there, so it is never skipped.
        required.put(StreamsConfig.DESERIALIZATION_EXCEPTION_HANDLER_CLASS_CONFIG, LogAndFailExceptionHandler.class);
        required.put(
                StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG, LogAndFailProcessingExceptionHandler.class);
        // Without this, a crash wipes every store and restores it from its changelog.
        required.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
        // A store commits a moment after its offsets do, and a waiting write goes by the offsets. What a store has not
        // committed comes from committed events, so it would be applied again after a crash.
        required.put(StreamsConfig.DEFAULT_INTERACTIVE_QUERY_ISOLATION_LEVEL_CONFIG, "READ_UNCOMMITTED");
        required.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instanceId);
        required.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "earliest");
        required.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), DeadLetter.LARGEST_BYTES);

        Properties properties = new Properties();
        properties.putAll(connection.settings(defaults, required));
        return properties;
    }

    /** Each is under its client's own prefix, so that it cannot upset another client. */
    private static Map<String, Integer> timeouts(Connection connection) {
        Timeouts admin = connection.timeouts(StreamsConfig.ADMIN_CLIENT_PREFIX);
        Timeouts producer = connection.timeouts(StreamsConfig.PRODUCER_PREFIX);
        Timeouts member = connection.timeouts(MAIN_CONSUMER_PREFIX, StreamsConfig.CONSUMER_PREFIX);
        long commit = connection
                .timeouts()
                .given(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG)
                .orElse(COMMIT_MILLIS);

        Map<String, Integer> all = new HashMap<>();

        admin.admin().forEach((key, millis) -> all.put(StreamsConfig.adminClientPrefix(key), millis));
        producer.producer(10, Integer.MAX_VALUE)
                .forEach((key, millis) -> all.put(StreamsConfig.producerPrefix(key), millis));
        Stream.of(MAIN_CONSUMER_PREFIX, RESTORE_CONSUMER_PREFIX, GLOBAL_CONSUMER_PREFIX)
                .forEach(prefix -> connection
                        .timeouts(prefix, StreamsConfig.CONSUMER_PREFIX)
                        .consumer()
                        .forEach((key, millis) -> all.put(prefix + key, millis)));
        member.member().forEach((key, millis) -> all.put(StreamsConfig.mainConsumerPrefix(key), millis));
        all.put(
                StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
                producer.transaction(member, commit));
        return all;
    }
}
