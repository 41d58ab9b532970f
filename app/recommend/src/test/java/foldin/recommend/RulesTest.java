package foldin.recommend;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.AlsSettings;
import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.Models;
import foldin.als.rank.BoundedScores;
import foldin.recommend.action.Activity;
import foldin.recommend.blend.Blend;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
    /** More than there are {@link TagCodes}. */
    private static final int ITEMS = 40_000;

    private static final int CATEGORIES = 12;
    private static final Model MODEL = clustered();
    private static final List<Interaction> HISTORY = Stream.of(0, 12, 24, 1)
            .map(item -> Interaction.rated("i" + item, 5))
            .toList();

    private static Model adopt(List<String> ids, List<float[]> vectors) {
        Interactions data = Interactions.builder()
                .add("u", Interaction.rated(ids.get(0), 5))
                .build();
        return Models.adopt(data, AlsSettings.defaults().with("rank", vectors.get(0).length), ids, vectors);
    }

    /** An item's number, modulo the categories, is the axis along which it mostly lies. */
    private static Model clustered() {
        Random random = new Random(1);
        List<float[]> vectors = IntStream.range(0, ITEMS)
                .mapToObj(item -> {
                    float[] vector = new float[CATEGORIES];
                    for (int c = 0; c < CATEGORIES; c++) {
                        vector[c] = (float) random.nextGaussian() / 5 + (c == item % CATEGORIES ? 1 : 0);
                    }
                    return vector;
                })
                .toList();
        return adopt(IntStream.range(0, ITEMS).mapToObj(item -> "i" + item).toList(), vectors);
    }

    @Test
    void aBoostLiftsAnItemAndAMaximumPassesOverOthers() {
        List<String> ids = List.of("x1", "x2", "y1", "z1", "y2");
        Model model = adopt(
                ids, Stream.of(4f, 3f, 1f, -1f, -5f).map(x -> new float[] {x}).toList());
        Ranker ranker = new Ranker(new ItemIndex(
                model,
                Blend.NONE,
                item -> ItemMetadata.of(null, List.of(item.substring(0, 1), item.substring(0, 1)), true),
                List.of()));
        Profile user = ranker.profile(List.of(), new Factors(Map.of("factors", new float[] {1})));
        Rules rules = new Rules(Map.of("y", 10.0), OptionalInt.of(1));
        assertThat(Asks.personal(ranker, user, Filter.NONE, rules, new Page(5, 0)))
                .containsExactly(new ScoredItem("y1", 10), new ScoredItem("x1", 4), new ScoredItem("z1", -1))
                .isEqualTo(Asks.among(ranker, user, Set.copyOf(ids), Filter.NONE, rules, new Page(5, 0)));
    }

    static Stream<Arguments> hardCases() {
        Map<String, IntFunction<List<String>>> taggings = Map.of(
                "tags that follow taste", item -> List.of("c" + item % CATEGORIES),
                "tags that do not", item -> List.of("c" + item / CATEGORIES % CATEGORIES),
                "a unique tag and a category", item -> List.of("own" + item, "c" + item % CATEGORIES),
                "many tags",
                        item -> List.of(
                                "d" + item % 5,
                                "e" + item % 7,
                                "f" + item % 11,
                                "g" + item % 13,
                                "h" + item % 17,
                                "c" + item % CATEGORIES));
        List<Rules> rules = List.of(
                new Rules(Map.of(), OptionalInt.of(1)),
                new Rules(Map.of("c7", 1000.0, "absent", 1000.0, "own39999", 1000.0), OptionalInt.empty()),
                new Rules(Map.of("c0", 0.001, "c1", 0.001), OptionalInt.of(3)));
        return taggings.entrySet().stream()
                .flatMap(tags -> rules.stream().map(each -> Arguments.of(tags.getKey(), each, tags.getValue())));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("hardCases")
    void aListIsExactThoughFewItemsAreScored(String name, Rules rules, IntFunction<List<String>> tags) {
        Map<String, ItemMetadata> catalogue = new HashMap<>();
        IntStream.range(0, ITEMS)
                .forEach(item -> catalogue.put("i" + item, ItemMetadata.of(null, tags.apply(item), true)));
        Ranker ranker = Ranker.of(MODEL, Blend.NONE, catalogue);
        Profile user = ranker.profile(Activity.untimed(HISTORY));
        Counted counted = new Counted(ranker.scores(user, Filter.NONE).scores());
        SlowRanker slow = new SlowRanker(MODEL, Map.of(), catalogue);
        List<ScoredItem> all =
                slow.ranking(HISTORY, Filter.NONE, (item, factors) -> MODEL.score(user.factors(), factors));
        Page page = new Page(20, 0);

        assertThat(Asks.personal(ranker, user, Filter.NONE, rules, page)).isEqualTo(slow.ruled(all, rules, page));
        assertThat(new RuledSearch(ranker.items(), counted, ranker.eligible(user, Filter.NONE), rules).first(page.n()))
                .isEqualTo(slow.ruled(all, rules, page));
        assertThat(counted.rows).as(name).isLessThan(10 * page.n());
        assertThat(counted.blocks).as(name).isLessThanOrEqualTo(ITEMS / BoundedScores.BLOCK);
    }

    /** Counts the rows that are scored, and the blocks whose rows are bounded. */
    private static final class Counted implements BoundedScores {
        final BoundedScores taste;
        int rows;
        int blocks;

        Counted(BoundedScores taste) {
            this.taste = taste;
        }

        @Override
        public float score(int row) {
            rows++;
            return taste.score(row);
        }

        @Override
        public float boundFrom(int block) {
            return taste.boundFrom(block);
        }

        @Override
        public float boundOf(int block) {
            return taste.boundOf(block);
        }

        @Override
        public void bounds(int block, float[] out) {
            blocks++;
            taste.bounds(block, out);
        }
    }
}
