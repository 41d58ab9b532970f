package foldin.als.auto;

import foldin.als.blocks.BlockRanges;
import foldin.als.blocks.Blocks;
import foldin.als.blocks.MatrixSide;
import foldin.als.blocks.Vectors;
import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.solve.SparseRows;
import java.io.Serializable;
import java.util.Arrays;

/** The users or the items of a stars model in training: their blocks, and the prior that they share. */
final class StarsSide implements AutoCloseable {
    /** The starting precisions count as much as this many rows, which keeps small data from pruning its factors. */
    private static final double HYPERPRIOR = 50;

    private final MatrixSide ratings;
    private final double[] precisions = new double[Stars.WIDTH];
    private Blocks<StarsBlock> blocks;
    private StarsPrior prior = StarsPrior.zero();

    /** Squared errors over the ratings: of the means, and what the variances are expected to add. */
    record Errors(double plain, double uncertain) implements Serializable {}

    StarsSide(MatrixSide ratings, Vectors taste, long seed) {
        this.ratings = ratings;
        BlockRanges cuts = ratings.cuts();
        Blocks<Matrix> features =
                taste.side().rows().zip(taste.blocks(), (pairs, tastes, task) -> features(pairs, tastes));
        blocks = ratings.rows()
                .zip(features, (rows, own, task) -> StarsBlock.start(rows, own, cuts.first(task.block()), seed))
                .keep();
        Arrays.setAll(precisions, StarsSide::startingPrecision);
    }

    private static Matrix features(SparseRows pairs, Matrix taste) {
        Matrix features = new Matrix(pairs.rowCount(), StarsPrior.FEATURES);
        float[] row = new float[StarsPrior.FEATURES];
        for (int at = 0; at < features.rows(); at++) {
            StarsPrior.features(taste.row(at), pairs.count(at), row);
            features.write(at, row);
        }
        return features;
    }

    private static double startingPrecision(int column) {
        return column < Stars.RANK ? 15 : 5;
    }

    void startFrom(WarmStart.Rated earlier) {
        BlockRanges cuts = ratings.cuts();
        Matrix means = earlier.means();
        Matrix variances = earlier.variances();
        blocks = blocks.map((block, task) -> block.with(means, variances, cuts.first(task.block())))
                .keepInPlaceOf(blocks);
    }

    /** The reverse of {@link #regularisation}. */
    void setRegularisation(double[] relative, double noisePrecision) {
        Arrays.setAll(precisions, c -> relative[c] * noisePrecision);
    }

    StarsPrior prior() {
        return prior;
    }

    /** The prior's precisions as a multiple of the noise's, which is the regularisation. */
    float[] regularisation(double noisePrecision) {
        float[] relative = new float[Kernels.padded(Stars.WIDTH)];
        for (int c = 0; c < Stars.WIDTH; c++) {
            relative[c] = (float) (precisions[c] / noisePrecision);
        }
        return relative;
    }

    /**
     * Updates every row with the other side fixed.
     *
     * @param uncertain whether the other side's variances count
     */
    void update(StarsSide other, double noisePrecision, boolean uncertain) {
        float[] meanSquares = Vectors.meanSquares(
                other.blocks.map((block, task) -> block.means()),
                ratings.shape().columnCount(),
                true);
        StarsBlock.Setting setting =
                new StarsBlock.Setting(prior, regularisation(noisePrecision), meanSquares, noisePrecision, uncertain);
        blocks = blocks.zip(
                        ratings.facing(other.blocks.map((block, task) -> block.shown(uncertain))),
                        (block, facing, task) -> block.updated(facing, setting, task))
                .keepInPlaceOf(blocks);
    }

    /** What this side's last update left. The other side's biases are uncertain too. */
    Errors errors(StarsSide other) {
        double[] sums = blocks.zip(other.blocks, (own, others, task) ->
                        new double[] {own.errors().plain(), own.errors().uncertain() + others.biasDoubt()})
                .sum((errors, task) -> errors);
        return new Errors(sums[0], sums[1]);
    }

    void fitPrior() {
        prior = StarsPrior.fit(blocks.sum(
                (block, task) -> StarsPrior.products(block.features(), block.means(), block.counts(), task.workers())));
    }

    /** Sets each precision to one over the expected squared distance from the prior mean. */
    void fitPrecisions() {
        StarsPrior expected = prior;
        double[] sums = blocks.sum((block, task) -> block.distances(expected));
        for (int c = 0; c < Stars.WIDTH; c++) {
            precisions[c] = (sums[Stars.WIDTH] + HYPERPRIOR) / (sums[c] + HYPERPRIOR / startingPrecision(c));
        }
    }

    /** The mean vector, which stands in for a user or an item of whom nothing is known. */
    double[] typical() {
        int rows = ratings.shape().rowCount();
        return blocks.sum((block, task) -> block.shareOfMean(rows));
    }

    /** All the means, here. For items only. */
    Matrix means() {
        return Matrix.stack(blocks.map((block, task) -> block.means()).collect());
    }

    /** The same for the variances. */
    Matrix variances() {
        return Matrix.stack(blocks.map((block, task) -> block.variances()).collect());
    }

    @Override
    public void close() {
        blocks.release();
        ratings.close();
    }
}
