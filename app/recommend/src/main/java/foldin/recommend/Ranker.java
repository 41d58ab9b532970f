package foldin.recommend;

import foldin.als.Factors;
import foldin.als.Model;
import foldin.als.Prediction;
import foldin.als.rank.BoundedScores;
import foldin.als.rank.FactorModel;
import foldin.recommend.action.Activity;
import foldin.recommend.action.Goals;
import foldin.recommend.action.Timeline;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.SignalName;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes every list: for HTTP, for {@code recommend} and {@code evaluate}, for a retrain's check and for live quality.
 * It folds a history in, filters, adds up the signals, takes the exact top N, and applies the rules. Ties break by item
 * id. Any thread may use it.
 */
public final class Ranker {
    /** For each place of a list, a search starts with this many promising rows. */
    private static final int PROMISING = 2;

    private final ItemIndex items;
    private final FactorModel model;

    public Ranker(ItemIndex items) {
        this.items = items;
        model = items.model();
    }

    /** For a model with no blend and no catalogue, all of whose items are available. */
    public static Ranker of(Model model) {
        return of(model, Blend.NONE, Map.of());
    }

    /** For a catalogue that does not change. */
    public static Ranker of(Model model, Blend blend, Map<String, ItemMetadata> catalogue) {
        return new Ranker(new ItemIndex(
                model, blend, item -> catalogue.getOrDefault(item, ItemMetadata.UNLISTED), catalogue.keySet()));
    }

    public ItemIndex items() {
        return items;
    }

    /** The same with only these signals, at the weights that they have. The taste alone gives the model's own scores. */
    public Ranker keeping(Set<SignalName> signals) {
        return new Ranker(items.keeping(signals));
    }

    public Model model() {
        return model;
    }

    /** Folds a history in. */
    public Profile profile(List<Activity> history) {
        return profile(history, model.foldIn(items.blend().goals().forTaste(history)));
    }

    /** The same for a history whose factors are known already. */
    public Profile profile(List<Activity> history, Factors factors) {
        Blend blend = items.blend();
        Goals goals = blend.goals();
        return new Profile(
                goals.forTaste(history),
                factors,
                blend.isTasteAlone() ? Timeline.EMPTY : timeline(history, model, goals),
                Seen.of(history, goals::isSeen, items),
                Seen.of(history, goals::isNegative, items),
                history);
    }

    public static Timeline timeline(List<Activity> history, FactorModel model, Goals goals) {
        return Timeline.of(
                history, activity -> goals.isNegative(activity) ? 0 : model.preference(activity.interaction()));
    }

    /** The user's best {@code n} of the eligible items. */
    public List<ScoredItem> top(Profile user, Filter filter, int n) {
        return top(filter.narrow(scores(user, filter), items), eligible(user, filter), n);
    }

    /** The same from a history, with no filter but the seen and the unavailable, as a retrain's check asks. */
    public List<String> topIds(List<Activity> history, int n) {
        return top(profile(history), Filter.NONE, n).stream()
                .map(ScoredItem::item)
                .toList();
    }

    /** The first {@code n} under the boosts and the maximum, of all rows or of some candidates. */
    List<ScoredItem> first(ScoreSum.Total total, IntPredicate eligible, ListRequest request, int n) {
        Rules rules = request.rules();
        Set<String> candidates = request.candidates();
        if (candidates != null) {
            List<ScoredItem> scored = candidates.stream()
                    .flatMapToInt(item -> items.rowOf(item).stream())
                    .filter(eligible)
                    .mapToObj(
                            row -> new ScoredItem(items.id(row), total.scores().score(row)))
                    .toList();
            return rules.apply(scored, items::metadata, n);
        }
        ScoreSum.Total narrowed = request.filter().narrow(total, items);
        return rules.changeTheSearch()
                ? new RuledSearch(items, narrowed.scores(), eligible, rules).first(n)
                : top(narrowed, eligible, n);
    }

    /** The user's lowest {@code n} of the eligible items, the lowest first. No bound helps, so all are scored. */
    public List<ScoredItem> worst(Profile user, Filter filter, int n) {
        BoundedScores scores = scores(user, filter).scores();
        TopIds lowest = new TopIds(n);
        IntStream.range(items.firstRow(), items.endRow())
                .filter(eligible(user, filter))
                .forEach(row -> lowest.offer(items.id(row), 0 - scores.score(row)));
        return lowest.sorted((item, negated) -> new ScoredItem(item, 0 - negated));
    }

    /** The place, from 1, that an item with this score would have among the eligible ones. */
    public int rank(Profile user, Filter filter, ScoredItem of) {
        class Ahead implements BoundedScores.Collector {
            int count;

            @Override
            public float threshold() {
                return of.score();
            }

            @Override
            public void offer(int row, float score) {
                count += ScoredItem.BEST_FIRST.compare(new ScoredItem(items.id(row), score), of) < 0 ? 1 : 0;
            }
        }
        Ahead ahead = new Ahead();
        scores(user, filter).scores().search(items.firstRow(), items.endRow(), eligible(user, filter), ahead);
        return ahead.count + 1;
    }

    /** Gives any user's scores for these ids, and {@code otherwise} for one that is not in the index. */
    public Function<Profile, float[]> scoresOf(List<String> ids, float otherwise) {
        int absent = items.endRow();
        int[] rows = ids.stream().mapToInt(id -> items.rowOf(id).orElse(absent)).toArray();
        return user -> {
            BoundedScores scores = scores(user, Filter.NONE).scores();
            float[] out = new float[rows.length];
            for (int at = 0; at < rows.length; at++) {
                out[at] = rows[at] == absent ? otherwise : scores.score(rows[at]);
            }
            return out;
        };
    }

    /** The expected value for any id, known or not. */
    public Prediction predict(Profile user, String item) {
        return items.trainedRow(item) < 0 && items.factors(item).isPresent()
                ? model.predict(user.factors(), items.factors(item).orElseThrow())
                : model.predict(user.factors(), item);
    }

    /** The expected rating, or null if the model predicts none. */
    public @Nullable Double rating(Profile user, String item) {
        return model.predictsRatings() ? (Double) predict(user, item).value() : null;
    }

    /** Explains the scores that a list under this filter gives the user. */
    public ScoreExplainer explainer(Profile user, Filter filter) {
        return new ScoreExplainer(items, user, filter.includeSeen());
    }

    ScoreSum.Total scores(Profile user, Filter filter) {
        return items.signals().scores(user, items, filter.includeSeen());
    }

    /** The model's own scores say nothing of a cold item. */
    IntPredicate eligible(Profile user, Filter filter) {
        IntPredicate eligible = filter.eligible(items, user);
        return items.signals().apply(user, items, filter.includeSeen())
                ? eligible
                : row -> !items.isCold(row) && eligible.test(row);
    }

    List<ScoredItem> top(ScoreSum.Total total, IntPredicate eligible, int n) {
        int[] first = total.promising().apply((int) Math.min(Integer.MAX_VALUE, (long) PROMISING * n));
        Arrays.sort(first);
        TopIds best = new TopIds(n);
        IntStream.of(first)
                .filter(row -> row < items.endRow() && eligible.test(row))
                .forEach(row -> best.offer(items.id(row), total.scores().score(row)));
        IntPredicate others = row -> eligible.test(row) && Arrays.binarySearch(first, row) < 0;
        total.scores().search(items.firstRow(), items.endRow(), others, new BoundedScores.Collector() {
            @Override
            public float threshold() {
                // Scores are finite, so a row whose bound is not need never be looked at.
                return Math.max(-Float.MAX_VALUE, best.threshold());
            }

            @Override
            public void offer(int row, float score) {
                best.offer(items.id(row), score);
            }
        });
        return best.sorted(ScoredItem::new);
    }
}
