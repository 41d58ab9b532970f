package foldin.recommend.trend;

import static foldin.recommend.action.Action.NO_TIME;

import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import foldin.recommend.action.Goals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The latest time at which one user had an item has moved. A count loses the old time and gains the new one, so a user
 * counts once, however many events they send. Either time may be {@link Action#NO_TIME}, which counts for nothing.
 *
 * @param type of the actions, or {@link #ANY}
 */
public record TrendMark(String item, String type, long from, long to) {
    /** Ratings and actions alike, of the users who have no negative one on the item. */
    public static final String ANY = "";

    /** The times that an item was given an explored place in a recorded list. No action can have this type. */
    public static final String EXPLORED = "#explored";

    /** What changes when a user's activity on an item does. Null is none. */
    public static List<TrendMark> between(
            String item, @Nullable Activity before, @Nullable Activity after, Goals goals) {
        List<TrendMark> marks = new ArrayList<>(2);
        add(marks, new TrendMark(item, ANY, latest(before, goals), latest(after, goals)));
        List<Action> had = before == null ? List.of() : before.actions();
        List<Action> has = after == null ? List.of() : after.actions();
        for (Action action : has) {
            if (action.time() == latest(has, action.type())) {
                add(marks, new TrendMark(item, action.type(), latest(had, action.type()), action.time()));
            }
        }
        for (Action action : had) {
            if (action.time() == latest(had, action.type()) && latest(has, action.type()) == NO_TIME) {
                add(marks, new TrendMark(item, action.type(), action.time(), NO_TIME));
            }
        }
        return marks;
    }

    private static void add(List<TrendMark> marks, TrendMark mark) {
        if (mark.from != mark.to) {
            marks.add(mark);
        }
    }

    private static long latest(@Nullable Activity activity, Goals goals) {
        return activity == null || goals.isNegative(activity) ? NO_TIME : activity.time();
    }

    /** A history keeps the newest of each type first. */
    private static long latest(List<Action> actions, String type) {
        for (Action action : actions) {
            if (action.type().equals(type)) {
                return action.time();
            }
        }
        return NO_TIME;
    }
}
