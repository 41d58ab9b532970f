package foldin.recommend.trend;

import java.util.List;
import java.util.stream.Stream;

/**
 * A snapshot of the items that are the most active lately.
 *
 * @param number it rises from one snapshot to the next, and is 0 before the first
 * @param time of the latest event, which stands for the present
 */
public record Trends(long number, long time, List<Count> counts) {
    public static final Trends NONE = new Trends(0, Long.MIN_VALUE, List.of());

    /** So that three users who follow none are less of a rush than thirty. */
    private static final double DAMPING = 2;

    /** An item's users with one type, fading with each of the {@link HalfLives}. The first user does not count. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Count(String item, String type, float[] users) {
        /** As near as it comes to all that were ever counted. */
        public double all() {
            return 1 + users[users.length - 1];
        }

        /**
         * For each half-life, by how many times the users exceed what the next slower one leads one to expect. Each counts
         * half as much as the one before, so that a rush leads a slow climb.
         */
        public float rise() {
            double rise = 0;
            for (int at = 0; at + 1 < users.length; at++) {
                double expected = users[at + 1] / HalfLives.STEP;
                rise += Math.scalb(Math.max(0, users[at] - expected) / (expected + DAMPING), -at);
            }
            return (float) rise;
        }
    }

    /** Takes a type, or {@link TrendMark#ANY}. */
    public Stream<Count> of(String type) {
        return counts.stream().filter(count -> count.type.equals(type));
    }

    /** The items that have more users lately than they used to, in no order. */
    public Stream<Count> rising(String type) {
        return of(type).filter(count -> count.rise() > 0);
    }
}
