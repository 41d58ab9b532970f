package foldin.als.auto;

import foldin.als.blocks.BlockTask;
import foldin.als.blocks.MatrixSide;
import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.solve.BiasedDesign;
import foldin.als.solve.ConjugateGradient;
import foldin.als.solve.SeededRandom;
import foldin.als.solve.SparseRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some users or items of a stars model in training: a mean and a variance for every factor.
 *
 * @param counts how many ratings each row has
 * @param errors what the last update left of those ratings
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StarsBlock(Matrix means, Matrix variances, Matrix features, int[] counts, StarsSide.Errors errors)
        implements Serializable {
    private static final int STEPS = 3;

    /**
     * What an update takes from the whole model.
     *
     * @param meanSquares of the other side's means
     * @param uncertain whether the other side's variances count
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Setting(
            StarsPrior prior, float[] regularisation, float[] meanSquares, double noisePrecision, boolean uncertain)
            implements Serializable {}

    static StarsBlock start(SparseRows ratings, Matrix features, int firstRow, long seed) {
        Matrix means = new Matrix(ratings.rowCount(), Stars.WIDTH);
        SeededRandom.fill(means, firstRow, Stars.RANK, 0.2, seed);
        int[] counts = IntStream.range(0, means.rows()).map(ratings::count).toArray();
        return new StarsBlock(
                means, new Matrix(means.rows(), Stars.WIDTH), features, counts, new StarsSide.Errors(0, 0));
    }

    /** The same rows, with their part of these vectors. */
    StarsBlock with(Matrix allMeans, Matrix allVariances, int firstRow) {
        return new StarsBlock(
                allMeans.rowsFrom(firstRow, means.rows()),
                allVariances.rowsFrom(firstRow, means.rows()),
                features,
                counts,
                errors);
    }

    /** What the other side's update needs of this one. */
    List<Matrix> shown(boolean uncertain) {
        return uncertain ? List.of(means, variances) : List.of(means);
    }

    /** Updates every row, given what the other side has {@link #shown}. */
    StarsBlock updated(MatrixSide.Facing facing, Setting setting, BlockTask task) {
        SparseRows ratings = facing.rows();
        BiasedDesign fixed = BiasedDesign.of(facing.fixed().get(0));
        Matrix doubts = setting.uncertain()
                ? facing.fixed().get(1)
                : new Matrix(fixed.design().rows(), Stars.WIDTH);
        Matrix squares = fixed.design().copy();
        float[] values = squares.data();
        for (int at = 0; at < values.length; at++) {
            values[at] *= values[at];
        }
        Matrix newMeans = task.own(means);
        Matrix newVariances = task.own(variances);
        float[] regularisation = setting.regularisation();
        float noisePrecision = (float) setting.noisePrecision();
        double[] plain = new double[means.rows()];
        double[] spread = new double[means.rows()];
        task.workers().forEachRow(ratings, () -> {
            Kernels kernels = Kernels.create();
            StarsEquations equations = new StarsEquations(kernels, fixed, doubts, regularisation);
            ConjugateGradient solver = new ConjugateGradient(kernels, equations.system, setting.meanSquares());
            float[] feature = new float[features.stride()];
            float[] x = new float[means.stride()];
            float[] scratch = new float[means.stride()];
            return row -> {
                features.read(row, feature);
                setting.prior().predict(kernels, feature, scratch);
                equations.fill(ratings, row, scratch);
                newMeans.read(row, x);
                kernels.mix(-1, equations.centre, 1, x);
                solver.improve(x, STEPS);
                plain[row] = squaredError(equations, equations.system.dots(kernels, x));
                kernels.mix(1, equations.centre, 1, x);
                newMeans.write(row, x);
                equations.sum(squares, scratch);
                for (int c = 0; c < Stars.WIDTH; c++) {
                    float evidence = scratch[c] + equations.doubt[c];
                    float variance = 1 / (noisePrecision * (evidence + regularisation[c]));
                    newVariances.set(row, c, variance);
                    spread[row] += variance * evidence + x[c] * x[c] * equations.doubt[c];
                }
            };
        });
        StarsSide.Errors left = new StarsSide.Errors(
                Arrays.stream(plain).sum(), Arrays.stream(spread).sum());
        return new StarsBlock(newMeans, newVariances, features, counts, left);
    }

    private static double squaredError(StarsEquations equations, float[] fitted) {
        float[] targets = equations.system.targets();
        double sum = 0;
        for (int term = 0; term < equations.system.size(); term++) {
            sum += (targets[term] - fitted[term]) * (targets[term] - fitted[term]);
        }
        return sum;
    }

    /** What the variances of these biases are expected to add to the squared errors. */
    double biasDoubt() {
        double sum = 0;
        for (int row = 0; row < counts.length; row++) {
            sum += counts[row] * variances.get(row, Stars.RANK);
        }
        return sum;
    }

    /** Over the rows that have ratings: each factor's expected squared distance from the prior, and then their count. */
    double[] distances(StarsPrior prior) {
        Kernels kernels = Kernels.create();
        float[] feature = new float[features.stride()];
        float[] expected = new float[means.stride()];
        double[] sums = new double[Stars.WIDTH + 1];
        for (int row = 0; row < means.rows(); row++) {
            if (counts[row] > 0) {
                features.read(row, feature);
                prior.predict(kernels, feature, expected);
                for (int c = 0; c < Stars.WIDTH; c++) {
                    float distance = means.get(row, c) - expected[c];
                    sums[c] += distance * distance + variances.get(row, c);
                }
                sums[Stars.WIDTH]++;
            }
        }
        return sums;
    }

    /** This block's part of the mean of so many vectors. */
    double[] shareOfMean(int rows) {
        double[] mean = new double[Stars.WIDTH];
        for (int row = 0; row < means.rows(); row++) {
            for (int c = 0; c < Stars.WIDTH; c++) {
                mean[c] += (double) means.get(row, c) / rows;
            }
        }
        return mean;
    }
}
