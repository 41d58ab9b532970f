package foldin.stream.impression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import foldin.events.Impression;
import foldin.serde.AvroSerde;
import foldin.stream.event.Event;
import foldin.stream.event.RecordedList;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.TimeSource;
import foldin.stream.health.Daemons;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serializer;

/**
 * Sends each recorded list to the impressions topic and to its user's partition, on a thread of its own. A query never waits
 * for it. A list that finds no room, or that Kafka does not take, is counted as lost.
 */
public final class ImpressionSender implements AutoCloseable {
    /** A waiting list weighs as much as the items that it names, and {@link #LIST_WEIGHT} more. */
    private static final int ROOM = 500_000;

    private static final int LIST_WEIGHT = 20;

    /** Each batch costs the topology a transaction, whatever its size. After a quiet spell, a list goes at once. */
    private static final Duration BETWEEN_BATCHES = Duration.ofMillis(400);

    private final Topics topics;
    private final UserPartitions partitions;
    private final Serializer<Impression> avro;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Counter sent;
    private final Counter lost;
    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>(ROOM / LIST_WEIGHT);
    private final Semaphore room = new Semaphore(ROOM);
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Daemons.named("impressions"));
    private final AtomicBoolean due = new AtomicBoolean();

    private Deadline nextBatch = Deadline.after(Duration.ZERO);

    private record Waiting(Impression impression, Optional<Event.Shown> event, int weight) {}

    public ImpressionSender(Connection connection, UserPartitions partitions, MeterRegistry meters) {
        topics = connection.topics();
        this.partitions = partitions;
        avro = new AvroSerde<>(Impression.class, connection.registry()).serializer();
        producer = connection.producer(Map.of(ProducerConfig.LINGER_MS_CONFIG, 20));
        sent = Counter.builder("foldin.impressions")
                .description("Recorded lists that Kafka has taken")
                .register(meters);
        lost = Counter.builder("foldin.impressions.lost")
                .description("Recorded lists that could not be sent")
                .register(meters);
    }

    public void record(ServedList list) {
        int weight =
                LIST_WEIGHT + list.places().size() + list.request().anchors().size();
        if (thread.isShutdown() || !room.tryAcquire(weight)) {
            lost.increment();
            return;
        }
        waiting.add(new Waiting(list.impression(), list.event(), weight));
        if (due.compareAndSet(false, true)) {
            try {
                thread.execute(this::sendWaiting);
            } catch (RejectedExecutionException closed) {
                lost.increment();
            }
        }
    }

    /** The records of a caller's report that some items of a list were shown. Sending them twice does no harm. */
    public List<ProducerRecord<byte[], byte[]>> report(Event.Shown report) {
        RecordedList list = report.list();
        return records(
                new Impression(
                        list.id(),
                        report.user(),
                        Instant.ofEpochMilli(list.time()),
                        null,
                        List.of(),
                        null,
                        null,
                        null,
                        null,
                        0L,
                        List.of(),
                        list.reported()),
                Optional.of(report));
    }

    private List<ProducerRecord<byte[], byte[]>> records(Impression impression, Optional<Event.Shown> event) {
        String key = requireNonNullElse(impression.getUser(), impression.getList());
        return Stream.concat(
                        Stream.of(new ProducerRecord<>(
                                topics.impressions(),
                                key.getBytes(UTF_8),
                                avro.serialize(topics.impressions(), impression))),
                        event.stream()
                                .map(shown -> new RekeyedEvent(shown, shown.time(), TimeSource.SERVICE, null)
                                        .to(topics, partitions)))
                .toList();
    }

    private void sendWaiting() {
        Deadline.pause(nextBatch.remaining());
        nextBatch = Deadline.after(BETWEEN_BATCHES);
        due.set(false);
        List<Waiting> batch = new ArrayList<>();
        waiting.drainTo(batch);
        boolean away = false;
        for (Waiting next : batch) {
            // Each further send would block for as long as the one that failed.
            if (away) {
                lost.increment();
            } else {
                away = !send(next);
            }
            room.release(next.weight);
        }
    }

    /** Says whether the producer has taken it, for now. */
    private boolean send(Waiting list) {
        AtomicBoolean failed = new AtomicBoolean();
        Runnable fail = () -> lost.increment(failed.getAndSet(true) ? 0 : 1);
        try {
            List<ProducerRecord<byte[], byte[]>> records = records(list.impression, list.event);
            AtomicInteger unacknowledged = new AtomicInteger(records.size());
            for (ProducerRecord<byte[], byte[]> record : records) {
                var unused = producer.send(record, (stored, problem) -> {
                    if (problem != null) {
                        fail.run();
                    } else if (unacknowledged.decrementAndGet() == 0) {
                        sent.increment();
                    }
                });
            }
        } catch (RuntimeException e) {
            fail.run();
        }
        return !failed.get();
    }

    /** Sends what is waiting, for a few seconds at most. */
    @Override
    public void close() {
        thread.shutdown();
        Deadline.after(Duration.ofSeconds(2)).await(thread::isTerminated);
        producer.close(Duration.ofSeconds(3));
    }
}
