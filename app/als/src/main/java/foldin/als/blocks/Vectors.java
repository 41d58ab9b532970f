package foldin.als.blocks;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.solve.Gram;
import foldin.als.solve.PrincipalAxes;
import foldin.als.solve.SparseRows;
import foldin.als.solve.Workers;
import java.io.Serializable;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** The vectors of one side in training. Every model's schedule is made of solving one side and summing over it. */
public final class Vectors implements AutoCloseable {
    /** Replaces the vectors of a block's rows. The columns of {@code rows} are rows of {@code fixed}. */
    @FunctionalInterface
    public interface Solve extends Serializable {
        void apply(SparseRows rows, Matrix solved, Matrix fixed, Workers workers);
    }

    /** Sums over a block's entries. */
    @FunctionalInterface
    public interface Measure extends Serializable {
        double[] apply(SparseRows rows, Matrix own, Matrix fixed, Workers workers);
    }

    private final MatrixSide side;
    private final int width;
    private Blocks<Matrix> blocks;

    /** Starts from zeros. Closing the vectors closes their side. */
    public Vectors(MatrixSide side, int width) {
        this(side, width, (rows, zeros, task) -> zeros);
    }

    /** Starts from what {@code start} makes of a block's rows and a matrix of zeros. */
    public Vectors(MatrixSide side, int width, Blocks.Join<SparseRows, Matrix, Matrix> start) {
        this.side = side;
        this.width = width;
        blocks = side.rows()
                .map((rows, task) -> start.apply(rows, new Matrix(rows.rowCount(), width), task))
                .keep();
    }

    public MatrixSide side() {
        return side;
    }

    public Blocks<Matrix> blocks() {
        return blocks;
    }

    public void solve(Vectors fixed, Solve solve) {
        blocks = blocks.zip(facing(fixed), (last, facing, task) -> {
                    Matrix next = task.own(last);
                    solve.apply(facing.rows(), next, facing.fixed().get(0), task.workers());
                    return next;
                })
                .keepInPlaceOf(blocks);
    }

    public void turn(PrincipalAxes axes) {
        blocks = blocks.map((last, task) -> {
                    Matrix next = task.own(last);
                    axes.turn(next, task.workers());
                    return next;
                })
                .keepInPlaceOf(blocks);
    }

    public double[] measure(Vectors fixed, Measure measure) {
        return Sums.of(blocks.zip(
                facing(fixed),
                (own, facing, task) ->
                        measure.apply(facing.rows(), own, facing.fixed().get(0), task.workers())));
    }

    private Blocks<MatrixSide.Facing> facing(Vectors fixed) {
        return side.facing(fixed.blocks.map((matrix, task) -> List.of(matrix)));
    }

    /** Adds up a number that each block makes of its rows and their vectors. */
    public double total(Blocks.Join<SparseRows, Matrix, Double> part) {
        return Sums.total(side.rows().zip(blocks, part));
    }

    /** YᵀY. */
    public DMatrixRMaj gram() {
        return DMatrixRMaj.wrap(width, width, blocks.sum((matrix, task) -> Gram.of(matrix, task.workers()).data));
    }

    /** The mean square of each column, as {@link foldin.als.solve.ConjugateGradient} wants it. */
    public float[] meanSquares(boolean endInBias) {
        return meanSquares(blocks, side.shape().rowCount(), endInBias);
    }

    /** The same for any vectors. Where they end in a bias, the other side meets a 1 in its place. */
    public static float[] meanSquares(Blocks<Matrix> vectors, int rows, boolean endInBias) {
        double[] sums = vectors.sum((matrix, task) -> Gram.squares(matrix));
        float[] diagonal = new float[Kernels.padded(sums.length)];
        for (int c = 0; c < sums.length; c++) {
            diagonal[c] = endInBias && c == sums.length - 1 ? (float) rows : (float) sums[c];
        }
        return Gram.meanSquares(diagonal, rows);
    }

    /** All the vectors, here. A cluster has too many users for that. */
    public Matrix collect() {
        return Matrix.stack(blocks.collect());
    }

    @Override
    public void close() {
        blocks.release();
        side.close();
    }
}
