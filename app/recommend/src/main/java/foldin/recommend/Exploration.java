package foldin.recommend;

import foldin.als.solve.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a share of a ranking's places to other items. Both the places and the items are drawn by systematic sampling (Madow,
 * 1949): points at equal distances from one random start. So no item comes twice, and each probability is exact.
 */
final class Exploration {
    private Exploration() {}

    /** An item that may be drawn, in proportion to its weight. */
    record Choice(ScoredItem scored, double weight) {}

    /** How many of so many places are explored, at most. */
    static int mostPlaces(double share, int places) {
        return (int) Math.ceil(share * places - 1e-9);
    }

    /** As many places as the ranking has. The items that give way move down, and the last ones drop out. */
    static List<Place> mix(List<ScoredItem> ranking, List<Choice> pool, double wanted, long seed) {
        double share = Math.min(wanted, (double) pool.size() / Math.max(1, ranking.size()));
        int draws = mostPlaces(share, ranking.size());
        if (draws == 0) {
            return ranking.stream().map(Place::certain).toList();
        }
        double[] chances = chances(pool, 1.0 / draws);
        double[] ends = chances.clone();
        Arrays.parallelPrefix(ends, Double::sum);
        double phase = SeededRandom.uniform(seed, 0);
        double start = SeededRandom.uniform(seed, 1);
        List<Place> places = new ArrayList<>();
        int explored = 0;
        for (int place = 0; place < ranking.size(); place++) {
            // The place is explored if place × share + phase passes a whole number on the way to the next.
            double limit = explored + 1 - (place + 1) * share;
            if (phase >= limit && explored < draws) {
                int found = Arrays.binarySearch(ends, (start + (double) explored++ / draws) % 1);
                int drawn = Math.min(pool.size() - 1, found < 0 ? ~found : found + 1);
                places.add(new Place(pool.get(drawn).scored, true, share * chances[drawn]));
            } else {
                double chance = Math.min(1, limit) - Math.max(0, explored - place * share);
                places.add(new Place(ranking.get(place - explored), false, chance));
            }
        }
        return places;
    }

    /** They add up to 1, and go by the weights, except that none is above the cap. */
    private static double[] chances(List<Choice> pool, double cap) {
        int[] lightestFirst = IntStream.range(0, pool.size())
                .boxed()
                .sorted(Comparator.comparingDouble(at -> pool.get(at).weight))
                .mapToInt(at -> at)
                .toArray();
        double[] weightUpTo = IntStream.of(lightestFirst)
                .mapToDouble(at -> pool.get(at).weight)
                .toArray();
        Arrays.parallelPrefix(weightUpTo, Double::sum);
        double[] chances = new double[pool.size()];
        double left = 1;
        for (int rank = pool.size() - 1; rank >= 0; rank--) {
            int at = lightestFirst[rank];
            chances[at] = Math.min(cap, left * pool.get(at).weight / weightUpTo[rank]);
            left -= chances[at];
        }
        return chances;
    }
}
