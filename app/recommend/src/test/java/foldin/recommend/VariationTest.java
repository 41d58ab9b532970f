package foldin.recommend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import foldin.recommend.action.Activity;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.SignalName;
import foldin.recommend.trend.TrendCounter;
import foldin.recommend.trend.TrendMark;
import foldin.recommend.trend.Trends;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rotation, exploration, and ranking by some of the signals. */
class VariationTest {
    private static final Page TEN = new Page(10, 0);
    private static final List<Activity> HISTORY = List.of(Shop.did("buy", 3, 1000), Shop.did("buy", 4, 2000));
    private static final ListRequest PLAIN = ListRequest.personal(Filter.NONE, Rules.NONE, TEN);

    /** Twenty new items in each of the first two aisles. */
    private static Ranker ranker(Blend blend) {
        Map<String, ItemMetadata> catalogue = new HashMap<>(Shop.CATALOGUE);
        IntStream.range(0, 40).forEach(item -> catalogue.put("new" + item, Shop.listing(item / 20, "arrival")));
        return Ranker.of(Shop.MODEL, blend, catalogue);
    }

    private final Ranker ranker = ranker(Shop.BLEND);

    private static List<Place> make(Ranker ranker, ListRequest request, Variation variation) {
        return new Lists(ranker).make(request, ranker.profile(HISTORY), variation);
    }

    private static List<String> ids(Stream<Place> places) {
        return places.map(place -> place.scored().item()).toList();
    }

    private static List<String> explored(Ranker ranker, ListRequest request, int seeds) {
        return ids(IntStream.range(0, seeds)
                .boxed()
                .flatMap(seed -> make(ranker, request, new Variation(Set.of(), 0.2, seed)).stream())
                .filter(Place::explored));
    }

    @Test
    void anIgnoredItemRestsComesBackAndIsCountedAfresh() {
        Rotation rotation = new Rotation(2, 100);
        List<Rotation.Showing> shown = new ArrayList<>(List.of(
                new Rotation.Showing(10, List.of("i1", "i2", "i3")), new Rotation.Showing(20, List.of("i1", "i2"))));
        List<Activity> viewed = List.of(Shop.did("view", 2, 15));

        assertThat(rotation.resting(shown, viewed, 119)).containsExactly("i1");
        assertThat(rotation.resting(shown, viewed, 120)).isEmpty();
        shown.add(new Rotation.Showing(130, List.of("i1")));
        assertThat(rotation.resting(shown, viewed, 131)).isEmpty();
        shown.add(new Rotation.Showing(140, List.of("i1")));
        assertThat(rotation.resting(shown, viewed, 141)).containsExactly("i1");
    }

    @Test
    void aRestingItemStandsAfterAllOthers() {
        List<String> plain = ids(make(ranker, PLAIN, Variation.NONE).stream());
        Variation firstRests = new Variation(Set.of(plain.get(0)), 0, 0);

        assertThat(ids(make(ranker, PLAIN, firstRests).stream()))
                .hasSize(10)
                .startsWith(plain.get(1))
                .doesNotContain(plain.get(0));
        assertThat(ids(make(ranker, PLAIN.among(Set.copyOf(plain)), firstRests).stream()))
                .hasSize(10)
                .endsWith(plain.get(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 0.77, 1})
    void theShareIsExploredAndEachProbabilityIsTheTrueOne(double share) {
        int seeds = 4000;
        List<String> plain = ids(make(ranker, PLAIN, Variation.NONE).stream());
        Map<String, Integer> counts = new HashMap<>();
        Map<String, Double> claimed = new HashMap<>();
        for (int seed = 0; seed < seeds; seed++) {
            List<Place> list = make(ranker, PLAIN, new Variation(Set.of(), share, seed));
            List<String> kept = ids(list.stream().filter(place -> !place.explored()));
            assertThat(ids(list.stream())).hasSize(10).doesNotHaveDuplicates();
            assertThat((double) kept.size()).isCloseTo(10 - 10 * share, within(0.999));
            assertThat(kept).isEqualTo(plain.subList(0, kept.size()));
            for (int at = 0; at < list.size(); at++) {
                counts.merge(at + list.get(at).scored().item().replace("i", " i"), 1, Integer::sum);
                claimed.put(
                        at + list.get(at).scored().item().replace("i", " i"),
                        list.get(at).probability());
            }
        }
        claimed.forEach((place, chance) -> assertThat((double) counts.get(place))
                .as(place)
                .isCloseTo(seeds * chance, within(3 + 5 * Math.sqrt(seeds * chance * Math.max(0, 1 - chance)))));
    }

    @Test
    void newItemsThatSuitAreExploredMostWhetherTheModelCanScoreThemOrNot() {
        for (Blend blend : List.of(Shop.BLEND, Blend.tasteAlone(Shop.GOALS))) {
            List<String> explored = explored(ranker(blend), PLAIN, 300);
            long own =
                    explored.stream().filter(item -> item.matches("new1?[0-9]")).count();
            long other = explored.stream()
                    .filter(item -> item.matches("new[23][0-9]"))
                    .count();

            assertThat(own + other).isGreaterThan(550);
            assertThat(own).isGreaterThan(3 * other / 2);
        }
    }

    @Test
    void anItemThatHasOftenBeenExploredGivesWay() {
        List<String> before = explored(ranker, PLAIN, 500);
        String most = Collections.max(before, Comparator.comparing(item -> Collections.frequency(before, item)));
        TrendCounter counter = new TrendCounter();
        IntStream.range(0, 100).forEach(time -> counter.add(new TrendMark(most, TrendMark.EXPLORED, 0, 5000)));
        Ranker later = new Ranker(ranker.items().withTrends(counter.snapshot(1)));

        assertThat(Collections.frequency(before, most)).isGreaterThan(50);
        assertThat(Collections.frequency(explored(later, PLAIN, 500), most)).isLessThan(5);
        assertThat(counter.snapshot(1).time()).isEqualTo(Trends.NONE.time());
    }

    @Test
    void explorationKeepsTheFiltersTheRulesAndThePins() {
        Filter aisle = new Filter(List.of(Set.of("aisle2")), Set.of(), Set.of("i100"), false);
        Rules rules = new Rules(Map.of(), OptionalInt.of(4), null, 0, Map.of(1, "i199"));

        assertThat(explored(ranker, PLAIN.with(aisle), 50))
                .hasSize(100)
                .allMatch(item -> item.matches("i1[0-4][0-9]"))
                .doesNotContain("i100");
        for (int seed = 0; seed < 50; seed++) {
            List<String> list =
                    ids(make(ranker, ListRequest.personal(Filter.NONE, rules, TEN), new Variation(Set.of(), 0.5, seed))
                            .stream());
            assertThat(list).hasSize(10).startsWith("i199");
            assertThat(list.stream()
                            .skip(1)
                            .collect(Collectors.groupingBy(
                                    item -> ranker.items().metadata(item).tags(), Collectors.counting()))
                            .values())
                    .allMatch(count -> count <= 4);
        }
    }

    @Test
    void theTasteAloneIsTheModelsOwnListAndOtherSignalsKeepTheirWeights() {
        Ranker two = ranker.keeping(Set.of(SignalName.FOLLOWS, SignalName.POPULARITY));
        ScoredItem best = make(two, PLAIN, Variation.NONE).get(0).scored();
        Map<SignalName, Double> parts = ranker.explainer(ranker.profile(HISTORY), Filter.NONE)
                .explain(best.item(), 0)
                .signals();

        assertThat(make(ranker.keeping(Set.of(SignalName.TASTE)), PLAIN, Variation.NONE))
                .isEqualTo(make(ranker(Blend.tasteAlone(Shop.GOALS)), PLAIN, Variation.NONE));
        assertThat((double) best.score())
                .isCloseTo(
                        parts.get(SignalName.FOLLOWS) + parts.getOrDefault(SignalName.POPULARITY, 0.0), within(1e-4));
    }
}
