package foldin.recommend.blend;

import foldin.als.solve.SparseRows;
import foldin.recommend.action.Goals;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * All that a ranking needs beside a model's factors and the catalogue. Items are numbered as the model numbers them.
 *
 * @param types the types of action that have features of their own
 * @param timed whether it was learned from the order of events
 * @param weights if there are none, a score is the model's own
 * @param links by kind, each item's strongest links to others
 * @param counts by name, a number for each item, such as how many users have had it lately
 */
public record Blend(
        Goals goals,
        List<String> types,
        boolean timed,
        Weights weights,
        Map<String, SparseRows> links,
        Map<String, float[]> counts,
        Vocabulary vocabulary) {
    /** That of a model which came with none. */
    public static final Blend NONE = tasteAlone(Goals.ANY);

    /** The count of the users who have had an item. */
    public static final String USERS = SignalName.POPULARITY.feature("users");

    /** The count of those who have had it at more than one time. */
    public static final String REPEATERS = SignalName.OWN.feature("repeaters");

    /** The kind of link between items that are bought in one order or visit. It is no signal of a personal list. */
    public static final String BASKET = "basket";

    public Blend {
        types = List.copyOf(types);
        links = Collections.unmodifiableMap(new TreeMap<>(links));
        counts = Collections.unmodifiableMap(new TreeMap<>(counts));
    }

    public static Blend tasteAlone(Goals goals) {
        return new Blend(goals, List.of(), false, Weights.NONE, Map.of(), Map.of(), Vocabulary.EMPTY);
    }

    public boolean isTasteAlone() {
        return weights.unseen().isEmpty() && weights.repeats().isEmpty();
    }

    /** Whether it changes nothing, and so need not be stored. */
    public boolean isEmpty() {
        return isTasteAlone() && links.isEmpty() && goals.equals(Goals.ANY);
    }

    public Blend withWeights(Weights others) {
        return new Blend(goals, types, timed, others, links, counts, vocabulary);
    }

    /** Without what it has for each item. */
    public Blend outline() {
        return new Blend(goals, types, timed, weights, Map.of(), Map.of(), vocabulary);
    }

    /** Whether weights that were learned for the other mean the same here, and leave out nothing new. */
    public boolean hasFeaturesOf(Blend other) {
        return goals.equals(other.goals)
                && Set.copyOf(types).equals(Set.copyOf(other.types))
                && timed == other.timed
                && (vocabulary.items() == 0) == (other.vocabulary.items() == 0);
    }

    public Blend withBaskets(SparseRows baskets) {
        Map<String, SparseRows> all = new HashMap<>(links);
        if (baskets.size() > 0) {
            all.put(BASKET, baskets);
        }
        return new Blend(goals, types, timed, weights, all, counts, vocabulary);
    }
}
