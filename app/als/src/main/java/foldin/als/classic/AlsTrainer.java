package foldin.als.classic;

import foldin.als.AlsSettings;
import foldin.als.Factors;
import foldin.als.Iteration;
import foldin.als.Model;
import foldin.als.RatingScale;
import foldin.als.blocks.Biases;
import foldin.als.blocks.BlockData;
import foldin.als.blocks.BlockMatrix;
import foldin.als.blocks.BlockRanges;
import foldin.als.blocks.MatrixSide;
import foldin.als.blocks.Vectors;
import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.rank.ItemVectors;
import foldin.als.rank.StoredValues;
import foldin.als.solve.Balance;
import foldin.als.solve.BiasedDesign;
import foldin.als.solve.Gram;
import foldin.als.solve.LossSums;
import foldin.als.solve.PrincipalAxes;
import foldin.als.solve.SeededRandom;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Alternates between users and items. The last solve for users is left to fold-in. */
public final class AlsTrainer {
    /**
     * How many times as far as its solve a row moves. Its loss is a parabola along that way, with the solve at the bottom, so no
     * factor below 2 can raise it.
     */
    private static final float RELAXATION = 1.5f;

    private static final int FIRST_RELAXED = 2;

    private final BlockData data;
    private final AlsSettings settings;
    private final Feedback feedback;
    private final BlockMatrix values;
    private final MatrixSide byItem;

    public AlsTrainer(BlockData data, AlsSettings settings) {
        this.data = data;
        this.settings = settings;
        boolean rated = data.hasRatings();
        values = data.rows(
                (block, task) -> Feedback.values(settings, rated, block.pairs(), block.ratings(), block.plays()));
        byItem = MatrixSide.ofItems(values);
        feedback = Feedback.fit(settings, rated, values);
    }

    public Model train(@Nullable Consumer<Iteration> listener) {
        return train(listener, null);
    }

    /** Also shows the users' vectors of the last iteration, which fit the model's items but are no part of it. */
    public Model train(@Nullable Consumer<Iteration> listener, @Nullable Consumer<Vectors> lastUsers) {
        try (Vectors users = new Vectors(MatrixSide.ofUsers(values), feedback.width());
                Vectors items = startingItems(byItem, feedback)) {
            double previous = Double.POSITIVE_INFINITY;
            float[] spectrum = isHastened() ? SpectralStart.apply(users, items) : null;
            for (int number = 1; number <= settings.maxIter(); number++) {
                float reach = isHastened() && number >= FIRST_RELAXED ? RELAXATION : 1;
                spectrum = solve(users, items, spectrum, reach);
                spectrum = solve(items, users, spectrum, number < settings.maxIter() ? reach : 1);
                if (listener != null || settings.tolerance() > 0) {
                    Iteration iteration = measure(feedback, number, users, items);
                    if (listener != null) {
                        listener.accept(iteration);
                    }
                    double loss = iteration.loss().orElseThrow();
                    if (settings.tolerance() > 0 && previous - loss <= settings.tolerance() * loss) {
                        break;
                    }
                    previous = loss;
                }
            }
            if (settings.implicit() && !settings.nonnegative()) {
                PrincipalAxes axes = new PrincipalAxes(items.gram());
                items.turn(axes);
                if (lastUsers != null) {
                    users.turn(axes);
                }
            }
            if (lastUsers != null) {
                lastUsers.accept(users);
            }
            return adopt(data.itemIds(), StoredValues.view(data.itemCount(), items.collect()::row));
        }
    }

    private static Vectors startingItems(MatrixSide side, Feedback feedback) {
        AlsSettings settings = feedback.settings();
        boolean fromMeans = settings.init() == AlsSettings.Init.ITEM_MEAN;
        double deviation = (fromMeans ? 0.1 : 1) / Math.sqrt(settings.rank());
        BlockRanges cuts = side.cuts();
        return new Vectors(side, feedback.width(), (rows, items, task) -> {
            SeededRandom.fill(items, cuts.first(task.block()), settings.rank(), deviation, settings.seed());
            for (int item = 0; item < items.rows(); item++) {
                if (fromMeans && rows.count(item) > 0) {
                    double sum = 0;
                    for (int entry = rows.start(item); entry < rows.end(item); entry++) {
                        sum += target(feedback, rows.value(entry));
                    }
                    items.set(item, 0, (float) (sum / rows.count(item)));
                }
                for (int c = 0; settings.nonnegative() && c < settings.rank(); c++) {
                    items.set(item, c, Math.abs(items.get(item, c)));
                }
            }
            return items;
        });
    }

    /** Spark's own settings take Spark's steps. Its λ, which differs by row, would also need another {@link Balance}. */
    private boolean isHastened() {
        return settings.implicit()
                && settings.regScaling() == AlsSettings.RegScaling.PLAIN
                && settings.regParam() > 0
                && RowSolver.iterates(settings);
    }

    /**
     * Solves one side, which may first turn both to the fixed side's principal axes. Returns the fixed side's spectrum.
     *
     * @param ofSolved what the half-step before returned
     */
    private float[] solve(Vectors solved, Vectors fixed, float @Nullable [] ofSolved, float reach) {
        // A step must not capture the trainer, which cannot be sent to a cluster.
        Feedback given = feedback;
        Balance balance = isHastened() && ofSolved != null ? Balance.of(fixed.gram(), ofSolved) : null;
        boolean iterative = RowSolver.iterates(settings);
        Matrix gram = settings.nonnegative() && settings.implicit() ? Gram.matrix(fixed.gram()) : null;
        boolean turns = gram == null && (settings.implicit() || (iterative && !settings.learnsBiases()));
        PrincipalAxes axes = null;
        if (turns) {
            axes = balance == null ? new PrincipalAxes(fixed.gram()) : balance.ofFixed();
            fixed.turn(axes);
        }
        float[] spectrum =
                axes != null && settings.implicit() ? axes.spectrum() : new float[Kernels.padded(feedback.width())];
        float[] meanSquares = iterative && !settings.implicit()
                ? fixed.meanSquares(settings.learnsBiases())
                : Gram.meanSquares(spectrum, fixed.side().shape().rowCount());
        PrincipalAxes ofOwn = balance == null ? axes : balance.ofOther();
        solved.solve(fixed, (rows, own, others, workers) -> {
            if (ofOwn != null && iterative) {
                ofOwn.turn(own, workers);
            }
            FixedSide side = new FixedSide(given, biased(given.settings(), others), gram, spectrum);
            workers.forEachRow(rows, () -> {
                RowSolver solver = new RowSolver(side, meanSquares);
                float[] x = new float[own.stride()];
                Kernels kernels = Kernels.create();
                return row -> {
                    own.read(row, x);
                    solver.solve(rows, row, x);
                    kernels.mix(reach, x, 0, 1 - reach, own.data(), own.start(row), x.length);
                };
            });
        });
        return spectrum;
    }

    private static BiasedDesign biased(AlsSettings settings, Matrix vectors) {
        return settings.learnsBiases() ? BiasedDesign.of(vectors) : BiasedDesign.without(vectors);
    }

    private static Iteration measure(Feedback feedback, int number, Vectors users, Vectors items) {
        AlsSettings settings = feedback.settings();
        double[] sums = users.measure(items, (rows, own, others, workers) -> {
            BiasedDesign columns = biased(settings, others);
            LossSums.Term plain = (value, predicted) -> square(target(feedback, value) - predicted);
            LossSums.Term confident = (value, predicted) ->
                    (1 + settings.alpha() * Math.abs(value)) * square(preference(value) - predicted)
                            - square(predicted);
            return new double[] {
                LossSums.overEntries(rows, own, columns, workers, plain),
                settings.implicit() ? LossSums.overEntries(rows, own, columns, workers, confident) : 0
            };
        });
        double fit = settings.implicit() ? LossSums.overAllPairs(users.gram(), items.gram()) + sums[1] : sums[0];
        double size = (double) Math.max(1, users.side().shape().size());
        return new Iteration(
                "als",
                number,
                settings.maxIter(),
                OptionalDouble.of((fit + penalty(settings, users) + penalty(settings, items)) / size),
                OptionalDouble.of(feedback.scale() * Math.sqrt(sums[0] / size)));
    }

    private static double penalty(AlsSettings settings, Vectors side) {
        return side.total((rows, vectors, task) -> {
            double sum = 0;
            for (int row = 0; row < vectors.rows(); row++) {
                sum += FixedSide.ridge(settings, FixedSide.count(settings, rows, row)) * vectors.squaredLength(row);
            }
            return sum;
        });
    }

    /** What a prediction should be. */
    private static double target(Feedback feedback, float value) {
        return feedback.settings().implicit() ? preference(value) : feedback.normalize(value);
    }

    private static double preference(float value) {
        return value > 0 ? 1 : 0;
    }

    private static double square(double value) {
        return value * value;
    }

    /** A model of these item vectors, with each item's popularity and baseline taken from the data. */
    public Model adopt(List<String> itemIds, List<float[]> vectors) {
        if (itemIds.size() != vectors.size()) {
            throw new IllegalArgumentException(itemIds.size() + " items have " + vectors.size() + " vectors");
        }
        RatingScale scale = !settings.implicit() && feedback.usesRatings() ? RatingScale.of(values) : null;
        Matrix standings = standings(byItem, feedback, scale);
        return new AlsModel(feedback.parameters(), itemIds, StoredValues.view(itemIds.size(), at -> {
            int item = Collections.binarySearch(data.itemIds(), itemIds.get(at));
            return new Factors(Map.of(
                    AlsModel.FACTORS, vectors.get(at),
                    ItemVectors.POPULARITY, new float[] {item < 0 ? 0 : standings.get(item, 0)},
                    AlsModel.BASELINE, new float[] {item < 0 ? 0 : standings.get(item, 1)}));
        }));
    }

    /** Each item's popularity, and then its baseline. */
    private static Matrix standings(MatrixSide byItem, Feedback feedback, @Nullable RatingScale scale) {
        return Matrix.stack(byItem.rows()
                .map((rows, task) -> {
                    Matrix standings = new Matrix(rows.rowCount(), 2);
                    for (int item = 0; item < rows.rowCount(); item++) {
                        double liking = 0;
                        double excess = 0;
                        for (int entry = rows.start(item); entry < rows.end(item); entry++) {
                            liking += scale == null ? preference(rows.value(entry)) : scale.liking(rows.value(entry));
                            excess += rows.value(entry) - feedback.mean();
                        }
                        float popularity = (float) (liking / rows.columnCount());
                        float baseline = (float) (excess / (rows.count(item) + Biases.DAMPING));
                        standings.set(item, 0, popularity);
                        standings.set(item, 1, feedback.settings().implicit() ? popularity : baseline);
                    }
                    return standings;
                })
                .collect());
    }
}
