package foldin.loadgen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Made-up users and films, all derived from a seed. A user has two favourite genres and a taste in style that no tag
 * reveals. Both steer what they meet and how they rate it. The ids are {@code u1}, {@code u2}, ... and {@code i1},
 * {@code i2}, ..., with the most popular items first.
 */
public final class SyntheticWorld {
    private static final Genre[] GENRES = Genre.values();
    private static final int STYLES = 4;
    private static final double QUALITY_WEIGHT = 0.4;
    private static final double FIRST_FAVOURITE_SHARE = 0.45;
    private static final double FAVOURITES_SHARE = 0.7;

    /** What a user likes or an item is. The bias is a user's generosity, or an item's quality. */
    private static final class Traits {
        final byte[] firstGenre;
        final byte[] secondGenre;
        /** A bias and then the styles, for each in turn. */
        final float[] numbers;

        Traits(int count, SplittableRandom random) {
            firstGenre = new byte[count];
            secondGenre = new byte[count];
            numbers = new float[count * (1 + STYLES)];
            for (int i = 0; i < count; i++) {
                firstGenre[i] = (byte) random.nextInt(GENRES.length);
                secondGenre[i] = random.nextInt(3) == 0 ? firstGenre[i] : (byte) random.nextInt(GENRES.length);
            }
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = (float) bell(random);
            }
        }

        boolean has(int index, int genre) {
            return firstGenre[index] == genre || secondGenre[index] == genre;
        }

        float bias(int index) {
            return numbers[index * (1 + STYLES)];
        }

        float style(int index, int style) {
            return numbers[index * (1 + STYLES) + 1 + style];
        }
    }

    private final Traits userTraits;
    private final Traits itemTraits;
    private final WeightedChoice activity;
    private final WeightedChoice popularity;
    private final List<WeightedChoice> popularityByGenre;
    private final int itemCount;
    private final long titleSeed;
    private final long eventSeed;
    private final long ratingSeed;
    private final long arrivalSeed;

    public SyntheticWorld(long seed, int users, int items) {
        if (users < 1 || items < 1 || Math.max(users, items) > 100_000_000) {
            throw new IllegalArgumentException("There must be from 1 to 100,000,000 users, and as many items.");
        }
        SplittableRandom random = new SplittableRandom(seed);
        this.itemCount = items;
        this.titleSeed = random.nextLong();
        this.eventSeed = random.nextLong();
        this.ratingSeed = random.nextLong();
        this.itemTraits = new Traits(items, random.split());
        this.userTraits = new Traits(users, random.split());
        // Log-normal. StrictMath gives the same bits on every machine.
        this.activity = new WeightedChoice(IntStream.range(0, users).toArray(), user -> StrictMath.exp(bell(random)));
        this.popularity = byPopularity(IntStream.range(0, items));
        this.popularityByGenre = Arrays.stream(GENRES)
                .map(genre -> byPopularity(
                        IntStream.range(0, items).filter(item -> GENRES[itemTraits.firstGenre[item]] == genre)))
                .toList();
        this.arrivalSeed = random.nextLong();
    }

    /** The catalogue, built anew at each call. */
    public List<SyntheticItem> items() {
        return listings(itemTraits, titleSeed, "i");
    }

    private static List<SyntheticItem> listings(Traits traits, long seed, String prefix) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Integer> uses = new HashMap<>();
        List<SyntheticItem> items = new ArrayList<>(traits.firstGenre.length);
        for (int item = 0; item < traits.firstGenre.length; item++) {
            Genre first = GENRES[traits.firstGenre[item]];
            Genre second = GENRES[traits.secondGenre[item]];
            String title = first.title(random);
            for (int retry = 0; retry < 3 && uses.containsKey(title); retry++) {
                title = first.title(random);
            }
            int part = uses.merge(title, 1, Integer::sum);
            List<String> tags = first == second ? List.of(first.tag()) : List.of(first.tag(), second.tag());
            items.add(new SyntheticItem(prefix + (item + 1), part == 1 ? title : title + " " + part, tags));
        }
        return List.copyOf(items);
    }

    /** The world once some films have come out that no event has: {@code n1}, {@code n2}, and so on. */
    public final class Arrivals {
        private final Traits traits;

        private Arrivals(int count) {
            traits = new Traits(count, new SplittableRandom(arrivalSeed));
        }

        public List<SyntheticItem> items() {
            return listings(traits, arrivalSeed + 1, "n");
        }

        /** The fifth that has the highest quality, which no listing reveals. */
        Set<String> good() {
            return IntStream.range(0, traits.firstGenre.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(item -> -traits.bias(item)))
                    .limit(traits.firstGenre.length / 5)
                    .map(item -> "n" + (item + 1))
                    .collect(Collectors.toSet());
        }

        /** A user's number, from 0. The active ones come more often. */
        int visitor(SplittableRandom random) {
            return activity.draw(random);
        }

        /** In stars above the usual. Empty for an item that is not of this world. */
        OptionalDouble liking(int user, String item) {
            Traits of = item.startsWith("n") ? traits : itemTraits;
            int index =
                    item.matches("[in][1-9][0-9]{0,8}") ? Integer.parseInt(item.substring(1)) - 1 : Integer.MAX_VALUE;
            return index < of.firstGenre.length
                    ? OptionalDouble.of(affinity(user, of, index) + QUALITY_WEIGHT * of.bias(index))
                    : OptionalDouble.empty();
        }
    }

    public Arrivals withArrivals(int count) {
        return new Arrivals(count);
    }

    /** An endless stream, the same at each call. It remembers nothing, so a pair may come again. */
    public Iterator<SyntheticEvent> events() {
        SplittableRandom random = new SplittableRandom(eventSeed);
        return Stream.generate(() -> event(random)).iterator();
    }

    private SyntheticEvent event(SplittableRandom random) {
        int user = activity.draw(random);
        // Of two films that come their way, people pick the one that looks more to their taste.
        int one = encounter(user, random);
        int other = encounter(user, random);
        int item = affinity(user, one) + bell(random) > affinity(user, other) ? one : other;

        double noise = bell(new SplittableRandom(ratingSeed + (long) user * itemCount + item));
        double liking = affinity(user, item) + QUALITY_WEIGHT * itemTraits.bias(item) + 0.5 * noise;
        double stars = Math.rint(2.8 + liking + 0.35 * userTraits.bias(user));
        // Exponential, with a mean that grows with the liking.
        double plays = -StrictMath.log(1 - random.nextDouble()) * (0.3 + (liking > 0 ? 3 * liking * liking : 0));
        return new SyntheticEvent("u" + (user + 1), itemId(item), Math.max(1, Math.min(5, stars)), 1 + (int) plays);
    }

    private int encounter(int user, SplittableRandom random) {
        double roll = random.nextDouble();
        WeightedChoice shelf = popularityByGenre.get(
                roll < FIRST_FAVOURITE_SHARE ? userTraits.firstGenre[user] : userTraits.secondGenre[user]);
        return (roll < FAVOURITES_SHARE && !shelf.isEmpty() ? shelf : popularity).draw(random);
    }

    /** In stars. */
    private double affinity(int user, int item) {
        return affinity(user, itemTraits, item);
    }

    private double affinity(int user, Traits items, int item) {
        double style = 0;
        for (int s = 0; s < STYLES; s++) {
            style += userTraits.style(user, s) * items.style(item, s);
        }
        boolean favourite =
                userTraits.has(user, items.firstGenre[item]) || userTraits.has(user, items.secondGenre[item]);
        return 0.3 * style + (favourite ? 0.8 : -0.4);
    }

    /** Zipf's law with a flattened head (Mandelbrot): the top tenth of the items draws about half of the events. */
    private WeightedChoice byPopularity(IntStream items) {
        return new WeightedChoice(items.toArray(), item -> 1 / (item + 1 + itemCount / 100.0));
    }

    private static String itemId(int item) {
        return "i" + (item + 1);
    }

    /** Nearly standard normal, and cheap: the sum of four uniform 16-bit numbers, centred and scaled. */
    private static double bell(SplittableRandom random) {
        long bits = random.nextLong();
        long sum = (bits & 0xffff) + ((bits >>> 16) & 0xffff) + ((bits >>> 32) & 0xffff) + (bits >>> 48);
        return (sum / 65_535.0 - 2) * Math.sqrt(3);
    }
}
