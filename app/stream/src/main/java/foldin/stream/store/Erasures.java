package foldin.stream.store;

import foldin.stream.event.Moment;
import foldin.stream.event.TimeSource;
import foldin.stream.event.Timing;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The erasure markers in one partition's histories. Every event asks for its user's, and hardly anyone has one. Since
 * RocksDB is slowest to say that it has nothing, the answers for recent users are remembered.
 */
public final class Erasures {
    private static final int MOST_REMEMBERED = 4096;

    private final KeyValueStore<Bytes, PairState> history;
    private final Map<String, Moment> times = new HashMap<>();

    /** How many interactions an erasure deleted, and the items whose plays it spared. */
    public record Outcome(long deleted, Set<String> stillPlayed) {}

    /** Hears of each pair that an erasure changes. */
    public interface Listener {
        void changed(String item, PairState before, PairState after);
    }

    public Erasures(KeyValueStore<Bytes, PairState> history) {
        this.history = history;
    }

    /** Up to when the user's events are erased. {@code earliest} is when the erasure itself took place. */
    public Moment of(String user) {
        if (times.size() >= MOST_REMEMBERED) {
            times.clear();
        }
        return times.computeIfAbsent(user, this::stored);
    }

    /** Deletes what the erasure does not spare, and leaves a marker that also covers the newest that it deleted. */
    public Outcome erase(String user, Timing timing, Listener listener) {
        Map<Bytes, PairState> pairs = new LinkedHashMap<>();
        PairKey.scan(history, user, pairs::put);
        pairs.remove(PairKey.prefix(user));
        long covered = Math.max(timing.time(), of(user).time());
        long deleted = 0;
        Set<String> stillPlayed = new HashSet<>();
        for (Map.Entry<Bytes, PairState> pair : pairs.entrySet()) {
            PairState before = pair.getValue();
            PairState after = before.erased(timing);
            for (long time : List.of(
                    before.ratedAt().time(),
                    before.playedAt(),
                    before.removedAt().time())) {
                covered = timing.spares(time) ? covered : Math.max(covered, time);
            }
            deleted += Boolean.compare(before.isInteraction(), after.isInteraction());
            if (after.plays() > 0) {
                stillPlayed.add(PairKey.of(pair.getKey()).item());
            }
            if (!after.equals(before)) {
                history.put(pair.getKey(), after.equals(PairState.EMPTY) ? null : after);
                listener.changed(PairKey.of(pair.getKey()).item(), before, after);
            }
        }
        history.put(
                PairKey.prefix(user),
                PairState.marker(new Moment(covered, timing.deletion().earliest())));
        times.remove(user);
        return new Outcome(deleted, stillPlayed);
    }

    /** Whether an erasure is one that has been carried out, or an older one. It must not delete what came since. */
    public boolean isDone(String user, Timing erasure) {
        Moment last = of(user);
        return erasure.source() != TimeSource.SERVICE
                && (erasure.time() <= last.earliest() || erasure.time() == last.time());
    }

    /** The user's marker may have been written by other means. */
    public void forget(String user) {
        times.remove(user);
    }

    private Moment stored(String user) {
        return Objects.requireNonNullElse(history.get(PairKey.prefix(user)), PairState.EMPTY)
                .removedAt();
    }
}
