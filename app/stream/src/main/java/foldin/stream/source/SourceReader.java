package foldin.stream.source;

import foldin.stream.deadletter.DeadLetter;
import foldin.stream.deadletter.RejectionLog;
import foldin.stream.event.InputPlace;
import foldin.stream.health.Health;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.RawRecord;
import foldin.stream.kafka.RestartingJob;
import foldin.stream.kafka.RetryingRegistry;
import foldin.stream.kafka.TopologyProgress;
import foldin.stream.metrics.TopologyMeters;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * One worker's share of a source. Each batch goes out in one transaction with its offsets, so a record counts once.
 *
 * <p>A source has a consumer group of its own and is no part of the topology. Members of one Kafka Streams group must
 * all read the same topics, so a source within it could not be added by a rolling restart, and a fault of someone
 * else's topic would stop all processing.
 */
public final class SourceReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration AFTER_FAULT = Duration.ofSeconds(5);
    private static final int BATCH_RECORDS = 5000;

    /** A trickle of records shares transactions, as it does in the topology. */
    private static final Duration BETWEEN_SMALL_BATCHES = Duration.ofMillis(50);

    /** A backfill pauses while this many events wait for the topology, since live events queue behind them. */
    private static final long MOST_WAITING = 50_000;

    private final Connection connection;
    private final Routing routing;
    private final TopicSource source;
    private final String instanceId;
    private final InstantSource clock;
    private final RetryingRegistry registry;
    private final Translator translator;
    private final TopologyProgress progress;
    private final RejectionLog rejections;
    private final Counter skipped;
    private final RestartingJob job;

    public SourceReader(
            Connection connection, Routing routing, String instanceId, MeterRegistry meters, InstantSource clock) {
        this.connection = connection;
        this.routing = routing;
        this.instanceId = instanceId;
        this.clock = clock;
        source = routing.source();
        job = new RestartingJob("source " + source.name(), AFTER_FAULT, this::join);
        registry = new RetryingRegistry(connection.registry(), job::isStopping);
        translator = new Translator(source, registry);
        progress = new TopologyProgress(connection);
        rejections = new RejectionLog(TopologyMeters.in(meters).deadLetters());
        skipped = Counter.builder("foldin.source.skipped")
                .description("Records of a source that its filter left out, and tombstones")
                .tag("source", source.name())
                .register(meters);
    }

    public void start(Health health) {
        health.watch("source " + source.name(), () -> job.trouble().or(registry::trouble));
        job.start();
    }

    /** Each start aborts what was under way, and goes on from the committed offsets. */
    private void join() {
        String group = connection.topics().sourceId(source.name());
        KafkaProducer<byte[], byte[]> producer = connection.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                group + "-" + instanceId,
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                connection.timeouts().transaction(connection.timeouts(), 0),
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
                10,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                DeadLetter.LARGEST_BYTES));
        try {
            producer.initTransactions();
            KafkaConsumer<byte[], byte[]> consumer = connection.consumer(
                    Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, BATCH_RECORDS),
                    Map.of(ConsumerConfig.GROUP_ID_CONFIG, group, ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId));
            try {
                consumer.subscribe(List.of(source.topic()));
                relay(consumer, producer, InputPlace.inputId(connection, group, source.topic()));
            } finally {
                consumer.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                        .withTimeout(Duration.ofSeconds(2)));
            }
        } finally {
            producer.close(Duration.ofSeconds(2));
        }
    }

    private void relay(KafkaConsumer<byte[], byte[]> consumer, KafkaProducer<byte[], byte[]> producer, long input) {
        long sentSinceRoom = 0;
        while (!job.isStopping()) {
            if (sentSinceRoom >= BATCH_RECORDS && progress.rekeyedLag() > MOST_WAITING) {
                consumer.pause(consumer.assignment());
            } else if (sentSinceRoom >= BATCH_RECORDS) {
                consumer.resume(consumer.assignment());
                sentSinceRoom = 0;
            }
            ConsumerRecords<byte[], byte[]> batch = consumer.poll(POLL);
            if (batch.nextOffsets().isEmpty()) {
                continue;
            }

            // Before the transaction begins, since this may wait for the registry.
            List<ProducerRecord<byte[], byte[]>> outgoing = route(batch, input);
            producer.beginTransaction();
            for (ProducerRecord<byte[], byte[]> record : outgoing) {
                // A failed send fails the commit.
                var unused = producer.send(record);
            }
            producer.sendOffsetsToTransaction(batch.nextOffsets(), consumer.groupMetadata());
            producer.commitTransaction();
            sentSinceRoom += outgoing.size();
            if (batch.count() < BATCH_RECORDS / 10) {
                Deadline.pause(BETWEEN_SMALL_BATCHES);
            }
        }
    }

    private List<ProducerRecord<byte[], byte[]>> route(ConsumerRecords<byte[], byte[]> batch, long input) {
        List<ProducerRecord<byte[], byte[]>> outgoing = new ArrayList<>(batch.count());
        long now = clock.millis();
        for (ConsumerRecord<byte[], byte[]> polled : batch) {
            RawRecord record = RawRecord.of(polled, now);
            Translator.Outcome outcome = translator.translate(record, now);
            if (outcome instanceof Translator.Rejected rejected) {
                rejections.add(record, rejected.cause(), now);
            } else if (outcome instanceof Translator.Skipped) {
                skipped.increment();
            }
            outgoing.addAll(routing.route(record, outcome, InputPlace.of(input, record)));
        }
        return outgoing;
    }

    @Override
    public void close() {
        job.stop(Duration.ofSeconds(5));
    }
}
