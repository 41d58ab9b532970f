package foldin.recommend;

import foldin.recommend.attribute.AttributeValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Business rules, which change an exact ranking after it is made.
 *
 * @param boosts by tag, what an item's score is multiplied by, or divided by if it is negative
 * @param maxPerTag an item is passed over if this many before it share one of its tags
 * @param groupBy an attribute whose values {@code maxPerTag} counts in place of the tags
 * @param diversity from 0 to 1, how much an item loses by its likeness to one before it
 * @param pins by position from 1, the item that stands there
 */
public record Rules(
        Map<String, Double> boosts,
        OptionalInt maxPerTag,
        @Nullable String groupBy,
        double diversity,
        Map<Integer, String> pins) {
    public static final Rules NONE = new Rules(Map.of(), OptionalInt.empty());

    /** What is wrong where {@link #pins(List)} gives nothing. It reads on from the name of an option. */
    public static final String PIN_FORM =
            "must be an item and a position from 1 to 10000, such as i7:1, with no item or position twice";

    public Rules(Map<String, Double> boosts, OptionalInt maxPerTag) {
        this(boosts, maxPerTag, null, 0, Map.of());
    }

    /** What is wrong where {@link #boosts(List)} gives nothing. It reads on from the name of an option. */
    public static final String BOOST_FORM =
            "must be a tag and a factor from 0.001 to 1000, such as Comedy:1.5, once for each tag";

    /** Reads boosts such as {@code Comedy:1.5}. */
    public static Optional<Map<String, Double>> boosts(List<String> texts) {
        Map<String, Double> boosts = new HashMap<>();
        for (String boost : texts) {
            int colon = boost.lastIndexOf(':');
            String number = boost.substring(colon + 1);
            double factor = colon > 0 && number.matches("[0-9]{0,9}\\.?[0-9]{1,9}") ? Double.parseDouble(number) : 0;
            if (factor < 0.001 || factor > 1000 || boosts.put(boost.substring(0, colon), factor) != null) {
                return Optional.empty();
            }
        }
        return Optional.of(boosts);
    }

    /** Reads pins such as {@code i7:1}. */
    public static Optional<Map<Integer, String>> pins(List<String> texts) {
        Map<Integer, String> pins = new TreeMap<>();
        for (String pin : texts) {
            int colon = pin.lastIndexOf(':');
            String number = pin.substring(colon + 1);
            String item = pin.substring(0, Math.max(0, colon));
            if (item.isEmpty()
                    || !number.matches("[1-9][0-9]{0,3}|10000")
                    || pins.containsValue(item)
                    || pins.put(Integer.valueOf(number), item) != null) {
                return Optional.empty();
            }
        }
        return Optional.of(pins);
    }

    /** Whether a search has boosts or a maximum to mind. */
    boolean changeTheSearch() {
        return !boosts.isEmpty() || maxPerTag.isPresent();
    }

    /** What {@code maxPerTag} counts of an item. */
    List<String> groups(ItemMetadata item) {
        if (groupBy == null) {
            return item.tags();
        }
        AttributeValue value = item.attributes().get(groupBy);
        if (value == null) {
            return List.of();
        }
        return value instanceof AttributeValue.Texts list
                ? list.values()
                : List.of(value.plain().toString());
    }

    /** The first {@code n} of some items under the boosts and the maximum. {@link RuledSearch} does the same for a whole index. */
    public List<ScoredItem> apply(List<ScoredItem> candidates, Function<String, ItemMetadata> catalogue, int n) {
        return apply(candidates.stream(), item -> true, catalogue, n);
    }

    /** The same among those that are eligible, which is asked only until there are enough. */
    List<ScoredItem> apply(
            Stream<ScoredItem> candidates,
            Predicate<String> eligible,
            Function<String, ItemMetadata> catalogue,
            int n) {
        TagCounts counts = new TagCounts(this, new TagCodes());
        PriorityQueue<ScoredItem> ranked = new PriorityQueue<>(ScoredItem.BEST_FIRST);
        candidates.forEach(scored -> ranked.add(new ScoredItem(
                scored.item(),
                boosted(
                        scored.score(),
                        boosts.isEmpty()
                                ? 1
                                : factor(catalogue.apply(scored.item()).tags())))));
        List<ScoredItem> chosen = new ArrayList<>();
        while (chosen.size() < n && !ranked.isEmpty()) {
            ScoredItem scored = ranked.remove();
            if (eligible.test(scored.item()) && counts.admit(groups(catalogue.apply(scored.item())))) {
                chosen.add(scored);
            }
        }
        return chosen;
    }

    /** The product of the boosts of an item's tags, each counted once. */
    double factor(List<String> tags) {
        double factor = 1;
        for (int at = 0; at < tags.size(); at++) {
            Double boost = boosts.get(tags.get(at));
            if (boost != null && tags.indexOf(tags.get(at)) == at) {
                factor *= boost;
            }
        }
        return factor;
    }

    /** It never falls as the score or the factor rises, so bounds on those give a bound. */
    static float boosted(float score, double factor) {
        float boosted = (float) (score == 0 ? 0 : score > 0 ? score * factor : score / factor);
        return Float.isInfinite(boosted) ? Math.copySign(Float.MAX_VALUE, boosted) : boosted;
    }
}
