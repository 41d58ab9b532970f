package foldin.recommend;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.AlsSettings;
import foldin.als.AutoSettings;
import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.Models;
import foldin.als.Source;
import foldin.recommend.action.Activity;
import foldin.recommend.blend.Blend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the ranker to its slow twin, on random catalogues, histories and requests. */
class RankerTest {
    private static final int ITEMS = 400;
    private static final int TAGS = 70;
    private static final Interactions DATA = data();
    private static final List<Model> MODELS = Stream.of(
                    AutoSettings.defaults().with("rank", 12).with("max-iter", 3),
                    AlsSettings.defaults().with("biases", true),
                    AlsSettings.defaults().with("binary", true).with("alpha", 10))
            .map(settings -> Models.train(DATA, settings, null, 1))
            .toList();

    private static Interactions data() {
        Random random = new Random(1);
        Interactions.Builder data = Interactions.builder();
        for (int user = 0; user < 150; user++) {
            for (int item = 0; item < ITEMS; item++) {
                if (random.nextDouble() < (user % 4 == item % 4 ? 12.0 : 2.0) / (20 + item) || item % 150 == user) {
                    data.add("u" + user, Interaction.rated("i" + item, 1 + random.nextInt(5)));
                }
            }
        }
        return data.build();
    }

    /** A catalogue, a history and a request. New items copy trained ones' factors, so many scores tie. */
    private static final class Case {
        final Random random;
        final Model model;
        final int mostTags;
        final List<String> ids = new ArrayList<>();
        final Map<String, ItemMetadata> catalogue = new HashMap<>();
        final ItemIndex index;
        final SlowRanker slow;
        final List<Interaction> history;
        final Filter filter;
        final Rules rules;
        final Page page;

        Case(long seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            model = MODELS.get(random.nextInt(MODELS.size()));
            mostTags = random.nextInt(3) == 0 ? 9 : 4;
            IntStream.range(0, ITEMS).forEach(item -> ids.add("i" + item));
            Map<String, Factors> newItems = new HashMap<>();
            for (int left = random.nextBoolean() ? 0 : random.nextInt(150); left > 0; left--) {
                int twin = random.nextInt(ITEMS);
                newItems.put((random.nextBoolean() ? "a" : "z") + left, model.itemFactors(twin));
            }
            ids.addAll(new TreeSet<>(newItems.keySet()));
            ids.add("never-scored");
            some(400, this::id).forEach(this::list);
            index = new ItemIndex(
                            model, Blend.NONE, item -> catalogue.getOrDefault(item, ItemMetadata.UNLISTED), List.of())
                    .withNewItems(newItems);
            for (String item : some(100, this::id)) {
                list(item);
                index.refresh(item);
            }
            slow = new SlowRanker(model, newItems, catalogue);
            history = history();
            filter = new Filter(
                    random.nextBoolean() ? List.of() : List.of(some(40, this::tag), some(80, this::tag)),
                    some(4, this::tag),
                    some(30, this::id),
                    random.nextInt(4) == 0);
            rules = random.nextBoolean()
                    ? Rules.NONE
                    : new Rules(
                            some(10, this::tag).stream()
                                    .collect(Collectors.toMap(
                                            tag -> tag, tag -> Math.scalb(1.0, random.nextInt(7) - 3))),
                            random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(1 + random.nextInt(2)));
            page = new Page(1 + random.nextInt(random.nextInt(5) == 0 ? 700 : 12), random.nextInt(6));
        }

        List<Interaction> history() {
            return some(random.nextInt(5) == 0 ? 1 : 40, this::id).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(item -> Interaction.rated(item, 1 + random.nextInt(5)))
                    .toList();
        }

        Set<String> some(int bound, Supplier<String> next) {
            return Stream.generate(next).limit(random.nextInt(bound)).collect(Collectors.toCollection(TreeSet::new));
        }

        String id() {
            return ids.get(random.nextInt(ids.size()));
        }

        String tag() {
            return "t" + random.nextInt(TAGS);
        }

        void list(String item) {
            catalogue.put(item, ItemMetadata.of(null, List.copyOf(some(mostTags, this::tag)), random.nextInt(8) > 0));
        }

        List<ScoredItem> ranking() {
            Factors user = model.foldIn(history);
            return slow.ranking(history, filter, (item, factors) -> model.score(user, factors));
        }
    }

    @Property(seed = "1", tries = 300)
    void aPageIsThatOfScoringEverythingAndSorting(@ForAll long seed) {
        Case given = new Case(seed);
        Ranker ranker = new Ranker(given.index);

        assertThat(Asks.personal(
                        ranker, ranker.profile(Activity.untimed(given.history)), given.filter, given.rules, given.page))
                .isEqualTo(given.slow.ruled(given.ranking(), given.rules, given.page));
    }

    @Property(seed = "2", tries = 100)
    void candidatesKeepTheirOrderInTheWholeRanking(@ForAll long seed) {
        Case given = new Case(seed);
        Ranker ranker = new Ranker(given.index);
        Set<String> candidates = given.some(100, given::id);
        List<ScoredItem> among = given.ranking().stream()
                .filter(scored -> candidates.contains(scored.item()))
                .toList();

        assertThat(Asks.among(
                        ranker,
                        ranker.profile(Activity.untimed(given.history)),
                        candidates,
                        given.filter,
                        given.rules,
                        given.page))
                .isEqualTo(given.slow.ruled(among, given.rules, given.page));
    }

    @Property(seed = "3", tries = 100)
    void similarItemsAreThoseOfComparingAllAndSorting(@ForAll long seed) {
        Case given = new Case(seed);
        int anchor = given.random.nextInt(ITEMS);
        Factors to = given.model.itemFactors(anchor);
        List<ScoredItem> all = given.slow.ranking(
                List.of(),
                given.filter.without(List.of(given.model.itemId(anchor))),
                (item, factors) -> given.model.similarity(to, factors));

        assertThat(Asks.similar(
                        new Ranker(given.index), given.model.itemId(anchor), given.filter, given.rules, given.page))
                .isEqualTo(given.slow.ruled(all, given.rules, given.page));
    }

    @Property(seed = "4", tries = 50)
    void ranksAndTheWorstComeFromTheSameRanking(@ForAll long seed) {
        Case given = new Case(seed);
        Ranker ranker = new Ranker(given.index);
        Profile user = ranker.profile(Activity.untimed(given.history));
        List<ScoredItem> all = given.ranking();

        for (int at = 0; at < all.size(); at += 17) {
            assertThat(ranker.rank(user, given.filter, all.get(at))).isEqualTo(at + 1);
        }
        assertThat(ranker.worst(user, given.filter, 7))
                .isEqualTo(all.stream()
                        .sorted(Comparator.comparing(ScoredItem::score))
                        .limit(7)
                        .toList());
    }

    @Property(seed = "6", tries = 30)
    void anAudienceIsThatOfScoringEveryUserAndSorting(@ForAll long seed, @ForAll boolean worst) {
        Case given = new Case(seed);
        Ranker ranker = new Ranker(given.index);
        List<String> items = given.some(given.random.nextBoolean() ? 10 : 600, given::id).stream()
                .filter(given.index::has)
                .toList();
        Map<String, Profile> users = new HashMap<>();
        for (int user = 0; user < 30; user++) {
            Profile profile = ranker.profile(Activity.untimed(given.history()));
            users.put("a" + user, profile);
            users.put("b" + user, profile);
        }
        AudienceSearch search = new AudienceSearch(ranker, items, 3, worst);
        users.forEach((user, profile) ->
                search.offer(user, profile, item -> profile.seen().has(item, given.index)));

        for (String item : items) {
            Factors factors = given.index.factors(item).orElseThrow();
            assertThat(search.users(item, Map::entry))
                    .isEqualTo(users.entrySet().stream()
                            .filter(user -> given.model.source(user.getValue().factors()) == Source.PERSONAL)
                            .filter(user -> user.getValue().history().stream()
                                    .noneMatch(seen -> seen.item().equals(item)))
                            .map(user -> Map.entry(
                                    user.getKey(),
                                    given.model.score(user.getValue().factors(), factors)))
                            .sorted(Comparator.comparing((Map.Entry<String, Float> user) ->
                                            worst ? user.getValue() : -user.getValue())
                                    .thenComparing(Map.Entry::getKey))
                            .limit(3)
                            .toList());
        }
    }
}
