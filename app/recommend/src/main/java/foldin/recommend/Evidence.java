package foldin.recommend;

import foldin.als.rank.BoundedScores;
import foldin.als.rank.FactorModel;
import foldin.recommend.blend.Blend;
import foldin.recommend.trend.TrendMark;
import foldin.recommend.trend.Trends;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** How much is known of each item's worth: its users, and the times that it was explored lately. */
final class Evidence {
    /** A showing says about this much of what a user says. */
    private static final double SHOWING = 0.1;

    /** An item with no more users than this is little known in any catalogue. */
    private static final float FEW_USERS = 10;

    private final FactorModel model;

    /** By row. A model without counts has only the order of its popular list to go by. */
    private final float[] users;

    private final float few;
    private final Map<String, Double> lately;

    Evidence(FactorModel model, Blend blend) {
        this.model = model;
        float[] counted = blend.counts().get(Blend.USERS);
        BoundedScores popularity = model.scores(Profile.STRANGER.factors());
        users = new float[model.itemCount()];
        for (int row = 0; row < users.length; row++) {
            users[row] = counted == null ? popularity.score(row) : counted[model.vectors().item(row)];
        }
        float[] sorted = users.clone();
        Arrays.sort(sorted);
        float quartile = sorted.length == 0 ? 0 : sorted[sorted.length / 4];
        for (int row = 0; counted == null && row < users.length; row++) {
            users[row] = users[row] <= quartile ? FEW_USERS : 10 * FEW_USERS;
        }
        few = counted == null ? FEW_USERS : Math.max(FEW_USERS, quartile);
        lately = Map.of();
    }

    private Evidence(Evidence base, Map<String, Double> lately) {
        model = base.model;
        users = base.users;
        few = base.few;
        this.lately = lately;
    }

    Evidence with(Trends trends) {
        Map<String, Double> live = new HashMap<>();
        trends.of(TrendMark.ANY)
                .forEach(count -> live.put(count.item(), Math.max(0, count.all() - trained(count.item()))));
        trends.of(TrendMark.EXPLORED).forEach(count -> live.merge(count.item(), SHOWING * count.all(), Double::sum));
        return new Evidence(this, live);
    }

    private double trained(String item) {
        OptionalInt index = model.indexOf(item);
        return index.isPresent() ? users[model.vectors().row(index.getAsInt())] : 0;
    }

    /** In users. */
    double of(String item) {
        return trained(item) + lately.getOrDefault(item, 0.0);
    }

    /** Whether a row of the index is newer than the model, or among its quarter with the fewest users. */
    boolean isLittleKnown(int row) {
        return row < 0 || row >= users.length || users[row] <= few;
    }
}
