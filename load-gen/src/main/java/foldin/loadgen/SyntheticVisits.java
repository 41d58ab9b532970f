package foldin.loadgen;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;

/**
 * The users of a {@link SyntheticWorld} as they come to a film service. Beside their taste, they follow series and the hit
 * of the day, and look at trailers of films that they watch later.
 */
public final class SyntheticVisits {
    public static final String TRAILER = "trailer";
    public static final String WATCH = "watch";

    private static final List<String> PARTS = List.of("", ", Part II", ", Part III");
    private static final long YEAR_START = 1_700_000_000_000L;

    /** Where {@link #overAYear} ends. */
    public static final long YEAR_END = YEAR_START + Duration.ofDays(365).toMillis();

    private static final double LIKED = 3;
    private static final double FOLLOWING_UP = 0.6;
    private static final double ON_THE_HIT = 0.1;
    private static final double ONLY_A_TRAILER = 0.25;

    private final SplittableRandom random;
    private final long seed;
    private final Iterator<SyntheticEvent> tastes;
    private final List<SyntheticItem> items = new ArrayList<>();
    private final Map<String, String> sequels = new HashMap<>();
    /** By user, the film that they mean to watch next. */
    private final Map<String, String> plans = new HashMap<>();

    /** The rating is what the user would give. */
    public record Visit(String user, String item, String type, double rating) {}

    public SyntheticVisits(long seed, int users, int films) {
        this.seed = seed;
        random = new SplittableRandom(seed);
        SyntheticWorld world = new SyntheticWorld(seed, users, films);
        tastes = world.events();
        Map<String, List<SyntheticItem>> openSeries = new HashMap<>();
        for (SyntheticItem film : world.items()) {
            List<SyntheticItem> series = openSeries.computeIfAbsent(film.tags().get(0), genre -> new ArrayList<>());
            if (series.size() == PARTS.size()) {
                series.clear();
            }
            if (!series.isEmpty()) {
                sequels.put(series.get(series.size() - 1).id(), film.id());
            }
            series.add(film);
            items.add(new SyntheticItem(film.id(), series.get(0).title() + PARTS.get(series.size() - 1), film.tags()));
        }
    }

    public List<SyntheticItem> items() {
        return List.copyOf(items);
    }

    /** So many visits, spread evenly over one year, each with its time. */
    public void overAYear(int count, ObjLongConsumer<Visit> visits) {
        for (int at = 0; at < count; at++) {
            long time = YEAR_START + Duration.ofDays(365).toMillis() / count * at;
            visits.accept(next(time, Duration.ofDays(30)), time);
        }
    }

    /** The next visit, at a time when each hit lasts so long. */
    public Visit next(long time, Duration hitLasts) {
        SyntheticEvent met = tastes.next();
        String planned = plans.remove(met.user());
        boolean followsUp = planned != null && random.nextDouble() < FOLLOWING_UP;
        String item = met.item();
        if (planned != null && followsUp) {
            item = planned;
        } else if (random.nextDouble() < ON_THE_HIT) {
            item = items.get(new SplittableRandom(seed + time / hitLasts.toMillis()).nextInt(items.size()))
                    .id();
        }
        if (!followsUp && random.nextDouble() < ONLY_A_TRAILER) {
            plans.put(met.user(), item);
            return new Visit(met.user(), item, TRAILER, met.rating());
        }
        if (met.rating() >= LIKED && sequels.containsKey(item)) {
            plans.put(met.user(), sequels.get(item));
        }
        return new Visit(met.user(), item, WATCH, met.rating());
    }
}
