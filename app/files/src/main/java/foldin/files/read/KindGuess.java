package foldin.files.read;

import foldin.files.Printable;
import foldin.files.ValueKind;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Ratings or plays, for values whose column does not say. Counts are long-tailed, and ratings keep to a scale. */
record KindGuess(ValueKind kind, double lowest, double highest) {
    static KindGuess of(int size, IntToDoubleFunction values) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        long ones = 0;
        long pastTen = 0;
        long pastHundred = 0;
        boolean whole = true;
        for (int row = 0; row < size; row++) {
            double value = values.applyAsDouble(row);
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
            sum += value;
            ones += value == 1 ? 1 : 0;
            pastTen += value > 10 ? 1 : 0;
            pastHundred += value > 100 ? 1 : 0;
            whole &= value == Math.rint(value);
        }
        // Shares, not the maximum, so that a stray 99 among stars does not make them counts.
        boolean longTail = ones == size
                || pastHundred > 0.02 * size
                || (whole && pastTen > 0 && ones > 0.3 * size)
                || (whole && pastTen > 0.05 * size && sum / size < highest / 3);
        return new KindGuess(lowest >= 0 && longTail ? ValueKind.PLAYS : ValueKind.RATINGS, lowest, highest);
    }

    /** Whether -1 is the only value below 1, on a scale that goes to 3 or more. */
    static boolean hasUnratedMark(int size, IntToDoubleFunction values) {
        IntPredicate marked = row -> values.applyAsDouble(row) == -1;
        return IntStream.range(0, size).anyMatch(marked)
                && IntStream.range(0, size).allMatch(row -> marked.test(row) || values.applyAsDouble(row) > 0)
                && IntStream.range(0, size).anyMatch(row -> values.applyAsDouble(row) >= 3);
    }

    String note() {
        String range = "Nothing names the values, which run from " + Printable.number(lowest) + " to "
                + Printable.number(highest);
        return kind == ValueKind.PLAYS
                ? range + " and look like counts: read as plays. If they are ratings, pass --kind ratings."
                : range + ": read as ratings. If they are counts, pass --kind plays.";
    }
}
