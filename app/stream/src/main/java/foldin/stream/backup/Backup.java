package foldin.stream.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import foldin.factors.ModelEntry;
import foldin.serde.AvroSerde;
import foldin.stream.admin.Deployment;
import foldin.stream.catalogue.CatalogueLog;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.InputPlace;
import foldin.stream.event.Moment;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.impression.StoredImpressions;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.PartitionReader;
import foldin.stream.kafka.Topics;
import foldin.stream.store.RelayTrace;
import foldin.stream.store.StateStores;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;

/**
 * Reads a running deployment from Kafka. The stores are taken as they stood at one {@link Cut}. The vectors of users and of new items are left out, since they follow from the rest.
 */
public final class Backup {

    private final Connection connection;
    private final Topics topics;
    private final Deployment deployment;
    private final Consumer<String> notes;
    private final Map<String, CatalogueRecord.Totals> totals = new TreeMap<>();

    /** The latest value of each key within the cut, and the first of each key that has a record only beyond it. */
    private record Log(Map<Bytes, byte[]> before, Map<Bytes, byte[]> after) {}

    public Backup(Connection connection, Deployment deployment, Consumer<String> notes) {
        this.connection = connection;
        topics = connection.topics();
        this.deployment = deployment;
        this.notes = notes;
    }

    public Contents writeTo(OutputStream file, Instant now) throws IOException {
        Contents.Counter counter = new Contents.Counter(topics);
        BackupFile.write(file, entries -> write(entries.andThen(counter), now));
        return counter.contents();
    }

    private void write(Consumer<BackupFile.Entry> out, Instant now) {
        Schema schema = new AvroSerde<>(ModelEntry.class, connection.registry()).schema();
        out.accept(new BackupFile.Entry(
                BackupFile.Kind.HEADING,
                now.truncatedTo(ChronoUnit.SECONDS).toString(),
                Bytes.EMPTY,
                schema.toString().getBytes(UTF_8)));
        sourceOffsets().forEach(out);
        Cut cut = Cut.take(connection, () -> deployment.awaitCaughtUp(notes));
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

    /**
     * Compaction may take a key out of the cut if it is written again meanwhile, so keys that come only later are saved too. But not those
     * of a user whom an id has joined since: that id's own history is saved. Ids of actions and merges are written once.
     */
    private void partition(int partition, Cut cut, Consumer<BackupFile.Entry> out) {
        Map<String, Map<Bytes, byte[]>> later = new HashMap<>();
        for (String store :
                List.of(StateStores.HISTORY, StateStores.PLAY_IDS, StateStores.IMPRESSIONS, StateStores.MERGES)) {
            Log log = read(store, partition, cut);
            log.before.forEach((key, value) -> save(store, key, value, out));
            later.put(store, log.after);
        }
        Set<String> merged = requireNonNull(later.remove(StateStores.MERGES)).keySet().stream()
                .map(key -> PairKey.of(key).user())
                .collect(Collectors.toSet());
        later.remove(StateStores.PLAY_IDS);
        later.forEach((store, entries) -> entries.forEach((key, value) -> {
            if (!merged.contains(PairKey.of(key).user()) && !(store.equals(StateStores.HISTORY) && isNew(key, value))) {
                save(store, key, value, out);
            }
        }));
    }

    /** Whether an entry of the histories cannot have had an earlier value that matters. An erasure must find its history when it is read again. */
    private static boolean isNew(Bytes key, byte[] value) {
        PairState pair = PairState.unpack(value);
        return PairKey.of(key).item().isEmpty()
                || (pair.plays() == 1
                        && pair.rating() == null
                        && pair.removedAt().equals(Moment.NEVER));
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

    private Log read(String store, int partition, Cut cut) {
        TopicPartition source = new TopicPartition(topics.changelog(store), partition);
        Log log = new Log(new LinkedHashMap<>(), new LinkedHashMap<>());
        if (cut.furthest(source) > 0) {
            try (PartitionReader reader = new PartitionReader(connection, source, 0)) {
                reader.forEachToPresent(cut.furthest(source), record -> {
                    Bytes key = Bytes.wrap(record.key());
                    if (cut.has(
                            source,
                            record.offset(),
                            () -> store.equals(StateStores.TRENDS)
                                    ? ""
                                    : PairKey.of(key).user())) {
                        log.before.compute(key, (same, held) -> record.value());
                    } else if (record.value() != null && !key.equals(RelayTrace.KEY) && !log.before.containsKey(key)) {
                        log.after.putIfAbsent(key, record.value());
                    }
                });
            }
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
