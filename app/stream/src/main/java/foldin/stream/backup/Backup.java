package foldin.stream.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import foldin.factors.ModelEntry;
import foldin.serde.AvroSerde;
import foldin.stream.admin.Deployment;
import foldin.stream.catalogue.CatalogueLog;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.InputPlace;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.history.PairKey;
import foldin.stream.impression.StoredImpressions;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.PartitionReader;
import foldin.stream.kafka.Topics;
import foldin.stream.store.RelayTrace;
import foldin.stream.store.StateStores;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;

/**
 * Reads a running deployment from Kafka. The stores are taken as they stood at one moment, at which no merge was on its way between
 * two partitions. The vectors of users and of new items are left out, since they follow from the rest.
 */
public final class Backup {
    /** The merges come last: see {@link #partition}. */
    private static final List<String> BY_USER =
            List.of(StateStores.HISTORY, StateStores.PLAY_IDS, StateStores.IMPRESSIONS, StateStores.MERGES);

    private static final int MOST_TRIES = 20;

    private final Connection connection;
    private final Topics topics;
    private final Deployment deployment;
    private final Consumer<String> notes;
    private final Map<String, CatalogueRecord.Totals> totals = new TreeMap<>();

    /** The latest value of each key below an offset, and of the keys that have a record only from there on. */
    private record Log(Map<Bytes, byte[]> before, Map<Bytes, byte[]> after) {}

    public Backup(Connection connection, Deployment deployment, Consumer<String> notes) {
        this.connection = connection;
        topics = connection.topics();
        this.deployment = deployment;
        this.notes = notes;
    }

    public Contents writeTo(OutputStream file) throws IOException {
        Contents.Counter counter = new Contents.Counter(topics);
        BackupFile.write(file, entries -> write(entries.andThen(counter)));
        return counter.contents();
    }

    private void write(Consumer<BackupFile.Entry> out) {
        Schema schema = new AvroSerde<>(ModelEntry.class, connection.registry()).schema();
        out.accept(new BackupFile.Entry(
                BackupFile.Kind.HEADING, "", Bytes.EMPTY, schema.toString().getBytes(UTF_8)));
        List<BackupFile.Entry> offsets = List.of();
        Map<TopicPartition, Long> cut = Map.of();
        boolean calm = false;
        for (int tries = 0; !calm && tries < MOST_TRIES; tries++) {
            Map<TopicPartition, Long> before = ends(List.of(StateStores.MERGES));
            offsets = sourceOffsets();
            deployment.awaitCaughtUp(notes);
            cut = ends(Stream.concat(BY_USER.stream(), Stream.of(StateStores.TRENDS))
                    .toList());
            calm = before.entrySet().stream().noneMatch(end -> hasMergesSince(end.getKey(), end.getValue()));
        }
        if (!calm) {
            notes.accept(
                    "Merges never paused, so the histories of those of the last second may be incomplete in this backup.");
        }
        offsets.forEach(out);
        read(StateStores.TRENDS, 0, cut)
                .before
                .forEach((key, value) -> out.accept(stored(StateStores.TRENDS, key, value)));
        // Scenarios come before the generations that they hold.
        for (CatalogueRecord record : CatalogueLog.standing(connection)) {
            if (!(record instanceof CatalogueRecord.NewItem || record instanceof CatalogueRecord.Totals)) {
                out.accept(
                        new BackupFile.Entry(BackupFile.Kind.CATALOGUE, "", Bytes.EMPTY, CatalogueRecord.pack(record)));
            }
        }
        for (TopicPartition partition : connection.partitions(topics.trainingLog())) {
            partition(partition.partition(), cut, out);
        }
        totals.values()
                .forEach(sum -> out.accept(stored(
                        StateStores.IMPRESSIONS,
                        StoredImpressions.totalsKey(sum.experiment(), sum.variant()),
                        CatalogueRecord.pack(sum))));
        generations(new AvroModelRecords(topics, new BackupFile.OwnSchema(schema)), out);
    }

    private Map<TopicPartition, Long> ends(List<String> stores) {
        return connection.ends(
                connection.partitions(stores.stream().map(topics::changelog).toList(), Deadline.never()));
    }

    private boolean hasMergesSince(TopicPartition log, long from) {
        AtomicBoolean found = new AtomicBoolean();
        long end = connection.end(log);
        if (from < end) {
            try (PartitionReader reader = new PartitionReader(connection, log, from)) {
                reader.forEachTo(
                        end,
                        record -> found.compareAndSet(
                                false, !Bytes.wrap(record.key()).equals(RelayTrace.KEY)));
            }
        }
        return found.get();
    }

    /**
     * Compaction may take a key out of the part before the cut if it is written again meanwhile, so keys that come only later are saved
     * too. But not those of a user whom an id has joined since: that id's own history is saved.
     */
    private void partition(int partition, Map<TopicPartition, Long> cut, Consumer<BackupFile.Entry> out) {
        Map<String, Map<Bytes, byte[]>> later = new HashMap<>();
        for (String store : BY_USER) {
            Log log = read(store, partition, cut);
            log.before.forEach((key, value) -> save(store, key, value, out));
            later.put(store, log.after);
        }
        Set<String> merged = requireNonNull(later.remove(StateStores.MERGES)).keySet().stream()
                .map(key -> PairKey.of(key).user())
                .collect(Collectors.toSet());
        later.forEach((store, entries) -> entries.forEach((key, value) -> {
            String user = PairKey.of(key).user();
            if (user.isEmpty() || !merged.contains(user)) {
                save(store, key, value, out);
            }
        }));
    }

    private void save(String store, Bytes key, byte[] value, Consumer<BackupFile.Entry> out) {
        if (!PairKey.of(key).user().isEmpty()) {
            out.accept(stored(store, key, value));
        } else if (store.equals(StateStores.IMPRESSIONS)) {
            // The partitions' totals go to the first, which is that of the user with no id.
            CatalogueRecord.Totals own = (CatalogueRecord.Totals) CatalogueRecord.unpack(value);
            CatalogueRecord.Totals held = totals.get(PairKey.of(key).item());
            totals.put(
                    PairKey.of(key).item(),
                    new CatalogueRecord.Totals(
                            own.experiment(),
                            own.variant(),
                            0,
                            held == null ? own.counted() : own.counted().plus(held.counted())));
        }
    }

    private static BackupFile.Entry stored(String store, Bytes key, byte[] value) {
        return new BackupFile.Entry(BackupFile.Kind.STORED, store, key.get(), value);
    }

    /** A deployment of the first release lacks some of the stores. */
    private Log read(String store, int partition, Map<TopicPartition, Long> cut) {
        TopicPartition source = new TopicPartition(topics.changelog(store), partition);
        Log log = new Log(new LinkedHashMap<>(), new LinkedHashMap<>());
        long end = cut.getOrDefault(source, 0L);
        if (end > 0) {
            try (PartitionReader reader = new PartitionReader(connection, source, 0)) {
                reader.forEachToPresent(
                        end,
                        record -> (record.offset() < end ? log.before : log.after)
                                .compute(Bytes.wrap(record.key()), (key, held) -> record.value()));
            }
            log.after.keySet().removeIf(log.before::containsKey);
        }
        return log;
    }

    private void generations(AvroModelRecords own, Consumer<BackupFile.Entry> out) {
        BiConsumer<BackupFile.Kind, ModelRecord> add = (kind, record) -> {
            ProducerRecord<byte[], byte[]> written = own.write(record);
            out.accept(new BackupFile.Entry(kind, "", written.key(), written.value()));
        };
        try (ModelTopicIndex index =
                ModelTopicIndex.open(connection, new AvroModelRecords(topics, connection.registry()))) {
            TrainerStatus status = index.catchUp();
            for (long number : status.kept()) {
                try {
                    index.load(number)
                            .records()
                            .forEachRemaining(record -> add.accept(BackupFile.Kind.GENERATION, record));
                } catch (IllegalArgumentException e) {
                    if (number == status.live()) {
                        throw new IllegalStateException(
                                "generation " + number + " is damaged: " + e.getMessage()
                                        + ". Retrain, and back up again.",
                                e);
                    }
                    notes.accept("Generation " + number + " is left out: " + e.getMessage() + ".");
                }
            }
            add.accept(BackupFile.Kind.TRAINER, status);
        }
    }

    /** They are taken before the stores, so a restored source may read a moment's records again, and misses none. */
    private List<BackupFile.Entry> sourceOffsets() {
        List<BackupFile.Entry> entries = new ArrayList<>();
        String prefix = topics.sourceId("");
        for (GroupListing group :
                connection.await(connection.admin().listGroups().all())) {
            if (group.groupId().startsWith(prefix)) {
                connection
                        .committed(group.groupId())
                        .forEach((partition, offset) -> entries.add(new BackupFile.Entry(
                                BackupFile.Kind.SOURCE,
                                group.groupId().substring(prefix.length()),
                                partition.topic().getBytes(UTF_8),
                                Restore.OFFSET
                                        .packer()
                                        .whole(InputPlace.inputId(connection, "", partition.topic()))
                                        .count(partition.partition())
                                        .whole(offset)
                                        .done())));
            }
        }
        return entries;
    }
}
