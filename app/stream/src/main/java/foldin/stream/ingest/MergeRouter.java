package foldin.stream.ingest;

import static java.util.Objects.requireNonNullElse;

import foldin.stream.event.Event;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.Relay;
import foldin.stream.event.Timing;
import foldin.stream.history.PairKey;
import foldin.stream.store.Merges;
import foldin.stream.store.RelayTrace;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Sends a merged id's history and later events on to its user, by way of the re-keyed topic. Each step is one record in the
 * transaction that caused it, so a merge counts once wherever it is cut short.
 */
final class MergeRouter {

    private static final int MOST_REMEMBERED = 4096;

    private final KeyValueStore<Bytes, Merges.Link> store;
    private final Merges merges;
    private final Consumer<RekeyedEvent> out;

    /** Recent users who are merged into nobody. Every event asks, and nearly all get that answer. */
    private final Set<String> unmerged = new HashSet<>();

    MergeRouter(KeyValueStore<Bytes, Merges.Link> store, Consumer<RekeyedEvent> out) {
        this.store = store;
        merges = new Merges(store);
        this.out = out;
    }

    boolean isMerged(String user) {
        if (unmerged.contains(user)) {
            return false;
        }
        if (merges.of(user) != null) {
            return true;
        }
        if (unmerged.size() >= MOST_REMEMBERED) {
            unmerged.clear();
        }
        unmerged.add(user);
        return false;
    }

    /** The user's link may have been written by other means. */
    void forget(String user) {
        unmerged.remove(user);
    }

    /** Sends the event on if its user has been merged, and says whether it did. */
    boolean relay(RekeyedEvent received) {
        String user = received.event().user();
        Merges.Link link = merges.of(user);
        if (link == null) {
            return false;
        }
        Relay way = requireNonNullElse(received.relay(), Relay.START);
        if (way.returnsTo(user, link.into())) {
            store.delete(PairKey.prefix(user));
            return false;
        }
        send(received, received.causing(received.event().of(link.into()), way.after(user, link.into())));
        return true;
    }

    /** Begins a merge, unless its id is merged already, or the two ids are one user. The history has to follow. */
    boolean begin(RekeyedEvent received, Event.Merged merge) {
        String user = merge.user();
        if (user.equals(merge.into()) || merges.of(user) != null || merges.hasMember(user, merge.into())) {
            return false;
        }
        Map<String, Long> members = merges.members(user);
        members.keySet().forEach(member -> store.delete(new PairKey(user, member).bytes()));
        members.put(user, merge.time());
        forget(user);
        store.put(PairKey.prefix(user), new Merges.Link(merge.into(), merge.time()));
        members.forEach(
                (member, mergedAt) -> step(received, new Event.Joined(merge.into(), member, mergedAt, merge.time())));
        return true;
    }

    void join(Event.Joined joined) {
        if (!joined.member().equals(joined.user())) {
            store.put(
                    new PairKey(joined.user(), joined.member()).bytes(),
                    new Merges.Link(joined.user(), joined.mergedAt()));
        }
    }

    /** Passes an erasure up to the user, or from the user down to each of their ids, and undoes the merges before it. */
    void erase(RekeyedEvent received, Timing timing) {
        String user = received.event().user();
        Merges.Link link = merges.of(user);
        if (link != null && relay(received) && !timing.spares(link.time())) {
            store.delete(PairKey.prefix(user));
        }
        merges.members(user).forEach((member, mergedAt) -> {
            if (!timing.spares(mergedAt)) {
                store.delete(new PairKey(user, member).bytes());
                step(received, new Event.Released(member, mergedAt, timing.time()));
            }
        });
    }

    /** Undoes the id's merge, and says whether that was still the one that is meant. */
    boolean release(Event.Released released) {
        Merges.Link link = merges.of(released.user());
        return link != null
                && link.time() == released.mergedAt()
                && store.delete(PairKey.prefix(released.user())) != null;
    }

    void step(RekeyedEvent cause, Event step) {
        send(cause, cause.causing(step, Relay.START));
    }

    /** It needs no trace, since it follows {@link #begin}. */
    void move(RekeyedEvent cause, Event part) {
        out.accept(cause.causing(part, Relay.START));
    }

    private void send(RekeyedEvent cause, RekeyedEvent next) {
        store.put(
                RelayTrace.KEY,
                RelayTrace.between(cause.event().user(), next.event().user()).stored());
        out.accept(next);
    }
}
