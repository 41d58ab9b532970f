package foldin.stream.event;

import static foldin.stream.event.InvalidFieldException.check;

import foldin.als.Limits;
import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Something that changes what is kept of one user. Times are epoch milliseconds. */
public sealed interface Event extends Input {
    String user();

    long time();

    /** The same event of another user. */
    Event of(String other);

    record Rated(String user, String item, double rating, long time) implements Event {
        public Rated {
            checkPair(user, item);
            check("rating", Limits.ratingProblem(rating));
        }

        @Override
        public Event of(String other) {
            return new Rated(other, item, rating, time);
        }
    }

    /**
     * Actions of one type on an item. Those of one user with the same {@code id} count once.
     *
     * @param list the list that led to them
     * @param price of one
     */
    record Played(
            String user,
            String item,
            double count,
            long time,
            @Nullable String id,
            String type,
            @Nullable String list,
            @Nullable Double price)
            implements Event {
        /** An id with this prefix names a file: it counts once for each item, and is remembered for good. */
        public static final String IMPORT_PREFIX = "foldin-import:";

        /** Follows a file's id, with a number, in all but the last of its events for one item. */
        public static final char IMPORT_PART = '~';

        public static final double MOST_PRICE = 1e15;

        public Played(String user, String item, double count, long time, @Nullable String id) {
            this(user, item, count, time, id, Action.PLAY);
        }

        public Played(String user, String item, double count, long time, @Nullable String id, String type) {
            this(user, item, count, time, id, type, null, null);
        }

        public Played {
            checkPair(user, item);
            if (!type.equals(Action.PLAY)) {
                check("type", Action.typeProblem(type));
            }
            if (list != null) {
                check("list", Limits.idProblem(list));
            }
            check("count", Limits.countProblem(count));
            if (price != null && !(price >= 0 && price <= MOST_PRICE)) {
                throw new InvalidFieldException("price", "must be a number from 0 to 1e15");
            }
            if (id != null) {
                check("id", Limits.idProblem(id));
            }
        }

        /** Its id has been counted for this user, and may mean another play to the other. */
        @Override
        public Event of(String other) {
            return new Played(other, item, count, time, null, type, list, price);
        }

        public Action action() {
            return new Action(type, count, time);
        }
    }

    record Removed(String user, String item, long time) implements Event {
        public Removed {
            checkPair(user, item);
        }

        @Override
        public Event of(String other) {
            return new Removed(other, item, time);
        }
    }

    record Erased(String user, long time) implements Event {
        public Erased {
            check("user", Limits.idProblem(user));
        }

        @Override
        public Event of(String other) {
            return new Erased(other, time);
        }
    }

    /** The user's history, and their later events, go to another user. */
    record Merged(String user, String into, long time) implements Event {
        public Merged {
            check("user", Limits.idProblem(user));
            check("into", Limits.idProblem(into));
        }

        @Override
        public Event of(String other) {
            return new Merged(other, into, time);
        }
    }

    /** A step of a merge, which only the topology sends: one item of the merged history arrives. */
    record Moved(String user, Activity activity, long time) implements Event {
        @Override
        public Event of(String other) {
            return new Moved(other, activity, time);
        }
    }

    /** A step of a merge: the user now also goes by the id {@code member}, which was merged at that time. */
    record Joined(String user, String member, long mergedAt, long time) implements Event {
        @Override
        public Event of(String other) {
            return new Joined(other, member, mergedAt, time);
        }
    }

    /** A step of an erasure: the user whom this id was merged into at that time has been erased, so it is too. */
    record Released(String user, long mergedAt, long time) implements Event {
        @Override
        public Event of(String other) {
            return new Released(other, mergedAt, time);
        }
    }

    /**
     * A list was recorded for the user, or its caller reported on it.
     *
     * @param explored those of its items that exploration chose
     * @param moved whether it comes with a merge, and so has been counted
     */
    record Shown(String user, RecordedList list, List<String> explored, boolean moved) implements Event {
        @Override
        public long time() {
            return list.time();
        }

        @Override
        public Event of(String other) {
            return new Shown(other, list, explored, moved);
        }
    }

    /** A step of a merge: what has been credited to the merged id's variants arrives, as it was stored. */
    record Credited(String user, Bytes credits, long time) implements Event {
        @Override
        public Event of(String other) {
            return new Credited(other, credits, time);
        }
    }

    /** An entry of one of the user's stores comes back from a backup. The name is the second part of its key. */
    record Restored(String user, String store, String name, Bytes value) implements Event {
        @Override
        public long time() {
            return Action.NO_TIME;
        }

        @Override
        public Event of(String other) {
            return new Restored(other, store, name, value);
        }
    }

    private static void checkPair(String user, String item) {
        check("user", Limits.idProblem(user));
        check("item", Limits.idProblem(item));
    }
}
