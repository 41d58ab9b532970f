package foldin.stream.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.AlsSettings;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Models;
import foldin.recommend.Filter;
import foldin.recommend.ItemMetadata;
import foldin.recommend.Profile;
import foldin.recommend.Ranker;
import foldin.recommend.ScoredItem;
import foldin.stream.catalogue.TitleQuery.Match;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TitleIndexTest {
    private static final int ITEMS = 2500;
    private static final List<String> WORDS = List.of(
            "the",
            "There",
            "other",
            "Amélie",
            "amelie",
            "it's",
            "its",
            "東京物語",
            "京",
            "?",
            "!?",
            "…",
            "½",
            "ﬁn",
            "a",
            "i7",
            "𠮷野",
            "😀",
            "war-games",
            "Star",
            "start");

    private final Random random = new Random(1);
    private final TitleIndex index = new TitleIndex();
    private final Map<String, ItemMetadata> listed = new HashMap<>();

    private void list(String item, @Nullable String title) {
        listed.put(item, ItemMetadata.of(title, List.of("t" + random.nextInt(4)), random.nextInt(9) > 0));
        index.put(item, listed.get(item));
    }

    private String words(int most) {
        return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
                .limit(random.nextInt(most + 1))
                .collect(Collectors.joining(" "));
    }

    /** Many items are equally popular, and some have no factors. */
    private Ranker ranker() {
        Interactions.Builder data = Interactions.builder();
        for (int left = 2 * ITEMS; left > 0; left--) {
            data.add("u" + left, Interaction.played("i" + random.nextInt(ITEMS), 1));
        }
        AlsSettings settings =
                AlsSettings.defaults().with("implicit-prefs", true).with("max-iter", 1);
        return Ranker.of(Models.train(data.build(), settings, null, 1));
    }

    @Test
    void aSearchGivesWhatComparingEveryTitleAndSortingGives() {
        Ranker ranker = null;
        for (int round = 0; round < 6; round++) {
            for (int left = 700; left > 0; left--) {
                list("i" + random.nextInt(ITEMS), random.nextInt(20) == 0 ? null : words(4));
            }
            ranker = round % 2 == 1 ? ranker() : ranker;
            for (int left = 60; left > 0; left--) {
                String text = random.nextInt(6) == 0 ? "i" + random.nextInt(ITEMS + 99) : words(2);
                String typed = random.nextBoolean() ? text : text.substring(random.nextInt(text.length() + 1));
                Filter filter = random.nextBoolean()
                        ? Filter.NONE
                        : new Filter(List.of(Set.of("t1", "t2")), Set.of("t2"), Set.of("i7"), false);
                int n = 1 + random.nextInt(random.nextBoolean() ? 5 : 300);
                assertThat(index.find(typed, filter, false, ranker, n))
                        .as(typed)
                        .isEqualTo(slowly(typed, filter, ranker, n));
            }
        }
    }

    private List<ScoredItem> slowly(String typed, Filter filter, @Nullable Ranker ranker, int n) {
        record Found(Match match, ScoredItem scored) {}
        TitleQuery query = new TitleQuery(typed);
        Map<String, ItemMetadata> all = new HashMap<>(listed);
        if (ranker != null && ranker.items().has(typed)) {
            all.putIfAbsent(typed, ItemMetadata.UNLISTED);
        }
        List<String> ids = List.copyOf(all.keySet());
        float[] popularity =
                ranker == null ? new float[ids.size()] : ranker.scoresOf(ids, 0).apply(Profile.STRANGER);
        return IntStream.range(0, ids.size())
                .filter(at -> filter.exclusions(ids.get(at), all.get(ids.get(at)), false, false)
                        .isEmpty())
                .mapToObj(at -> {
                    String title =
                            Objects.requireNonNullElse(all.get(ids.get(at)).title(), "");
                    Match match = ids.get(at).equals(typed) ? Match.ID : query.match(TitleQuery.searched(title), title);
                    return new Found(match, new ScoredItem(ids.get(at), popularity[at]));
                })
                .filter(found -> found.match() != Match.NONE)
                .sorted(Comparator.comparing(Found::match)
                        .thenComparing(found -> -found.scored().score())
                        .thenComparing(found -> found.scored().item()))
                .limit(n)
                .map(Found::scored)
                .toList();
    }

    @Test
    void fewTitlesAreReadForANarrowWordOrABroadOne() {
        IntStream.range(0, ITEMS)
                .forEach(item -> list("i" + item, "The morning of " + Integer.toString(item * 7919, 36)));
        Ranker ranker = ranker();
        for (String typed : List.of("the", "ing", "e", "", "?", Integer.toString(77 * 7919, 36))) {
            TitleSearch search = new TitleSearch(typed, Filter.NONE, false, 5);
            index.run(search, ranker);
            assertThat(search.titlesRead()).as(typed).isLessThan(ITEMS / 20);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "spiderman, a",
        "spider man, a",
        "walle, c",
        "godfather 2, f",
        "the godfather, e",
        "300, g",
        "saw 2, s2",
        "shirt blue, t2",
        "Withdrawn, h"
    })
    void aTitleIsFoundAsPeopleTypeIt(String typed, String first) {
        Map.of(
                        "0",
                        "Spider-Man 2 (2004)",
                        "a",
                        "Spider-Man (2002)",
                        "b",
                        "The Wallet",
                        "c",
                        "WALL·E (2008)",
                        "d",
                        "Godfather: Part III, The (1990)",
                        "e",
                        "Godfather, The (1972)",
                        "f",
                        "Godfather: Part II, The (1974)",
                        "300",
                        "Quiz Show (1994)",
                        "g",
                        "300 (2007)",
                        "h",
                        "Withdrawn")
                .forEach((item, title) -> index.put(item, ItemMetadata.of(title, List.of(), !item.equals("h"))));

        Map.of("s1", "Saw (2004)", "s2", "Saw II (2005)", "t1", "Shirt with blue stripes", "t2", "Shirt (Blue)")
                .forEach((item, title) -> index.put(item, ItemMetadata.of(title, List.of(), true)));

        assertThat(index.find(typed, Filter.NONE, true, null, 3).get(0).item()).isEqualTo(first);
        assertThat(index.find(typed, Filter.NONE, false, null, 3))
                .noneMatch(found -> found.item().equals("h"));
    }
}
