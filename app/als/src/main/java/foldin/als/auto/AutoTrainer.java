package foldin.als.auto;

import foldin.als.AutoSettings;
import foldin.als.Factors;
import foldin.als.Iteration;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.RatingScale;
import foldin.als.blocks.BlockData;
import foldin.als.blocks.BlockMatrix;
import foldin.als.blocks.MatrixSide;
import foldin.als.kernel.Matrix;
import foldin.als.rank.ItemVectors;
import foldin.als.rank.StoredValues;
import foldin.als.solve.SparseRows;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tunes and fits taste, and then fits stars with taste as their prior. */
public final class AutoTrainer {
    /** Once an iteration lowers the loss by less than this share, the lists have stopped improving. */
    private static final double LEAST_GAIN = 0.0005;

    private static final int STARS_ITERATIONS = 20;
    private static final int RESUMED_STARS_ITERATIONS = 3;
    private static final double FIRST_NOISE_PRECISION = 1.5;
    private static final int FIRST_WITH_PRIOR = 3;

    /** Any earlier, and the variances would prune factors that have not formed yet. */
    private static final int FIRST_WITH_VARIANCES = 6;

    private final BlockData data;
    private final AutoSettings settings;
    private final @Nullable Consumer<Iteration> listener;
    private final Map<String, double[]> arrays = new HashMap<>();
    private final Map<String, Matrix> itemVectors = new HashMap<>();

    public AutoTrainer(BlockData data, AutoSettings settings, @Nullable Consumer<Iteration> listener) {
        this.data = data;
        this.settings = settings;
        this.listener = listener;
    }

    public Model train(@Nullable ModelParameters previous) {
        return train(previous, null);
    }

    /** Goes on from an earlier model, which takes a few iterations. */
    public Model resume(WarmStart start) {
        return train(start.parameters(), start);
    }

    private Model train(@Nullable ModelParameters previous, @Nullable WarmStart start) {
        RatingScale scale = settings.ratingScale();
        try (TasteTrainer taste = fitTaste(previous, start)) {
            BlockMatrix ratings = data.ratings().orElse(null);
            if (ratings != null) {
                scale = scale == null ? RatingScale.of(ratings) : scale;
                fitStars(ratings, scale, taste, start);
            }
        }
        if (scale != null) {
            arrays.put(AutoModel.SCALE, new double[] {scale.low(), scale.high()});
        }
        float[] popularity = popularity(scale);
        return new AutoModel(
                StoredValues.parameters(settings, arrays), data.itemIds(), StoredValues.view(data.itemCount(), item -> {
                    Map<String, float[]> vectors = new HashMap<>();
                    itemVectors.forEach((name, matrix) -> vectors.put(name, matrix.row(item)));
                    vectors.put(ItemVectors.POPULARITY, new float[] {popularity[item]});
                    return new Factors(vectors);
                }));
    }

    private TasteTrainer fitTaste(@Nullable ModelParameters previous, @Nullable WarmStart start) {
        Confidence weighing = Confidence.fit(data);
        BlockMatrix confidence = data.rows((block, task) -> weighing.of(block.pairs(), block.ratings(), block.plays()));
        Tuning tuning = start != null
                ? Tuning.of(start.parameters())
                : Tuning.reuse(previous, data.size()).orElseGet(() -> search(confidence));
        TasteTrainer taste = start == null
                ? new TasteTrainer(confidence, settings.rank(), settings.seed())
                : new TasteTrainer(confidence, start.taste(), tuning);
        double before = Double.POSITIVE_INFINITY;
        for (int number = 1; number <= settings.maxIter(); number++) {
            taste.iterate(tuning);
            double loss = taste.loss(tuning);
            report("taste", number, settings.maxIter(), OptionalDouble.of(loss), OptionalDouble.empty());
            if (before - loss < LEAST_GAIN * loss) {
                break;
            }
            before = loss;
        }
        taste.finish(tuning);
        arrays.put(Tuning.NAME, tuning.toArray());
        arrays.put(AutoModel.MEAN_LOG_PLAYS, new double[] {weighing.meanLogPlays()});
        TasteEquations equations = tuning.equations(confidence.shape());
        arrays.put(AutoModel.USER_RIDGE, new double[] {equations.ridge(), equations.slope()});
        itemVectors.put(AutoModel.TASTE, taste.items().collect());
        return taste;
    }

    private Tuning search(BlockMatrix confidence) {
        return Tuner.search(
                confidence,
                settings,
                number -> report("tuning", number, Tuner.ITERATIONS, OptionalDouble.empty(), OptionalDouble.empty()));
    }

    private void fitStars(BlockMatrix ratings, RatingScale scale, TasteTrainer taste, @Nullable WarmStart start) {
        BlockMatrix clipped = ratings.map((rows, task) -> Stars.standardise(rows, scale, 0, 1));
        double mean = clipped.mean();
        double deviation = clipped.deviation(mean);
        arrays.put(Stars.MEAN, new double[] {mean});
        if (scale.high() <= scale.low() || deviation <= 1e-6 * (scale.high() - scale.low())) {
            return;
        }
        BlockMatrix byUser = ratings.map((rows, task) -> Stars.standardise(rows, scale, mean, deviation));
        try (StarsSide users = new StarsSide(MatrixSide.ofUsers(byUser), taste.users(), settings.seed() + 2);
                StarsSide items = new StarsSide(MatrixSide.ofItems(byUser), taste.items(), settings.seed() + 3)) {
            int first = 1;
            if (start != null && start.stars() != null) {
                resume(users, items, start.parameters(), start.stars());
                first = STARS_ITERATIONS - RESUMED_STARS_ITERATIONS + 1;
            }
            fitStars(users, items, byUser.size(), deviation, first);
        }
    }

    /** The priors are fitted anew, since they rest on the taste's axes, which have turned. */
    private static void resume(StarsSide users, StarsSide items, ModelParameters earlier, WarmStart.Rated stars) {
        items.startFrom(stars);
        items.fitPrior();
        for (int round = 0; round < 2; round++) {
            users.update(items, FIRST_NOISE_PRECISION, true);
            users.fitPrior();
        }
        users.setRegularisation(
                StoredValues.array(earlier, Stars.USER_REGULARISATION, Stars.WIDTH), FIRST_NOISE_PRECISION);
        items.setRegularisation(
                StoredValues.array(earlier, Stars.ITEM_REGULARISATION, Stars.WIDTH), FIRST_NOISE_PRECISION);
    }

    private void fitStars(StarsSide users, StarsSide items, long size, double deviation, int first) {
        double noisePrecision = FIRST_NOISE_PRECISION;
        for (int number = first; number <= STARS_ITERATIONS; number++) {
            update(users, items, noisePrecision, number);
            update(items, users, noisePrecision, number);
            StarsSide.Errors errors = items.errors(users);
            if (number >= FIRST_WITH_VARIANCES) {
                noisePrecision = (size + 1) / (errors.plain() + errors.uncertain() + 1);
            }
            double rmse = deviation * Math.sqrt(errors.plain() / size);
            report(
                    "stars",
                    number - first + 1,
                    STARS_ITERATIONS - first + 1,
                    OptionalDouble.empty(),
                    OptionalDouble.of(rmse));
        }
        arrays.put(Stars.DEVIATION, new double[] {deviation});
        arrays.put(Stars.USER_PRIOR, users.prior().toArray());
        arrays.put(Stars.ITEM_PRIOR, items.prior().toArray());
        arrays.put(Stars.USER_REGULARISATION, StoredValues.doubles(users.regularisation(noisePrecision), Stars.WIDTH));
        arrays.put(Stars.ITEM_REGULARISATION, StoredValues.doubles(items.regularisation(noisePrecision), Stars.WIDTH));

        arrays.put(Stars.TYPICAL_USER, users.typical());
        arrays.put(Stars.TYPICAL_ITEM, items.typical());
        itemVectors.put(Stars.VECTOR, items.means());
        itemVectors.put(Stars.VARIANCE, items.variances());
    }

    private static void update(StarsSide side, StarsSide other, double noisePrecision, int number) {
        side.update(other, noisePrecision, number >= FIRST_WITH_VARIANCES);
        if (number >= FIRST_WITH_PRIOR) {
            side.fitPrior();
        }
        if (number >= FIRST_WITH_VARIANCES) {
            side.fitPrecisions();
        }
    }

    /** The share of users who touched each item, each counted by how much they liked it. */
    private float[] popularity(@Nullable RatingScale scale) {
        int users = data.userCount();
        return StoredValues.floats(
                data.blocks().sum((block, task) -> shares(block.pairs(), block.ratings(), scale, users)));
    }

    private static double[] shares(
            SparseRows pairs, @Nullable SparseRows ratings, @Nullable RatingScale scale, int users) {
        double[] shares = new double[pairs.columnCount()];
        for (int pair = 0; pair < pairs.size(); pair++) {
            float rating = ratings == null ? Float.NaN : ratings.value(pair);
            double liking = scale == null || Float.isNaN(rating) ? 1 : scale.liking(rating);
            shares[pairs.column(pair)] += liking / users;
        }
        return shares;
    }

    private void report(String stage, int number, int planned, OptionalDouble loss, OptionalDouble rmse) {
        if (listener != null) {
            listener.accept(new Iteration(stage, number, planned, loss, rmse));
        }
    }
}
