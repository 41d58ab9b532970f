package foldin.loadgen.bench.training;

import foldin.als.Interactions;
import foldin.als.solve.SeededRandom;
import foldin.als.solve.SparseRows;
import foldin.files.layout.ReadOptions;
import foldin.files.read.InteractionReader;
import foldin.loadgen.SyntheticEvent;
import foldin.loadgen.SyntheticWorld;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Synthetic ratings of numbered users and items, as a matrix that Foldin and its peers can both read. */
final class Workload {
    private static final int ITEM_BITS = 28;
    private static final int STAR_BITS = 3;

    private Workload() {}

    /** Draws this many distinct pairs. Every user and every item has at least one. */
    static SparseRows generate(int users, int items, int size) {
        if (size < Math.max(users, items) || size > (long) users * items / 4) {
            throw new IllegalArgumentException("--interactions must be at least the number of users and of items, "
                    + "and at most a quarter of all their pairs.");
        }
        Iterator<SyntheticEvent> events = new SyntheticWorld(1, users, items).events();
        long[] pairs = new long[size];
        int distinct = Math.max(users, items);
        for (int at = 0; at < distinct; at++) {
            pairs[at] = pack(at % users, at % items, 3);
        }
        while (distinct < size) {
            // Dropping repeats of known pairs at once spares most of the sorts.
            Arrays.sort(pairs, 0, distinct);
            int filled = distinct;
            while (filled < size) {
                SyntheticEvent event = events.next();
                long pair = pack(number(event.user()) - 1, number(event.item()) - 1, (int) event.rating());
                if (Arrays.binarySearch(pairs, 0, distinct, pair) < 0) {
                    pairs[filled++] = pair;
                }
            }
            // Two sorted runs are merged, which is much faster than sorting all of it again.
            Arrays.parallelSort(pairs, distinct, size);
            distinct = dropRepeats(pairs);
        }
        Arrays.sort(pairs);
        int[] starts = new int[users + 1];
        int[] columns = new int[size];
        float[] stars = new float[size];
        for (int at = 0; at < size; at++) {
            starts[(int) (pairs[at] >> (ITEM_BITS + STAR_BITS)) + 1] = at + 1;
            columns[at] = (int) ((pairs[at] >> STAR_BITS) % (1 << ITEM_BITS));
            stars[at] = pairs[at] % (1 << STAR_BITS);
        }
        return new SparseRows(starts, columns, stars, items);
    }

    /** Draws a file's users, with replacement, until they have this many pairs. Every pair gets the same value. */
    static SparseRows resample(Path file, int size, float value) {
        SparseRows pairs = InteractionReader.read(List.of(file.toString()), ReadOptions.DETECT, note -> {})
                .toInteractions()
                .pairs();
        IntStream.Builder users = IntStream.builder();
        // Each is taken once first, so that every item has a user.
        for (int draw = 0, drawn = 0; draw < pairs.rowCount() || drawn < size; draw++) {
            int user = draw < pairs.rowCount() ? draw : (int) (SeededRandom.uniform(1, draw) * pairs.rowCount());
            users.add(user);
            drawn += pairs.count(user);
        }
        float[] values = new float[pairs.size()];
        Arrays.fill(values, value);
        return pairs.withValues(values).select(users.build().toArray());
    }

    private static long pack(int user, int item, int stars) {
        return (((long) user << ITEM_BITS) | item) << STAR_BITS | stars;
    }

    private static int dropRepeats(long[] pairs) {
        Arrays.sort(pairs);
        int kept = 1;
        for (int at = 1; at < pairs.length; at++) {
            if (pairs[at] >> STAR_BITS != pairs[kept - 1] >> STAR_BITS) {
                pairs[kept++] = pairs[at];
            }
        }
        return kept;
    }

    /** The number in an id. */
    static int number(String id) {
        return Integer.parseInt(id, 1, id.length(), 10);
    }

    /** An id that sorts as its number does. */
    static String id(int number) {
        return Integer.toString(1_000_000_000 + number);
    }

    static Interactions interactions(SparseRows ratings) {
        int[] users = new int[ratings.size()];
        for (int user = 0; user < ratings.rowCount(); user++) {
            Arrays.fill(users, ratings.start(user), ratings.end(user), user);
        }
        return Interactions.of(
                ids(ratings.rowCount()), ids(ratings.columnCount()), users, ratings.columns(), ratings.values(), null);
    }

    static String[] ids(int count) {
        return IntStream.range(0, count).mapToObj(Workload::id).toArray(String[]::new);
    }

    static void write(SparseRows ratings, Path folder) throws IOException {
        RawArrays.write(folder.resolve("shape"), new int[] {ratings.rowCount(), ratings.columnCount()});
        RawArrays.write(
                folder.resolve("starts"),
                IntStream.rangeClosed(0, ratings.rowCount()).map(ratings::start).toArray());
        RawArrays.write(folder.resolve("columns"), ratings.columns());
        RawArrays.write(folder.resolve("values"), ratings.values());
    }

    static SparseRows read(Path folder) throws IOException {
        return new SparseRows(
                RawArrays.ints(folder.resolve("starts")),
                RawArrays.ints(folder.resolve("columns")),
                RawArrays.floats(folder.resolve("values")),
                RawArrays.ints(folder.resolve("shape"))[1]);
    }
}
