package foldin.stream.store;

import foldin.stream.history.PairState;
import foldin.stream.kafka.Topics;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** The topology's RocksDB stores. */
public final class StateStores {
    /** {@link PairKey} to {@link PairState}. Its changelog is the training log. */
    public static final String HISTORY = Topics.HISTORY;

    /** User to {@link SolvedUser}. */
    public static final String USER_FACTORS = "user-factors";

    public static final String PLAY_IDS = "play-ids";
    public static final String STALE_USERS = "stale-users";
    public static final String TALLY = "tally";
    public static final String TALLIES = "tallies";
    /** A {@link TrendJournal}. */
    public static final String TRENDS = "trends";

    /** Read through {@link Merges}. */
    public static final String MERGES = Topics.MERGES;

    public static final String IMPRESSIONS = Topics.IMPRESSIONS;
    public static final String ITEM_FACTORS = "item-factors";
    public static final String CATALOGUE = "catalogue";

    private StateStores() {}

    public static void addTo(StreamsBuilder builder) {
        builder.addStateStore(logged(HISTORY, Serdes.Bytes(), PairState.SERDE));
        builder.addStateStore(logged(PLAY_IDS, Serdes.Bytes(), PlayIds.EXPIRY_SERDE));
        builder.addStateStore(logged(MERGES, Serdes.Bytes(), Merges.SERDE));
        builder.addStateStore(logged(STALE_USERS, Serdes.String(), Serdes.ByteArray()));
        builder.addStateStore(logged(USER_FACTORS, Serdes.String(), SolvedUser.SERDE));
        // Every event rewrites the one tally, and the cache makes that one write per commit.
        builder.addStateStore(
                logged(TALLY, Serdes.Integer(), PartitionReport.SERDE).withCachingEnabled());
        // Each recorded list rewrites its variant's totals too.
        builder.addStateStore(
                logged(IMPRESSIONS, Serdes.Bytes(), Serdes.ByteArray()).withCachingEnabled());
        builder.addStateStore(logged(TALLIES, Serdes.Integer(), PartitionReport.SERDE));
        builder.addStateStore(logged(TRENDS, Serdes.Integer(), Serdes.ByteArray()));
    }

    public static <V> StoreBuilder<KeyValueStore<String, V>> global(String name, Serde<V> values) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), values);
    }

    private static <K, V> StoreBuilder<KeyValueStore<K, V>> logged(String name, Serde<K> keys, Serde<V> values) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), keys, values)
                .withLoggingEnabled(Topics.COMPACTED);
    }
}
