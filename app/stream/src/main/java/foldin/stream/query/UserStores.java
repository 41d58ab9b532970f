package foldin.stream.query;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import foldin.recommend.Profile;
import foldin.recommend.action.Activity;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.event.RecordedList;
import foldin.stream.format.StoredFormat;
import foldin.stream.history.History;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.impression.StoredImpressions;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.store.Merges;
import foldin.stream.store.Ownership;
import foldin.stream.store.PartitionAwayException;
import foldin.stream.store.SolvedUser;
import foldin.stream.store.StateStores;
import java.time.Duration;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.LagInfo;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Interactive queries on the stores of the task that holds a user. */
public final class UserStores implements StoredUsers {
    /** A copy that is further behind than this many records is still being built. */
    private static final long STANDBY_LAG = 10_000;

    private static final long CACHED_INTERACTIONS = 250_000;
    /** A profile's vectors take about as much memory as this many interactions. */
    private static final int VECTOR_WEIGHT = 12;

    private static final int LONG_HISTORY = 5000;

    private final KafkaStreams streams;
    private final UserPartitions partitions;
    private final Ownership ownership;
    private final BooleanSupplier behind;
    private final TimedReads reads = new TimedReads(Duration.ofSeconds(5));
    private final Cache<Key, Cached> profiles = profileCache();

    /** A full cache admits only what is asked for more often than what it would push out, which a long history seldom is. */
    private final Cache<Key, Cached> longProfiles = profileCache();

    private CompletableFuture<Map<Integer, LagInfo>> lags = CompletableFuture.completedFuture(Map.of());
    private Deadline lagsExpire = Deadline.after(Duration.ZERO);

    private record Key(String user, long generation) {}

    private record Cached(Ownership.Stamp stamp, Profile profile) {}

    private record Stored(History history, @Nullable SolvedUser solved) {}

    /** While {@code behind} is true, this instance's partitions may lack events, and it answers only as a standby. */
    public UserStores(KafkaStreams streams, UserPartitions partitions, Ownership ownership, BooleanSupplier behind) {
        this.streams = streams;
        this.partitions = partitions;
        this.ownership = ownership;
        this.behind = behind;
    }

    private static Cache<Key, Cached> profileCache() {
        return Caffeine.newBuilder()
                .maximumWeight(CACHED_INTERACTIONS)
                .<Key, Cached>weigher((key, cached) ->
                        Math.min(cached.profile().history().size(), (int) CACHED_INTERACTIONS / 2) + VECTOR_WEIGHT)
                .expireAfterWrite(Duration.ofMinutes(1))
                .scheduler(Scheduler.systemScheduler())
                .build();
    }

    /** The owner keeps a profile until the user's next event, and for a minute at most. */
    @Override
    public Profile profile(String user, ReplicaRole role, LiveRanker live) {
        Ownership.Stamp stamp = stamp(user, role);
        Key key = new Key(user, live.number());
        for (Cache<Key, Cached> cache : List.of(profiles, longProfiles)) {
            Cached cached = cache.getIfPresent(key);
            if (cached != null && cached.stamp().equals(stamp)) {
                return cached.profile();
            }
        }
        Stored stored = stored(user, stamp, true);
        Profile profile = live.ranker()
                .profile(
                        stored.history().activities(),
                        SolvedUser.current(stored.solved(), stored.history(), live.generation())
                                .factors());
        if (stamp != null) {
            (profile.history().size() > LONG_HISTORY ? longProfiles : profiles).put(key, new Cached(stamp, profile));
        }
        return profile;
    }

    @Override
    public History history(String user, ReplicaRole role) {
        return stored(user, stamp(user, role), false).history();
    }

    /** Null if the user is to be read from a standby's copy. */
    private Ownership.@Nullable Stamp stamp(String user, ReplicaRole role) {
        int partition = partitions.of(user);
        Ownership.Stamp stamp = ownership.stamp(partition, user).orElse(null);
        boolean mayRead = role == ReplicaRole.OWNER
                ? stamp != null && !behind.getAsBoolean()
                : stamp != null || (!behind.getAsBoolean() && isCurrent(partition));
        if (!mayRead) {
            throw new PartitionAwayException(partition);
        }
        return stamp;
    }

    private Stored stored(String user, Ownership.@Nullable Stamp stamp, boolean withFactors) {
        int partition = partitions.of(user);
        Stored stored = reads.read(
                partition,
                () -> new Stored(
                        read(user, partition), withFactors ? solved(user).orElse(null) : null));
        requireSound(user, stamp, !stored.history().entries().isEmpty());
        return stored;
    }

    /** A standby answers for a user whose history it has, and then for their lists too. */
    public List<RecordedList> recordedLists(String user, ReplicaRole role) {
        Ownership.Stamp stamp = stamp(user, role);
        List<RecordedList> lists =
                reads.read(partitions.of(user), () -> impressions(user, stored -> stored.lists(user)));
        requireSound(user, stamp, true);
        return lists;
    }

    private <T> T impressions(String user, Function<StoredImpressions, T> query) {
        return this.<Bytes, byte[], T>read(
                StateStores.IMPRESSIONS, partitions.of(user), store -> query.apply(new StoredImpressions(store)));
    }

    public UserExport export(String user, ReplicaRole role, Catalogue catalogue) {
        Ownership.Stamp stamp = stamp(user, role);
        int partition = partitions.of(user);
        UserExport export = reads.read(
                partition,
                () -> this.<Bytes, Merges.Link, UserExport>read(StateStores.MERGES, partition, store -> {
                    Merges merges = new Merges(store);
                    return UserExport.of(
                            user,
                            entries(StateStores.HISTORY, user),
                            List.copyOf(entries(StateStores.PLAY_IDS, user).keySet()),
                            merges.of(user),
                            merges.members(user),
                            solved(user).orElse(null),
                            impressions(user, stored -> ExportedImpressions.of(user, stored, catalogue)));
                }));
        requireSound(user, stamp, !export.history().isEmpty());
        return export;
    }

    /** A user's entries in a store of pairs, by the second part of their keys. */
    private <V> Map<String, V> entries(String name, String user) {
        return this.<Bytes, V, Map<String, V>>read(name, partitions.of(user), store -> {
            Map<String, V> entries = new LinkedHashMap<>();
            PairKey.scan(
                    store, user, (key, value) -> entries.put(PairKey.of(key).item(), value));
            return entries;
        });
    }

    /** Only the owner can tell that a user is unknown, and only if its task ran throughout. */
    private void requireSound(String user, Ownership.@Nullable Stamp stamp, boolean found) {
        int partition = partitions.of(user);
        boolean sound = stamp == null
                ? found
                : ownership
                        .stamp(partition, user)
                        .filter(now -> now.epoch() == stamp.epoch())
                        .isPresent();
        if (!sound) {
            throw new PartitionAwayException(partition);
        }
    }

    @Override
    public Set<Integer> ownedPartitions() {
        return behind.getAsBoolean() ? Set.of() : ownership.partitions();
    }

    @Override
    public void forEachSolved(int partition, BiConsumer<String, SolvedUser> action) {
        this.<String, SolvedUser, Boolean>read(StateStores.USER_FACTORS, partition, store -> {
            try (KeyValueIterator<String, SolvedUser> users = store.all()) {
                users.forEachRemaining(user -> action.accept(user.key, user.value));
            }
            return true;
        });
    }

    @Override
    public Optional<SolvedUser> solved(String user) {
        return this.<String, SolvedUser, Optional<SolvedUser>>read(
                StateStores.USER_FACTORS, partitions.of(user), store -> Optional.ofNullable(store.get(user)));
    }

    @Override
    public boolean hasHad(String user, String item, Predicate<Activity> how) {
        return this.<Bytes, PairState, Boolean>read(StateStores.HISTORY, partitions.of(user), store -> {
            PairState state = store.get(new PairKey(user, item).bytes());
            return state != null && state.isInteraction() && how.test(state.toActivity(item));
        });
    }

    private History read(String user, int partition) {
        return this.<Bytes, PairState, History>read(StateStores.HISTORY, partition, store -> History.read(store, user));
    }

    private boolean isCurrent(int partition) {
        LagInfo lag = lags().copy()
                .completeOnTimeout(Map.of(), 1, TimeUnit.SECONDS)
                .join()
                .get(partition);
        return lag != null && lag.offsetLag() <= STANDBY_LAG;
    }

    /** Asking for the lags is a call to a broker that may be away, so one call serves all who ask within a moment. */
    private synchronized CompletableFuture<Map<Integer, LagInfo>> lags() {
        if (lags.isDone() && lagsExpire.passed()) {
            lags = CompletableFuture.supplyAsync(
                            () -> streams.allLocalStorePartitionLags().getOrDefault(StateStores.HISTORY, Map.of()))
                    .exceptionally(problem -> Map.of());
            lagsExpire = Deadline.after(Duration.ofMillis(250));
        }
        return lags;
    }

    /**
     * Names the one partition, so that its absence is an error and never looks like an unknown user. Kafka Streams
     * calls every store stale during a rebalance, even one that stays, so the callers judge that themselves.
     */
    private <K, V, T> T read(String name, int partition, Function<ReadOnlyKeyValueStore<K, V>, T> query) {
        try {
            return query.apply(
                    streams.store(StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.<K, V>keyValueStore())
                            .withPartition(partition)
                            .enableStaleStores()));
        } catch (StreamsException | ConcurrentModificationException e) {
            throw new PartitionAwayException(partition, e);
        } catch (StoredFormat.NewerFormatException e) {
            throw e;
        } catch (IllegalStateException e) {
            // This is how Kafka Streams says that it has stopped, or that a store closed under a read.
            throw new PartitionAwayException(partition, e);
        }
    }
}
