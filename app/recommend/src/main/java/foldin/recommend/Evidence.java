package foldin.recommend;

import foldin.als.rank.BoundedScores;
import foldin.als.rank.FactorModel;
import foldin.recommend.blend.Blend;
import foldin.recommend.trend.TrendMark;
import foldin.recommend.trend.Trends;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** How much is known of each item's worth: its users, and the times that it was explored lately. */
final class Evidence {
    /** About so many users come of one showing of an ordinary item. */
    private static final double USUAL_YIELD = 0.05;

    /** And so many of one showing of a very good one. More users than that have met the item elsewhere. */
    private static final double HIGH_YIELD = 0.3;

    /** An item with no more users than this is little known in any catalogue. */
    private static final float FEW_USERS = 10;

    private final FactorModel model;

    /** By row. A model without counts has only the order of its popular list to go by. */
    private final float[] users;

    private final float few;
    private final Map<String, Double> liveUsers;
    private final Map<String, Double> showings;

    Evidence(FactorModel model, Blend blend) {
        this.model = model;
        float[] counted = blend.counts().get(Blend.USERS);
        BoundedScores popularity = model.scores(Profile.STRANGER.factors());
        users = new float[model.itemCount()];
        for (int row = 0; row < users.length; row++) {
            users[row] = counted == null
                    ? popularity.score(row)
                    : counted[model.vectors().item(row)];
        }
        float[] sorted = users.clone();
        Arrays.sort(sorted);
        float quartile = sorted.length == 0 ? 0 : sorted[sorted.length / 4];
        for (int row = 0; counted == null && row < users.length; row++) {
            users[row] = users[row] <= quartile ? FEW_USERS : 10 * FEW_USERS;
        }
        few = counted == null ? FEW_USERS : Math.max(FEW_USERS, quartile);
        liveUsers = Map.of();
        showings = Map.of();
    }

    private Evidence(Evidence base, Trends trends) {
        model = base.model;
        users = base.users;
        few = base.few;
        liveUsers = trends.of(TrendMark.ANY).collect(Collectors.toMap(Trends.Count::item, Trends.Count::all));
        showings = trends.of(TrendMark.EXPLORED).collect(Collectors.toMap(Trends.Count::item, Trends.Count::all));
    }

    Evidence with(Trends trends) {
        return new Evidence(this, trends);
    }

    private double trained(String item) {
        OptionalInt index = model.indexOf(item);
        return index.isPresent() ? users[model.vectors().row(index.getAsInt())] : 0;
    }

    /**
     * The variance of an item's worth, as a multiple of an ordinary item's: (1 + users) / (1 + expected users)², which is that of a
     * Poisson rate under an exponential prior. So an item that does well when it is shown stays in doubt for longer.
     */
    double uncertainty(String item) {
        double had = Math.max(trained(item), liveUsers.getOrDefault(item, 0.0));
        double shown = showings.getOrDefault(item, 0.0);
        double expected = Math.max(USUAL_YIELD * shown, had - HIGH_YIELD * shown);
        return (1 + had) / ((1 + expected) * (1 + expected));
    }

    /** Whether a row of the index is newer than the model, or among its quarter with the fewest users. */
    boolean isLittleKnown(int row) {
        return row < 0 || row >= users.length || users[row] <= few;
    }
}
