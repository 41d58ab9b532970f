package foldin.stream.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.stream.admin.Deployment;
import foldin.stream.admin.Publisher;
import foldin.stream.admin.TopicSetup;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.Event;
import foldin.stream.event.InputPlace;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.Relay;
import foldin.stream.event.TimeSource;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.history.PairKey;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;

/**
 * Puts a backup into a running deployment that is empty. The stores' entries go through the topology, each to its user's partition, so
 * the number of partitions may differ. Each step sets a value, so it can be done again.
 */
public final class Restore implements AutoCloseable {
    static final StoredFormat OFFSET = new StoredFormat("a source's offset in a backup", 1, 1);

    private static final int RECORDS_PER_SEND = 5000;
    private static final int BYTES_PER_SEND = 8 << 20;

    private final Connection connection;
    private final Topics topics;
    private final Deployment deployment;
    private final Consumer<String> notes;
    private final UserPartitions partitions;
    private final Sender sender;
    private final Publisher publisher;
    private final Contents.Counter backup;
    private final List<ProducerRecord<byte[], byte[]>> unsent = new ArrayList<>();
    private final List<ModelRecord> generation = new ArrayList<>();
    private final Map<String, Map<TopicPartition, OffsetAndMetadata>> offsets = new TreeMap<>();
    private long unsentBytes;
    private long reserved;
    private List<Long> kept = List.of();

    public Restore(Connection connection, Deployment deployment, Consumer<String> notes) {
        this.connection = connection;
        topics = connection.topics();
        this.deployment = deployment;
        this.notes = notes;
        partitions =
                new UserPartitions(new TopicSetup(connection).userPartitions().orElseThrow());
        sender = new Sender(connection);
        publisher = new Publisher(connection, sender);
        backup = new Contents.Counter(topics);
    }

    /** Checks the whole file before it sends any of it. With {@code resume}, the deployment may have a part of it already. */
    public Contents from(Path file, boolean resume) {
        BackupFile.read(file, entry -> {});
        BackupFile.read(file, backup);
        deployment.awaitCaughtUp(notes);
        if (!resume
                && !(deployment.hasNoHistories()
                        && deployment.catalogue().isEmpty()
                        && publisher.status().kept().isEmpty())) {
            throw new IllegalStateException(
                    "the service has data already, and a backup goes only into an empty one. Start one with no --load and no"
                            + " sources, on another --dir or --topic-prefix. To go on with a restore that was cut short, pass --resume.");
        }
        publisher.ask(TrainerRequest.of(TrainerRequest.Kind.PAUSE));
        kept = publisher.status().kept();
        BackupFile.read(file, this::restore);
        flush();
        deployment.awaitCaughtUp(notes);
        TrainerStatus status = backup.status();
        for (long number : List.of(status.previous(), status.live())) {
            publisher.ask(new TrainerRequest(TrainerRequest.Kind.ACTIVATE, number));
        }
        publisher.ask(TrainerRequest.of(status.paused() ? TrainerRequest.Kind.PAUSE : TrainerRequest.Kind.RESUME));
        offsets.forEach(this::resumeSource);
        return backup.contents();
    }

    private void restore(BackupFile.Entry entry) {
        switch (entry.kind()) {
            case STORED -> send(entry.name().equals(StateStores.TRENDS) ? trends(entry) : userEntry(entry));
            case CATALOGUE -> {
                CatalogueRecord saved = CatalogueRecord.unpack(entry.value());
                CatalogueRecord record = saved instanceof CatalogueRecord.Listing listing ? listing.restored() : saved;
                send(new ProducerRecord<>(
                        topics.catalogue(), record.key().getBytes(UTF_8), CatalogueRecord.pack(record)));
            }
            case GENERATION -> publish(backup.model(entry));
            case SOURCE -> noteOffset(entry);
            case HEADING, TRAINER, END -> {}
        }
    }

    private ProducerRecord<byte[], byte[]> userEntry(BackupFile.Entry entry) {
        PairKey key = PairKey.of(Bytes.wrap(entry.key()));
        return new RekeyedEvent(
                        new Event.Restored(key.user(), entry.name(), key.item(), Bytes.wrap(entry.value())),
                        0,
                        TimeSource.GIVEN,
                        null,
                        Relay.START)
                .to(topics, partitions);
    }

    private ProducerRecord<byte[], byte[]> trends(BackupFile.Entry entry) {
        PartitionReport report =
                new PartitionReport.TrendEntry(ByteBuffer.wrap(entry.key()).getInt(), Bytes.wrap(entry.value()));
        return new ProducerRecord<>(
                topics.reports(),
                0,
                Bytes.EMPTY,
                PartitionReport.SERDE.serializer().serialize(topics.reports(), report));
    }

    /** A generation keeps its number, since scenarios and the ids of lists have it. It is held until all have come. */
    private void publish(ModelRecord record) {
        long number = ModelRecord.generationOf(record.key()).orElseThrow();
        if (kept.contains(number)) {
            return;
        }
        if (reserved != number) {
            reserved = number;
            boolean open = publisher
                    .status()
                    .run(number)
                    .filter(run -> run.isOpen() && !run.isRetrain())
                    .isPresent();
            if (!open && publisher.reserve(number) != number) {
                throw new IllegalStateException("the service has used the number of generation " + number
                        + " already. Restore into a new one.");
            }
        }
        flush();
        generation.add(
                record instanceof Manifest manifest ? manifest.covering(deployment.awaitCaughtUp(notes)) : record);
        if (record instanceof Manifest || generation.size() == RECORDS_PER_SEND) {
            publisher.write(generation.iterator());
            generation.clear();
        }
        if (record instanceof Manifest) {
            publisher.finish(number, false);
            publisher
                    .status()
                    .kept()
                    .forEach(each -> publisher.ask(new TrainerRequest(TrainerRequest.Kind.HOLD, each)));
        }
    }

    private void noteOffset(BackupFile.Entry entry) {
        String topic = new String(entry.key(), UTF_8);
        Unpacker in = OFFSET.unpacker(entry.value());
        Map<TopicPartition, OffsetAndMetadata> own = offsets.computeIfAbsent(entry.name(), first -> new HashMap<>());
        if (in.whole() == InputPlace.inputId(connection, "", topic)
                && !connection.partitions(topic).isEmpty()) {
            own.put(new TopicPartition(topic, in.count()), new OffsetAndMetadata(in.whole()));
        }
    }

    private void resumeSource(String name, Map<TopicPartition, OffsetAndMetadata> from) {
        if (from.isEmpty()) {
            notes.accept("The topic of source " + name
                    + " is not the one that the backup read. If it has the same records, set source." + name
                    + ".start to " + backup.contents().begun() + ", when the backup began.");
            return;
        }
        try {
            connection.await(connection
                    .admin()
                    .alterConsumerGroupOffsets(topics.sourceId(name), from)
                    .all());
            notes.accept("Source " + name + " will go on from where the backup was made.");
        } catch (UnavailableException e) {
            notes.accept("Source " + name + " cannot be set to where the backup was made, perhaps as it is running: "
                    + e.getMessage());
        }
    }

    private void send(ProducerRecord<byte[], byte[]> record) {
        unsent.add(record);
        unsentBytes += record.value().length;
        if (unsent.size() == RECORDS_PER_SEND || unsentBytes > BYTES_PER_SEND) {
            flush();
        }
    }

    private void flush() {
        sender.send(unsent);
        unsent.clear();
        unsentBytes = 0;
    }

    @Override
    public void close() {
        publisher.close();
        sender.close();
    }
}
