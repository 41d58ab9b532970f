package foldin.recommend.trend;

import foldin.recommend.action.Action;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts the users of the most active items as events come, in any order. Ages are counted back from the latest event, so
 * the counts of an idle system stand still, and a backfill adds next to nothing. The same marks give the same bits.
 */
public final class TrendCounter {
    /** Beyond this, the quarter that is the least active is forgotten. */
    public static final int MOST_CELLS = 32_768;

    public static final int MOST_PUBLISHED = 2048;

    /** So that a snapshot fits into one record, however long the ids are. */
    private static final int MOST_CHARACTERS = 200_000;

    /** More than rounding can leave of one user's comings and goings. */
    private static final double ONE_USER = 1 + 1e-6;

    private final Map<Key, Cell> cells = new LinkedHashMap<>();
    private long now = Long.MIN_VALUE;

    private record Key(String item, String type) {}

    /** The users of one item and type as of a time, for each of the {@link HalfLives}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Cell(String item, String type, long time, double[] users) {
        private double[] at(long later) {
            double[] left = HalfLives.left((double) later - time);
            for (int at = 0; at < left.length; at++) {
                left[at] *= users[at];
            }
            return left;
        }
    }

    private record Ranked<T>(T value, double pace) {}

    public void add(TrendMark mark) {
        Cell before = cells.get(new Key(mark.item(), mark.type()));
        boolean comes = mark.to() != Action.NO_TIME;
        if (before == null && !comes) {
            return;
        }
        long time = Math.max(comes ? mark.to() : Long.MIN_VALUE, before == null ? Long.MIN_VALUE : before.time);
        double[] users = before == null ? new double[HalfLives.COUNT] : before.at(time);
        count(users, -1, mark.from(), time);
        count(users, 1, mark.to(), time);
        restore(new Cell(mark.item(), mark.type(), time, users));
        if (cells.size() > MOST_CELLS) {
            cells.entrySet().stream()
                    .map(cell ->
                            new Ranked<>(cell.getKey(), pace(cell.getValue().at(now))))
                    .sorted(Comparator.comparingDouble(Ranked::pace))
                    .limit(MOST_CELLS / 4)
                    .toList()
                    .forEach(idle -> cells.remove(idle.value));
        }
    }

    /** A user who goes may have been forgotten, or never counted. */
    private static void count(double[] users, int sign, long time, long asOf) {
        if (time != Action.NO_TIME) {
            double[] left = HalfLives.left((double) asOf - time);
            for (int at = 0; at < users.length; at++) {
                users[at] = Math.max(0, users[at] + sign * left[at]);
            }
        }
    }

    /** About the users for each of the quickest half-life. */
    private static double pace(double[] users) {
        double pace = 0;
        for (int at = users.length - 1; at >= 0; at--) {
            pace = pace / HalfLives.STEP + users[at];
        }
        return pace;
    }

    /** All of its state. Restored in this order, they give the same counter. */
    public List<Cell> cells() {
        return List.copyOf(cells.values());
    }

    public void restore(Cell cell) {
        cells.put(new Key(cell.item, cell.type), cell);
        if (!cell.type.equals(TrendMark.EXPLORED)) {
            now = Math.max(now, cell.time);
        }
    }

    public Trends snapshot(long number) {
        List<Trends.Count> counts = mostActive(false, 1);
        counts.addAll(mostActive(true, 0.25));
        return new Trends(number, now, List.copyOf(counts));
    }

    /** The counts of exploration have room of their own, so that they push out no trend. */
    private List<Trends.Count> mostActive(boolean explored, double room) {
        List<Ranked<Trends.Count>> all = new ArrayList<>();
        for (Cell cell : cells.values()) {
            if (cell.type.equals(TrendMark.EXPLORED) != explored) {
                continue;
            }
            double[] users = cell.at(now);
            float[] others = new float[users.length];
            for (int at = 0; at < users.length; at++) {
                users[at] = users[at] > ONE_USER ? users[at] - 1 : 0;
                others[at] = (float) users[at];
            }
            if (pace(users) > 0) {
                all.add(new Ranked<>(new Trends.Count(cell.item, cell.type, others), pace(users)));
            }
        }
        all.sort(Comparator.comparingDouble(ranked -> -ranked.pace));
        List<Trends.Count> counts = new ArrayList<>();
        for (int characters = 0;
                counts.size() < Math.min(room * MOST_PUBLISHED, all.size()) && characters < room * MOST_CHARACTERS; ) {
            Trends.Count next = all.get(counts.size()).value;
            characters += next.item().length() + next.type().length();
            counts.add(next);
        }
        return counts;
    }
}
