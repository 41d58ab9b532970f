package foldin.als.auto;

import foldin.als.blocks.BlockMatrix;
import foldin.als.blocks.BlockRanges;
import foldin.als.blocks.MatrixSide;
import foldin.als.blocks.Shape;
import foldin.als.blocks.Vectors;
import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.solve.BiasedDesign;
import foldin.als.solve.ConjugateGradient;
import foldin.als.solve.Gram;
import foldin.als.solve.LossSums;
import foldin.als.solve.PrincipalAxes;
import foldin.als.solve.RowSystem;
import foldin.als.solve.SeededRandom;
import java.io.Serializable;

/** Fits taste to who touched what. Rating values stay out, since they would leak into the prior of the stars model. */
final class TasteTrainer implements AutoCloseable {
    private static final int STEPS = 2;
    private static final int LAST_STEPS = 6;

    /** How many times as far as its solve a row moves. No factor below 2 can raise the loss. */
    private static final float RELAXATION = 1.5f;

    private static final int FIRST_RELAXED = 3;

    private final Vectors users;
    private final Vectors items;
    private int iterations;

    /** The vectors of a block of items, given the number of its first. */
    private interface Start extends Serializable {
        Matrix of(int first, Matrix zeros);
    }

    /** Starts from random items. */
    TasteTrainer(BlockMatrix confidence, int rank, long seed) {
        this(confidence, rank, (first, zeros) -> {
            SeededRandom.fill(zeros, first, rank, 0.1, seed);
            return zeros;
        });
    }

    /** Starts from these items, and fits the users to them. */
    TasteTrainer(BlockMatrix confidence, Matrix earlier, Tuning tuning) {
        this(confidence, earlier.columns(), (first, zeros) -> earlier.rowsFrom(first, zeros.rows()));
        solve(users, items, tuning, STEPS, 1);
        // The first iteration stays plain, or a new item would overshoot its place by half.
        iterations = FIRST_RELAXED - 2;
    }

    private TasteTrainer(BlockMatrix confidence, int rank, Start start) {
        MatrixSide byItem = MatrixSide.ofItems(confidence);
        BlockRanges cuts = byItem.cuts();
        users = new Vectors(MatrixSide.ofUsers(confidence), rank);
        items = new Vectors(byItem, rank, (rows, zeros, task) -> start.of(cuts.first(task.block()), zeros));
    }

    Vectors users() {
        return users;
    }

    Vectors items() {
        return items;
    }

    void iterate(Tuning tuning) {
        float reach = ++iterations < FIRST_RELAXED ? 1 : RELAXATION;
        solve(users, items, tuning, STEPS, reach);
        solve(items, users, tuning, STEPS, reach);
    }

    /** Leaves the items on their principal axes, and the users close to what fold-in will give. */
    void finish(Tuning tuning) {
        solve(users, items, tuning, LAST_STEPS, 1);
    }

    private static void solve(Vectors solved, Vectors fixed, Tuning tuning, int steps, float reach) {
        PrincipalAxes axes = new PrincipalAxes(fixed.gram());
        fixed.turn(axes);
        Shape shape = solved.side().shape();
        TasteEquations equations = tuning.equations(shape);
        float[] meanSquares = Gram.meanSquares(axes.spectrum(), shape.columnCount());
        solved.solve(fixed, (confidence, own, others, workers) -> {
            axes.turn(own, workers);
            workers.forEachRow(confidence, () -> {
                RowSystem system = new RowSystem(others);
                Kernels kernels = Kernels.create();
                ConjugateGradient solver = new ConjugateGradient(kernels, system, meanSquares);
                float[] x = new float[own.stride()];
                return row -> {
                    equations.fill(system, axes.spectrum(), confidence, row);
                    own.read(row, x);
                    solver.improve(x, steps);
                    kernels.mix(reach, x, 0, 1 - reach, own.data(), own.start(row), x.length);
                };
            });
        });
    }

    /** The objective, per interaction. */
    double loss(Tuning tuning) {
        double alpha = tuning.alpha();
        double[] seen = users.measure(items, (rows, own, others, workers) -> {
            LossSums.Term term =
                    (confidence, score) -> (1 + alpha * confidence) * (1 - score) * (1 - score) - score * score;
            return new double[] {LossSums.overEntries(rows, own, BiasedDesign.without(others), workers, term)};
        });
        double penalty = penalty(users, tuning) + penalty(items, tuning);
        return (seen[0] + LossSums.overAllPairs(users.gram(), items.gram()) + penalty)
                / users.side().shape().size();
    }

    private static double penalty(Vectors side, Tuning tuning) {
        TasteEquations equations = tuning.equations(side.side().shape());
        return side.total((confidence, vectors, task) -> {
            double sum = 0;
            for (int row = 0; row < vectors.rows(); row++) {
                sum += equations.regularisation(confidence, row) * vectors.squaredLength(row);
            }
            return sum;
        });
    }

    @Override
    public void close() {
        users.close();
        items.close();
    }
}
