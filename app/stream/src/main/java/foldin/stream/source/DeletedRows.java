package foldin.stream.source;

import foldin.stream.event.CatalogueInput;
import foldin.stream.event.Event;
import foldin.stream.event.Input;
import foldin.stream.event.Submission;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * Keeps a row's writes and deletions in the order of their topic. A deletion is dated by its record, and a row by the database's clock,
 * so one that is deleted and inserted at once would otherwise seem older than its deletion.
 */
final class DeletedRows {
    private static final int MOST_REMEMBERED = 10_000;

    private final Map<List<String>, Last> rows = new LinkedHashMap<>();

    private record Last(long time, boolean deleted) {}

    /** The function gives the same write at another time. */
    Submission written(Submission own, LongFunction<Submission> at) {
        Last last = rows.isEmpty() ? null : rows.get(row(own.input()));
        if (last == null) {
            return own;
        }
        long time = Math.max(own.time(), last.time + (last.deleted ? 1 : 0));
        rows.put(row(own.input()), new Last(time, false));
        return at.apply(time);
    }

    Submission deleted(Submission own, LongFunction<Submission> at) {
        Last last = rows.remove(row(own.input()));
        long time = last == null ? own.time() : Math.max(own.time(), last.time);
        rows.put(row(own.input()), new Last(time, true));
        if (rows.size() > MOST_REMEMBERED) {
            rows.remove(rows.keySet().iterator().next());
        }
        return at.apply(time);
    }

    private static List<String> row(Input input) {
        if (input instanceof Event.Rated rated) {
            return List.of(rated.user(), rated.item());
        }
        if (input instanceof Event.Played played) {
            return List.of(played.user(), played.item());
        }
        if (input instanceof Event.Removed removed) {
            return List.of(removed.user(), removed.item());
        }
        return input instanceof CatalogueInput listing ? List.of(listing.item()) : List.of();
    }
}
