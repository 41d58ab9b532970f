package foldin.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.deadletter.DeadLetters;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.Event;
import foldin.stream.event.Input;
import foldin.stream.event.Submission;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.health.Daemons;
import foldin.stream.impression.ImpressionSender;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.TopologyProgress;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.kafka.UserPartitions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Sends events and items, and waits for queries to reflect them. */
public final class Writes {
    private final Connection connection;
    private final Topics topics;
    private final UserPartitions partitions;
    private final AvroInputs avro;
    private final Sender sender;
    private final ImpressionSender impressions;
    private final TopologyProgress progress;

    /** A check waits for Kafka, perhaps for longer than its caller does. Kafka's own time-outs bound their number. */
    private final ExecutorService letterChecks = Executors.newCachedThreadPool(Daemons.named("dead-letter-check"));

    /** Where the dead letters ended a moment ago. */
    private volatile long lettersEnd;

    private volatile Map<TopicPartition, Long> mergeEnds = Map.of();

    /**
     * Where acknowledged records lie.
     *
     * @param users those of the events among them
     * @param listings what an instance has reached once it shows the items among them
     * @param lettersFrom no dead letter below this offset is one of them
     * @param mergesFrom where the log of merges ended before them
     */
    public record Receipt(
            List<RecordMetadata> stored,
            Set<String> users,
            VisibilityBarrier listings,
            long lettersFrom,
            Map<TopicPartition, Long> mergesFrom) {}

    Writes(
            Connection connection,
            UserPartitions partitions,
            Sender sender,
            ImpressionSender impressions,
            TopologyProgress progress) {
        this.impressions = impressions;
        this.connection = connection;
        topics = connection.topics();
        avro = new AvroInputs(topics, connection.registry());
        this.partitions = partitions;
        this.sender = sender;
        this.progress = progress;
        noteEnds();
    }

    /** To be called every few seconds, so that a write that waits has few letters to look through and few relays. */
    void noteEnds() {
        mergeEnds = progress.mergeEnds(Deadline.after(Duration.ofSeconds(15)));
        lettersEnd = connection.end(new TopicPartition(topics.deadLetters(), 0));
    }

    /**
     * Returns once Kafka has acknowledged them all.
     *
     * @throws UnavailableException if it has not
     */
    public Receipt send(List<? extends Input> inputs) {
        return send(inputs, inputs.stream().map(avro::write).toList());
    }

    /** The same for inputs whose times this instance has checked or set. */
    public Receipt sendChecked(List<Submission> submissions) {
        return send(
                submissions.stream().map(Submission::input).toList(),
                submissions.stream().map(avro::writeChecked).toList());
    }

    /** Saves a scenario, or with null deletes it. Returns what an instance has reached once it shows that. */
    public VisibilityBarrier saveScenario(String name, CatalogueRecord.@Nullable Scenario scenario) {
        byte[] value = scenario == null ? null : CatalogueRecord.pack(scenario);
        long offset = sender.store(List.of(new ProducerRecord<>(
                        topics.catalogue(), CatalogueRecord.Scenario.keyOf(name).getBytes(UTF_8), value)))
                .get(0)
                .offset();
        return new VisibilityBarrier(0, TrainerStatus.NONE, Map.of(Catalogue.OWN_TOPIC, offset + 1));
    }

    /** Sends reports of which items of some lists were shown. */
    public Receipt sendShown(List<Event.Shown> reports) {
        return send(
                reports,
                reports.stream()
                        .flatMap(report -> impressions.report(report).stream())
                        .toList());
    }

    private Receipt send(List<? extends Input> inputs, List<ProducerRecord<byte[], byte[]>> records) {
        Set<String> users = inputs.stream()
                .filter(Event.class::isInstance)
                .map(input -> ((Event) input).user())
                .collect(Collectors.toSet());
        long lettersFrom = lettersEnd;
        Map<TopicPartition, Long> mergesFrom = mergeEnds;
        List<RecordMetadata> stored = sender.store(records);
        Map<Integer, Long> items = Sender.ends(stored).entrySet().stream()
                .filter(end -> end.getKey().topic().equals(topics.items()))
                .collect(Collectors.toMap(end -> end.getKey().partition(), Map.Entry::getValue));
        return new Receipt(stored, users, new VisibilityBarrier(0, TrainerStatus.NONE, items), lettersFrom, mergesFrom);
    }

    /**
     * Whether the topology took the records in time, with the events in the histories. They are safe in Kafka either way.
     *
     * @throws RejectedWriteException if one of them became a dead letter
     */
    public boolean awaitHistories(Receipt receipt, Deadline deadline) {
        Set<TopicPartition> byUser = receipt.users().stream()
                .map(user -> new TopicPartition(topics.byUser(), partitions.of(user)))
                .collect(Collectors.toSet());
        try {
            Map<TopicPartition, Long> inputs = new HashMap<>(Sender.ends(receipt.stored()));
            inputs.keySet().removeIf(partition -> !topics.inputs().contains(partition.topic()));
            if (progress.awaitHistories(inputs, byUser, deadline).isEmpty()) {
                return false;
            }
            Future<Boolean> checked = letterChecks.submit(() -> {
                requireNoLetters(receipt);
                return new RelayWait(connection, partitions, progress, receipt.mergesFrom())
                        .await(receipt.users(), deadline);
            });
            return Daemons.await(checked, deadline.remaining()).orElse(false);
        } catch (UnavailableException | KafkaException e) {
            // An error would make the caller send again what has been acknowledged.
            return false;
        }
    }

    /** A worker can reject what this instance accepted if it is of an earlier release, or uses another registry. */
    private void requireNoLetters(Receipt receipt) {
        record Place(String topic, int partition, long offset) {}
        Set<Place> own = receipt.stored().stream()
                .map(stored -> new Place(stored.topic(), stored.partition(), stored.offset()))
                .collect(Collectors.toSet());
        List<String> causes = new ArrayList<>();
        lettersEnd = new DeadLetters(connection).forEach(receipt.lettersFrom(), (letter, value) -> {
            if (own.contains(new Place(letter.topic(), letter.partition(), letter.offset()))) {
                causes.add(letter.cause());
            }
        });
        if (!causes.isEmpty()) {
            throw new RejectedWriteException(causes.size(), own.size(), causes.get(0));
        }
    }
}
