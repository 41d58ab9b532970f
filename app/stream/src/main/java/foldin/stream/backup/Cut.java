package foldin.stream.backup;

import static java.util.Objects.requireNonNull;

import foldin.stream.history.PairKey;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.PartitionReader;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.store.Merges;
import foldin.stream.store.StateStores;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;

/**
 * The offsets of the stores' changelogs below which a backup takes them. A merge moves a history between two partitions, so the ids of
 * those that were under way are taken later, once it has arrived.
 */
record Cut(Map<TopicPartition, Long> ends, Set<String> merging, Map<TopicPartition, Long> laterEnds) {
    private static final int MOST_ROUNDS = 20;
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(2);

    /** Has all that was acknowledged before the call. {@code catchUp} waits until what has been sent so far is in the stores. */
    static Cut take(Connection connection, Runnable catchUp) {
        Map<TopicPartition, Long> start = connection.stableEnds(logs(connection, StateStores.MERGES), Deadline.never());
        catchUp.run();
        Map<TopicPartition, Long> ends = ends(connection);
        Map<TopicPartition, Long> later = ends;
        List<List<String>> merges = mergesBetween(connection, start, ends);
        Set<String> merging = merges.stream().flatMap(List::stream).collect(Collectors.toCollection(HashSet::new));
        for (int round = 0; !merging.isEmpty(); round++) {
            if (round == MOST_ROUNDS) {
                throw new IllegalStateException(
                        "the same ids keep being merged, so their histories never stand still. Try again.");
            }
            catchUp.run();
            Map<TopicPartition, Long> before = later;
            later = ends(connection);
            List<List<String>> more = mergesBetween(connection, before, later);
            if (more.stream().allMatch(ids -> Collections.disjoint(ids, merging))) {
                break;
            }
            merges.addAll(more);
            for (int known = 0; known < merging.size(); ) {
                known = merging.size();
                merges.stream()
                        .filter(ids -> !Collections.disjoint(ids, merging))
                        .forEach(merging::addAll);
            }
        }
        return new Cut(ends, merging, later);
    }

    /** The ids come first, so that none is saved without its action. The merges come last, so that none goes unseen. */
    private static Map<TopicPartition, Long> ends(Connection connection) {
        Map<TopicPartition, Long> ends =
                new HashMap<>(connection.stableEnds(logs(connection, StateStores.PLAY_IDS), Deadline.never()));
        ends.putAll(
                connection.ends(logs(connection, StateStores.HISTORY, StateStores.IMPRESSIONS, StateStores.TRENDS)));
        // A merge's record may reach Kafka later than the other writes of its transaction.
        Set<TopicPartition> stores = ends.keySet();
        if (!Deadline.after(LONGEST_TRANSACTION)
                .await(() -> connection.stableEnds(stores, Deadline.never()).entrySet().stream()
                        .allMatch(stable -> stable.getValue() >= requireNonNull(ends.get(stable.getKey()))))) {
            throw new UnavailableException("a worker's transaction does not end. Try again.");
        }
        ends.putAll(connection.ends(logs(connection, StateStores.MERGES)));
        return ends;
    }

    private static List<TopicPartition> logs(Connection connection, String... stores) {
        return connection.partitions(
                Stream.of(stores).map(connection.topics()::changelog).toList(), Deadline.never());
    }

    /** The ids that each record of the log of merges names. */
    private static List<List<String>> mergesBetween(
            Connection connection, Map<TopicPartition, Long> from, Map<TopicPartition, Long> to) {
        List<List<String>> merges = new ArrayList<>();
        for (TopicPartition log : logs(connection, StateStores.MERGES)) {
            long start = from.getOrDefault(log, 0L);
            long end = to.getOrDefault(log, 0L);
            if (start < end) {
                try (PartitionReader reader = new PartitionReader(connection, log, start)) {
                    reader.forEachTo(end, record -> {
                        PairKey key = PairKey.of(Bytes.wrap(record.key()));
                        if (!key.user().isEmpty()) {
                            String into = record.value() == null
                                    ? ""
                                    : Merges.SERDE
                                            .deserializer()
                                            .deserialize(log.topic(), record.value())
                                            .into();
                            merges.add(Stream.of(key.user(), key.item(), into)
                                    .filter(id -> !id.isEmpty())
                                    .toList());
                        }
                    });
                }
            }
        }
        return merges;
    }

    /** Of any key. It is 0 for a store that the first release lacks. */
    long furthest(TopicPartition log) {
        return laterEnds.getOrDefault(log, 0L);
    }

    boolean has(TopicPartition log, long offset, Supplier<String> user) {
        return offset < ends.getOrDefault(log, 0L) || (offset < furthest(log) && merging.contains(user.get()));
    }
}
