package foldin.recommend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import foldin.als.Factors;
import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.blend.SignalName;
import foldin.recommend.blend.Weight;
import foldin.recommend.blend.Weights;
import foldin.recommend.training.BlendTrainer;
import foldin.recommend.trend.HalfLives;
import foldin.recommend.trend.TrendCounter;
import foldin.recommend.trend.TrendMark;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What a blend learns from the {@link Shop}, and that its lists and explanations are exact. */
class BlendTest {
    private static final Ranker RANKER = Ranker.of(Shop.MODEL, Shop.BLEND, Shop.CATALOGUE);
    private static final Filter WITH_SEEN = new Filter(List.of(), Set.of(), Set.of(), true);
    private static final long NOW = 1_700_200_000_000L;

    @Test
    void theNextItemFollowsTheLastOneWhateverTheOthers() {
        assertThat(RANKER.topIds(List.of(Shop.did("buy", 10, NOW), Shop.did("buy", 30, NOW + 1)), 1))
                .containsExactly("i31");
        assertThat(RANKER.topIds(List.of(Shop.did("buy", 10, NOW + 1), Shop.did("buy", 30, NOW)), 1))
                .containsExactly("i11");
    }

    @Test
    void aViewedItemIsNotSeenAndLeadsTheList() {
        assertThat(RANKER.topIds(List.of(Shop.did("buy", 10, NOW), Shop.did("view", 30, NOW + 1)), 200))
                .startsWith("i30")
                .doesNotContain("i10");
    }

    @Test
    void aReturnedItemIsNeverListedAndBringsNoMoreOfItsKind() {
        Activity returned = Shop.did("buy", 110, NOW + 1).plus(Shop.did("return", 110, NOW + 2));
        Profile user = RANKER.profile(List.of(Shop.did("buy", 10, NOW), returned));

        List<String> list = RANKER.top(user, WITH_SEEN, Shop.ITEMS).stream()
                .map(ScoredItem::item)
                .toList();

        assertThat(list).contains("i10").doesNotContain("i110");
        assertThat(list.subList(0, 10)).allMatch(item -> Integer.parseInt(item.substring(1)) < Shop.AISLE);
    }

    @Test
    void aListingIsEnoughToReachTheRightUsersAndToHaveSimilarItems() {
        Map<String, ItemMetadata> catalogue = new HashMap<>(Shop.CATALOGUE);
        Ranker before = Ranker.of(Shop.MODEL, Shop.BLEND, catalogue);
        for (int aisle = 0; aisle < 4; aisle++) {
            catalogue.put("new" + aisle, ItemMetadata.of("new", List.of("aisle" + aisle, "new"), true));
            assertThat(before.items().refresh("new" + aisle)).isTrue();
        }
        Ranker ranker = new Ranker(before.items().withNewItems(Map.of()));
        Filter onlyNew = new Filter(List.of(Set.of("new")), Set.of(), Set.of(), false);

        for (int aisle = 0; aisle < 4; aisle++) {
            Profile user = ranker.profile(List.of(Shop.did("buy", aisle * Shop.AISLE + 3, NOW)));
            assertThat(ranker.top(user, onlyNew, 1))
                    .extracting(ScoredItem::item)
                    .containsExactly("new" + aisle);
            assertThat(ranker.top(user, Filter.NONE, 2 * Shop.AISLE))
                    .extracting(ScoredItem::item)
                    .contains("new" + aisle);
        }
        assertThat(Asks.similar(
                        ranker,
                        "new2",
                        new Filter(List.of(), Set.of("new"), Set.of(), false),
                        Rules.NONE,
                        new Page(10, 0)))
                .hasSize(10)
                .allMatch(similar -> catalogue.get(similar.item()).tags().contains("aisle2"));
        assertThat(before.items().has("new0"))
                .as("in the index that a query holds")
                .isFalse();
    }

    @Test
    void aListingCountsEvenIfNoItemStoodInForANewOne() {
        Map<String, ItemMetadata> two = Map.of("i1", Shop.listing(0, "one"), "i60", Shop.listing(1, "other"));
        Blend blend = new BlendTrainer(
                        Shop.MODEL, new BlendSettings(Shop.GOALS, BlendSettings.DEFAULTS.signals()), two, 1)
                .train(Shop.HISTORIES);

        assertThat(blend.weights().unseen().get("content.cold.all").ifShort()).isPositive();
    }

    @Test
    void withoutTimesTheOrderSignalsDropOut() {
        Blend blend = Shop.blend(Shop.HISTORIES.withoutTimes(), BlendSettings.DEFAULTS.signals(), 1);

        assertThat(blend.timed()).isFalse();
        assertThat(blend.links()).containsKey("together").doesNotContainKeys("follows", "precedes");
        assertThat(blend.weights().unseen().keySet()).noneMatch(SignalName.TREND::owns);
    }

    @Test
    void onlyTheNamedSignalsAreKept() {
        Blend blend = Shop.blend(Shop.HISTORIES, Set.of(SignalName.TASTE, SignalName.FOLLOWS), 1);

        assertThat(blend.links()).containsOnlyKeys("follows");
        assertThat(blend.weights().unseen().keySet()).allMatch(name -> name.matches("(taste|follows)\\..*"));
        assertThat(Shop.blend(Shop.HISTORIES, Set.of(SignalName.TASTE), 1).isTasteAlone())
                .isTrue();
    }

    @Test
    void noBitDependsOnTheThreads() {
        assertThat(Shop.blend(Shop.HISTORIES, BlendSettings.DEFAULTS.signals(), 3))
                .usingRecursiveComparison()
                .isEqualTo(Shop.BLEND);
    }

    @Test
    void aRushLiftsAnItemAndTheEventsThatTheBlendHasCountedDoNot() {
        Ranker ranker =
                Ranker.of(Shop.MODEL, withTrendWeights(Shop.BLEND.weights().unseen(), 0.5f), Shop.CATALOGUE);
        List<Activity> history = List.of(Shop.did("buy", 10, NOW));
        TrendCounter counter = new TrendCounter();
        for (int user = 0; user < Shop.HISTORIES.userCount(); user++) {
            for (Activity had : Shop.HISTORIES.history(user)) {
                TrendMark.between(had.item(), null, had, Shop.GOALS).forEach(counter::add);
            }
        }
        Ranker same = new Ranker(ranker.items().withTrends(counter.snapshot(1)));
        for (int user = 0; user < 1000; user++) {
            counter.add(new TrendMark("i45", TrendMark.ANY, Action.NO_TIME, NOW));
        }
        Ranker rushed = new Ranker(same.items().withTrends(counter.snapshot(2)));

        assertThat(same.top(same.profile(history), Filter.NONE, 200))
                .isEqualTo(ranker.top(ranker.profile(history), Filter.NONE, 200));
        assertThat(same.topIds(history, 2)).doesNotContain("i45");
        assertThat(rushed.topIds(history, 2)).contains("i45");
    }

    /** Where the shop's blend has dropped a trend's counts, all of its users count as if they came just now. */
    private static Blend withTrendWeights(Map<String, Weight> others, float weight) {
        Map<String, Weight> weights = new HashMap<>(others);
        Map<String, float[]> counts = new HashMap<>(Shop.BLEND.counts());

        HalfLives.FEATURES.forEach(feature -> {
            weights.put(feature, new Weight(weight, 2 * weight));
            counts.putIfAbsent(feature, counts.get(Blend.USERS));
        });
        return new Blend(
                Shop.GOALS,
                Shop.BLEND.types(),
                true,
                new Weights(weights, weights, Map.of(), 0),
                Shop.BLEND.links(),
                counts,
                Shop.BLEND.vocabulary());
    }

    /** Random weights of either sign, trends, new and cold items, and a random history. */
    private record Given(Ranker ranker, Profile user, Filter filter) {
        static Given of(long seed) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Map<String, Weight> weights = new HashMap<>();
            for (String feature :
                    new Rivals(Shop.MODEL, Shop.BLEND, BlendSettings.DEFAULTS.signals(), Shop.CATALOGUE).features()) {
                float least = feature.matches("taste.*|content.cold\\..*") ? 0 : -2;
                if (random.nextInt(3) > 0) {
                    weights.put(feature, new Weight(random.nextFloat(least, 3), random.nextFloat(least, 3)));
                }
            }
            Map<String, ItemMetadata> catalogue = new HashMap<>(Shop.CATALOGUE);
            Map<String, Factors> provisional = new HashMap<>();
            for (int item = Shop.ITEMS + random.nextInt(150); item > Shop.ITEMS; item--) {
                catalogue.put("i" + item, Shop.listing(random.nextInt(4), "model " + random.nextInt(9)));
                if (random.nextBoolean()) {
                    provisional.put("i" + item, Shop.MODEL.itemFactors(random.nextInt(Shop.ITEMS)));
                }
            }
            Blend blend = withTrendWeights(weights, random.nextFloat(-1, 1));
            TrendCounter counter = new TrendCounter();
            for (int left = 600; left > 0; left--) {
                counter.add(
                        new TrendMark("i" + (150 + random.nextInt(100)), TrendMark.ANY, Action.NO_TIME, NOW + left));
            }
            Ranker ranker = new Ranker(Ranker.of(Shop.MODEL, blend, catalogue)
                    .items()
                    .withNewItems(provisional)
                    .withTrends(counter.snapshot(1)));
            Map<String, Activity> history = new TreeMap<>();
            for (int left = 1 + random.nextInt(30); left > 0; left--) {
                String type = List.of("buy", "buy", "view", "return", "other").get(random.nextInt(5));
                Activity next = Shop.did(type, random.nextInt(Shop.ITEMS + 50), NOW + random.nextInt(20));
                history.merge(next.item(), next, Activity::plus);
            }
            return new Given(
                    ranker,
                    ranker.profile(List.copyOf(history.values())),
                    random.nextBoolean() ? WITH_SEEN : Filter.NONE);
        }
    }

    @Property(seed = "1", tries = 300)
    void theTopIsThatOfScoringEveryItem(@ForAll long seed, @ForAll boolean ruled) {
        Given given = Given.of(seed);
        Rules rules = ruled ? new Rules(Map.of("aisle1", 2.0), OptionalInt.of(4)) : Rules.NONE;
        Set<String> all = given.ranker.items().ids().collect(Collectors.toSet());

        assertThat(Asks.personal(given.ranker, given.user, given.filter, rules, new Page(10, 0)))
                .hasSize(10)
                .isEqualTo(Asks.among(given.ranker, given.user, all, given.filter, rules, new Page(10, 0)));
    }

    @Property(seed = "2", tries = 100)
    void anExplanationsPartsAddUpToTheScore(@ForAll long seed) {
        Given given = Given.of(seed);
        ScoreExplainer explainer = given.ranker.explainer(given.user, given.filter);

        for (ScoredItem scored : given.ranker.top(given.user, given.filter, 5)) {
            ScoreExplainer.Breakdown parts = explainer.explain(scored.item(), 1000);
            assertThat(parts.score()).isEqualTo(scored.score());
            assertThat(parts.signals().values().stream()
                            .mapToDouble(part -> part)
                            .sum())
                    .isCloseTo(scored.score(), within(1e-3));
            assertThat(parts.offset() + parts.taste() * parts.liking()).isCloseTo(scored.score(), within(1e-3));
            for (SignalName signal : List.of(
                    SignalName.RECENT, SignalName.FOLLOWS, SignalName.TOGETHER, SignalName.TYPES, SignalName.OWN)) {
                assertThat(parts.because().stream()
                                .filter(reason -> reason.signal() == signal)
                                .mapToDouble(ScoreExplainer.Reason::contribution)
                                .sum())
                        .as(signal.key())
                        .isCloseTo(parts.signals().getOrDefault(signal, 0.0), within(1e-3));
            }
        }
    }
}
