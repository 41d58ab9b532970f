package foldin.stream.history;

import foldin.als.Interaction;
import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import foldin.stream.event.Moment;
import foldin.stream.event.Timing;
import foldin.stream.format.Packer;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/**
 * What the events of one user and one item add up to. A time is {@link #NEVER} where nothing of its kind stands.
 *
 * @param actions the plays by type and time, as {@link Action#condense} gives them
 */
public record PairState(
        @Nullable Double rating, Moment ratedAt, double plays, long playedAt, Moment removedAt, List<Action> actions) {
    public static final long NEVER = Moment.NEVER.time();
    public static final PairState EMPTY = new PairState(null, Moment.NEVER, 0, NEVER, Moment.NEVER);

    private static final StoredFormat FORMAT = new StoredFormat("a history record", 1, 1);
    public static final Serde<PairState> SERDE = StoredFormat.serde(PairState::pack, PairState::unpack);

    /** One whose plays have no type, and of which only the latest time is known. */
    public PairState(@Nullable Double rating, Moment ratedAt, double plays, long playedAt, Moment removedAt) {
        this(rating, ratedAt, plays, playedAt, removedAt, plain(plays, playedAt));
    }

    private static List<Action> plain(double plays, long time) {
        return plays > 0 ? List.of(new Action(Action.PLAY, plays, time)) : List.of();
    }

    /** Nothing but the memory of a removal, or under a user's own key that of an erasure. */
    public static PairState marker(Moment removedAt) {
        return new PairState(null, Moment.NEVER, 0, NEVER, removedAt);
    }

    /** Whether an event is no later than the pair's last removal. Such an event changes nothing. */
    public boolean wasRemovedSince(Timing event) {
        return !event.follows(removedAt);
    }

    public PairState rated(double value, Timing timing) {
        return wasRemovedSince(timing) || !timing.replaces(ratedAt)
                ? this
                : new PairState(value, timing.moment(), plays, playedAt, removedAt, actions);
    }

    public PairState played(String type, double count, Timing timing) {
        if (wasRemovedSince(timing)) {
            return this;
        }
        List<Action> all = new ArrayList<>(actions);
        all.add(new Action(type, count, timing.time()));
        return new PairState(
                rating, ratedAt, plays + count, Math.max(playedAt, timing.time()), removedAt, Action.condense(all));
    }

    /** With what a merged id did, as if its events had come now. */
    public PairState joined(Activity other) {
        Double given = other.interaction().rating();
        PairState sum = given == null ? this : rated(given, Timing.given(other.ratedAt()));
        for (Action action : other.actions()) {
            sum = sum.played(action.type(), action.count(), Timing.given(action.time()));
        }
        return sum;
    }

    /** Clears a rating that is not newer, and the plays counted so far unless the last one is much newer. */
    public PairState removed(Timing timing) {
        return wasRemovedSince(timing)
                ? this
                : keeping(!timing.replaces(ratedAt), timing.spares(playedAt), timing.deletion());
    }

    /** What an erasure of the user leaves. The count of plays cannot be split, so it stays or goes with the last one. */
    public PairState erased(Timing timing) {
        return keeping(
                timing.spares(ratedAt.time()),
                timing.spares(playedAt),
                timing.spares(removedAt.time()) ? removedAt : Moment.NEVER);
    }

    private PairState keeping(boolean theRating, boolean thePlays, Moment removal) {
        return new PairState(
                theRating ? rating : null,
                theRating ? ratedAt : Moment.NEVER,
                thePlays ? plays : 0,
                thePlays ? playedAt : NEVER,
                removal,
                thePlays ? actions : List.of());
    }

    /** Whether there is a rating or a play, rather than just the memory of a removal. */
    public boolean isInteraction() {
        return rating != null || plays > 0;
    }

    public long time() {
        return Math.max(ratedAt.time(), playedAt);
    }

    public Interaction toInteraction(String item) {
        return new Interaction(item, rating, plays);
    }

    public Activity toActivity(String item) {
        return new Activity(toInteraction(item), rating == null ? Action.NO_TIME : ratedAt.time(), actions);
    }

    private byte[] pack() {
        boolean removed = removedAt.time() != NEVER;
        Packer out = FORMAT.packer().flag(rating != null).flag(plays > 0).flag(removed);
        if (rating != null) {
            out.real(rating).whole(ratedAt.time());
        }
        if (plays > 0) {
            out.real(plays).whole(playedAt);
        }
        if (removed) {
            out.whole(removedAt.time());
        }
        boolean detailed = !actions.equals(plain(plays, playedAt));
        if (detailed || ratedAt.earliest() != ratedAt.time() || removedAt.earliest() != removedAt.time()) {
            out.whole(ratedAt.earliest()).whole(removedAt.earliest());
        }
        if (detailed) {
            out.actions(actions);
        }
        return out.done();
    }

    public static PairState unpack(byte[] bytes) {
        Unpacker in = FORMAT.unpacker(bytes);
        boolean rated = in.flag();
        boolean played = in.flag();
        boolean removed = in.flag();
        Double rating = rated ? in.real() : null;
        long ratedAt = rated ? in.whole() : NEVER;
        double plays = played ? in.real() : 0;
        long playedAt = played ? in.whole() : NEVER;
        long removedAt = removed ? in.whole() : NEVER;
        return new PairState(
                rating,
                moment(ratedAt, in),
                plays,
                playedAt,
                moment(removedAt, in),
                in.hasMore() ? in.actions() : plain(plays, playedAt));
    }

    private static Moment moment(long time, Unpacker in) {
        if (in.hasMore()) {
            return new Moment(time, in.whole());
        }
        return time == NEVER ? Moment.NEVER : Moment.at(time);
    }
}
