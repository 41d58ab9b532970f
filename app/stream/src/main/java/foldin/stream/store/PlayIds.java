package foldin.stream.store;

import foldin.stream.event.Event;
import foldin.stream.format.StoredFormat;
import foldin.stream.history.PairKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The ids of the plays that have been counted, each with the time until which it is remembered. */
public final class PlayIds {
    public static final Duration SWEEP_INTERVAL = Duration.ofSeconds(10);
    private static final StoredFormat FORMAT = new StoredFormat("a play's id", 1, 1);
    public static final Serde<Long> EXPIRY_SERDE = StoredFormat.serde(
            time -> FORMAT.packer().whole(time).done(),
            bytes -> FORMAT.unpacker(bytes).whole());

    private static final Duration MEMORY = Duration.ofDays(7);
    private static final int LEAST_SWEPT = 1000;

    /** A sweep looks at several ids for each new one, so it keeps up at any rate of plays. */
    private static final int SWEPT_PER_NEW_ID = 4;

    private final KeyValueStore<Bytes, Long> store;
    private @Nullable Bytes cursor;
    private long extraToSweep;

    public PlayIds(KeyValueStore<Bytes, Long> store) {
        this.store = store;
    }

    /** Whether the play is to be counted, which it is unless its id is remembered. */
    public boolean admit(Event.Played play, long now) {
        String id = play.id();
        if (id == null) {
            return true;
        }
        boolean imported = id.startsWith(Event.Played.IMPORT_PREFIX);
        Bytes key = new PairKey(play.user(), imported ? id + "/" + play.item() : id).bytes();
        Long expiry = store.get(key);
        if ((expiry != null && expiry > now) || (imported && isPartOfFinished(play, id))) {
            return false;
        }
        if (imported) {
            // A file may be loaded again at any later start.
            store.put(key, Long.MAX_VALUE);
        } else {
            store.put(key, now + MEMORY.toMillis());
            extraToSweep += SWEPT_PER_NEW_ID;
        }
        return true;
    }

    /** An earlier release sent a file's plays of an item as one event, under the id that the last part has. */
    private boolean isPartOfFinished(Event.Played play, String id) {
        int part = id.indexOf(Event.Played.IMPORT_PART);
        return part >= 0
                && store.get(new PairKey(play.user(), id.substring(0, part) + "/" + play.item()).bytes()) != null;
    }

    /** Forgets an erased user's ids, except those that may belong to the plays of these items, which were spared. */
    public void forget(String user, long erasedAt, Set<String> stillPlayed) {
        List<Bytes> keys = new ArrayList<>();
        PairKey.scan(store, user, (key, expiry) -> {
            String id = PairKey.of(key).item();
            boolean spared = expiry == Long.MAX_VALUE
                    ? stillPlayed.contains(id.substring(id.indexOf('/') + 1))
                    : !stillPlayed.isEmpty() && expiry - MEMORY.toMillis() > erasedAt;
            if (!spared) {
                keys.add(key);
            }
        });
        keys.forEach(store::delete);
    }

    /** Deletes the expired ids in the next stretch of the store. */
    public void sweep(long now) {
        List<Bytes> expired = new ArrayList<>();
        try (KeyValueIterator<Bytes, Long> ids = store.range(cursor, null)) {
            for (long left = LEAST_SWEPT + extraToSweep; left > 0 && ids.hasNext(); left--) {
                KeyValue<Bytes, Long> id = ids.next();
                if (id.value <= now) {
                    expired.add(id.key);
                }
            }
            cursor = ids.hasNext() ? ids.next().key : null;
        }
        extraToSweep = 0;
        expired.forEach(store::delete);
    }
}
