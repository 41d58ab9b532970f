package foldin.recommend;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Activity;
import foldin.recommend.action.HistoriesBuilder;
import foldin.recommend.attribute.Attributes;
import foldin.recommend.attribute.Where;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.trend.Trends;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Conditions, rules and the kinds of list, on the made-up shop. */
class ListsTest {
    private static final long DAY = 86_400_000;
    private static final Page TEN = new Page(10, 0);
    private static final List<String> VALUES = List.of(
            "0",
            "-0.0",
            "3",
            "19.99",
            "20",
            "-7",
            "1e300",
            "true",
            "'b1'",
            "'b2'",
            "'2024-01-02'",
            "'2024-01-02T00:00:01Z'");
    private static final List<Object> HELD = List.of(
            0,
            -0.0,
            3,
            19.99,
            19.990000001,
            20,
            -7,
            1e300,
            true,
            false,
            "b1",
            "b2",
            "2024-01-02",
            "2024-01-02T01:00:00+01:00",
            List.of("b1", "b3"));

    private final Map<String, ItemMetadata> catalogue = new HashMap<>(Shop.CATALOGUE);

    private Ranker ranker() {
        return Ranker.of(Shop.MODEL, Shop.BLEND, catalogue);
    }

    private void describe(String item, Map<String, ?> attributes) {
        ItemMetadata before = catalogue.getOrDefault(item, Shop.listing(0, "model 1"));
        catalogue.put(item, ItemMetadata.of(before.title(), before.tags(), true, null, Attributes.of(attributes)));
    }

    private List<String> list(
            ListKind kind, List<String> anchors, List<Activity> history, Filter filter, Rules rules, Page page) {
        Ranker ranker = ranker();
        return new Lists(ranker)
                .make(ListRequest.of(kind, anchors, filter, rules, page), ranker.profile(history)).stream()
                        .map(ScoredItem::item)
                        .toList();
    }

    private List<String> personal(Filter filter, Rules rules, Page page) {
        return list(ListKind.PERSONAL, List.of(), List.of(Shop.did("buy", 3, 1000)), filter, rules, page);
    }

    private static Rules rules(double diversity, Map<Integer, String> pins) {
        return new Rules(Map.of(), OptionalInt.empty(), null, diversity, pins);
    }

    @Property(seed = "1", tries = 300)
    void aListUnderAConditionIsTheWholeRankingFiltered(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Runnable change = () -> {
            Map<String, Object> attributes = new HashMap<>(
                    Map.of("price", random.nextInt(40) / 2.0, "day", "2024-01-0" + (1 + random.nextInt(3))));
            attributes.put(random.nextInt(4) == 0 ? "other" : "mixed", HELD.get(random.nextInt(HELD.size())));
            describe("i" + random.nextInt(Shop.ITEMS + 70), attributes);
        };
        IntStream.range(0, 300).forEach(unused -> change.run());
        ItemIndex before = ranker().items();
        IntStream.range(0, 50).forEach(unused -> change.run());
        catalogue.keySet().forEach(before::refresh);
        Ranker ranker = new Ranker(before.withNewItems(Map.of("i" + (Shop.ITEMS + 1), Shop.MODEL.itemFactors(4))));
        Profile user = ranker.profile(Shop.HISTORIES.history(random.nextInt(500)));
        String condition = condition(random, 2);
        Filter filter = Asks.where(condition);
        Rules rules = random.nextBoolean()
                ? Rules.NONE
                : new Rules(
                        Map.of("aisle1", 2.0), OptionalInt.of(2), random.nextBoolean() ? "mixed" : null, 0, Map.of());
        List<ScoredItem> passing = ranker.top(user, Filter.NONE, 1000).stream()
                .filter(scored -> filter.where().test(ranker.items().metadata(scored.item())))
                .toList();

        assertThat(Asks.personal(ranker, user, filter, rules, TEN))
                .as(condition)
                .isEqualTo(rules.apply(passing, ranker.items()::metadata, 10));
    }

    private static String condition(Random random, int depth) {
        String name = List.of("price", "mixed", "day").get(random.nextInt(3));
        String value = VALUES.get(random.nextInt(VALUES.size()));
        return switch (random.nextInt(depth == 0 ? 6 : 9)) {
            case 0 -> value + " in " + name;
            case 1 -> name + " in [" + value + ", 'b2']";
            case 2 -> "'aisle" + random.nextInt(4) + "' in tags";
            case 3, 4, 5 -> name + List.of("<", "<=", ">", ">=", "==", "!=").get(random.nextInt(6)) + " " + value;
            case 6 -> "!(" + condition(random, depth - 1) + ")";
            default ->
                "(" + condition(random, depth - 1) + (random.nextBoolean() ? " && " : " || ")
                        + condition(random, depth - 1) + ")";
        };
    }

    @Test
    void listedLeavesOutWhatHasNoListing() {
        String best = personal(Filter.NONE, Rules.NONE, TEN).get(0);
        catalogue.remove(best);

        assertThat(personal(Filter.NONE, Rules.NONE, TEN)).contains(best);
        assertThat(personal(Filter.of(List.of(), List.of(), List.of(), false, Where.ALWAYS, true), Rules.NONE, TEN))
                .hasSize(10)
                .doesNotContain(best);
    }

    @Test
    void aMaximumCanBeAimedAtAnAttribute() {
        IntStream.range(0, Shop.ITEMS).forEach(item -> describe("i" + item, Map.of("brand", "b" + item % 3)));

        assertThat(personal(Filter.NONE, new Rules(Map.of(), OptionalInt.of(2), "brand", 0, Map.of()), TEN))
                .extracting(item -> Integer.parseInt(item.substring(1)) % 3)
                .containsExactlyInAnyOrder(0, 0, 1, 1, 2, 2);
    }

    @Test
    void aPinStandsAtItsPositionUnlessItCouldNotBeListed() {
        List<String> plain = personal(Filter.NONE, Rules.NONE, TEN);
        catalogue.put("i150", ItemMetadata.of(null, List.of(), false));
        Rules pins = rules(0, Map.of(1, "i150", 2, "i199", 3, "i3", 4, "nobody-knows", 5, plain.get(0)));

        assertThat(personal(Filter.NONE, pins, new Page(6, 0)))
                .containsExactly(plain.get(1), "i199", plain.get(2), plain.get(3), plain.get(0), plain.get(4));
        assertThat(personal(Asks.where("'aisle0' in tags"), pins, TEN)).doesNotContain("i199");
    }

    @Test
    void diversityMixesTheAislesAndPagesStillFollowEachOther() {
        Rules varied = rules(0.7, Map.of(12, "i199"));
        List<String> all = personal(Filter.NONE, varied, new Page(150, 0));

        assertThat(aisles(all.subList(0, 10))).isGreaterThan(aisles(personal(Filter.NONE, Rules.NONE, TEN)));
        assertThat(all)
                .doesNotHaveDuplicates()
                .startsWith(personal(Filter.NONE, Rules.NONE, TEN).get(0));
        for (int offset : List.of(0, 10, 95)) {
            assertThat(personal(Filter.NONE, varied, new Page(10, offset))).isEqualTo(all.subList(offset, offset + 10));
        }
    }

    private static long aisles(List<String> items) {
        return items.stream()
                .map(item -> Integer.parseInt(item.substring(1)) / Shop.AISLE)
                .distinct()
                .count();
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMILAR", "POPULAR", "TOGETHER"})
    void aUsersPurchasesAreLeftOutAndTheirViewsAreNot(ListKind kind) {
        List<String> plain = list(kind, List.of("i7"), List.of(), Filter.NONE, Rules.NONE, new Page(11, 0));
        List<Activity> history = List.of(
                Shop.did("buy", Integer.parseInt(plain.get(0).substring(1)), 5),
                Shop.did("view", Integer.parseInt(plain.get(1).substring(1)), 6));

        assertThat(plain).doesNotContain("i7");
        assertThat(list(kind, List.of("i7"), history, Filter.NONE, Rules.NONE, TEN))
                .isEqualTo(plain.subList(1, 11));
    }

    @Test
    void togetherGivesWhatIsInTheSameOrderAndNotWhatTheSamePeopleBuy() {
        HistoriesBuilder all = new HistoriesBuilder();
        for (int user = 0; user < 60; user++) {
            all.add("u" + user, Shop.did("buy", 0, DAY));
            all.add("u" + user, Shop.did("buy", 1, 2 * DAY));
            all.add("u" + user, Shop.did("view", 2, DAY));
            all.add("u" + user, Shop.did("buy", 180, (user % 2 == 0 ? 1 : 3) * DAY + 60_000));
        }
        Ranker ranker = Ranker.of(Shop.MODEL, Shop.blend(all.build(), BlendSettings.DEFAULTS.signals(), 1), catalogue);
        ListRequest request = ListRequest.of(ListKind.TOGETHER, List.of("i0"), Filter.NONE, Rules.NONE, TEN);

        for (Profile user : List.of(Profile.STRANGER, ranker.profile(Shop.HISTORIES.history("u2")))) {
            List<ScoredItem> list = new Lists(ranker).make(request, user);
            assertThat(list).hasSize(10);
            assertThat(list.get(0).item()).isEqualTo("i180");
            assertThat(list.get(1).score()).isLessThan(list.get(0).score() / 5);
        }
    }

    @Test
    void againPutsWhatIsDueBeforeWhatWasJustBought() {
        List<Activity> history = List.of(
                bought(5, 51),
                bought(6, 44),
                bought(1, 2, 9, 16, 23, 30, 37, 44, 51),
                bought(2, 6, 21, 36),
                Shop.did("view", 3, 51 * DAY),
                bought(4, 1, 2, 3).plus(Shop.did("return", 4, 5 * DAY)));
        Ranker aWeekOn = new Ranker(ranker().items().withTrends(new Trends(1, 58 * DAY, List.of())));
        ListRequest request = ListRequest.of(ListKind.AGAIN, List.of(), Filter.NONE, Rules.NONE, TEN);

        assertThat(list(ListKind.AGAIN, List.of(), history, Filter.NONE, Rules.NONE, TEN))
                .hasSize(4)
                .startsWith("i2")
                .endsWith("i5")
                .contains("i1", "i6");
        assertThat(new Lists(aWeekOn).make(request, aWeekOn.profile(history)))
                .extracting(ScoredItem::item)
                .startsWith("i1", "i2");
    }

    private static Activity bought(int item, int... days) {
        return IntStream.of(days)
                .mapToObj(day -> Shop.did("buy", item, day * DAY))
                .reduce(Activity::plus)
                .orElseThrow();
    }
}
