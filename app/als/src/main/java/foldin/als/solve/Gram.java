package foldin.als.solve;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** YᵀY for a matrix of factors Y. */
public final class Gram {
    private static final int BLOCK = 48;
    private static final int ROWS_PER_PART = 2048;

    /** The parts' sums together stay within this many floats. */
    private static final int ROOM = 1 << 23;

    /** A matrix that is made up as it is read. */
    @FunctionalInterface
    public interface Rows {
        /** Writes so many rows, from the first one on, to the start of the block. */
        void copy(int first, int count, Matrix block);
    }

    private Gram() {}

    public static DMatrixRMaj of(Matrix y, Workers workers) {
        Rows copier = (first, count, block) ->
                System.arraycopy(y.data(), y.start(first), block.data(), block.start(0), count * y.stride());
        return of(copier, y.rows(), y.columns(), workers);
    }

    public static DMatrixRMaj of(Rows y, int rows, int rank, Workers workers) {
        int stride = Kernels.padded(rank);
        int parts = Math.max(1, Math.min(rows / ROWS_PER_PART, ROOM / (stride * stride)));
        Matrix[] sums = new Matrix[parts];
        workers.run(
                parts,
                () -> part -> sums[part] =
                        upper(y, rank, (int) ((long) rows * part / parts), (int) (rows * (part + 1L) / parts)));
        DMatrixRMaj gram = new DMatrixRMaj(rank, rank);
        for (Matrix sum : sums) {
            for (int r = 0; r < rank; r++) {
                for (int c = r; c < rank; c++) {
                    double value = gram.unsafe_get(r, c) + sum.get(r, c);
                    gram.unsafe_set(r, c, value);
                    gram.unsafe_set(c, r, value);
                }
            }
        }
        return gram;
    }

    /** The same in single precision, as the dense term of a {@link RowSystem}. */
    public static Matrix matrix(Matrix y, Workers workers) {
        return matrix(of(y, workers));
    }

    public static Matrix matrix(DMatrixRMaj gram) {
        Matrix matrix = new Matrix(gram.numRows, gram.numCols);
        for (int r = 0; r < gram.numRows; r++) {
            for (int c = 0; c < gram.numCols; c++) {
                matrix.set(r, c, (float) gram.unsafe_get(r, c));
            }
        }
        return matrix;
    }

    /** The sum of the squares of each column. */
    public static double[] squares(Matrix y) {
        double[] sums = new double[y.columns()];
        for (int row = 0; row < y.rows(); row++) {
            for (int c = 0; c < sums.length; c++) {
                sums[c] += (double) y.get(row, c) * y.get(row, c);
            }
        }
        return sums;
    }

    /** The diagonal alone, which is all there is on the principal axes. */
    public static float[] diagonal(Matrix y) {
        double[] sums = squares(y);
        float[] diagonal = new float[y.stride()];
        for (int c = 0; c < sums.length; c++) {
            diagonal[c] = (float) sums[c];
        }
        return diagonal;
    }

    /** A diagonal divided by the number of rows, as {@link ConjugateGradient} wants it. */
    public static float[] meanSquares(float[] diagonal, int rows) {
        float[] means = Arrays.copyOf(diagonal, diagonal.length);
        for (int c = 0; c < means.length; c++) {
            means[c] /= rows;
        }
        return means;
    }

    private static Matrix upper(Rows y, int rank, int from, int to) {
        Kernels kernels = Kernels.create();
        Matrix block = new Matrix(BLOCK, rank);
        Matrix sum = new Matrix(rank, rank);
        for (int row = from; row < to; row += BLOCK) {
            int count = Math.min(BLOCK, to - row);
            y.copy(row, count, block);
            addUpper(kernels, block, count, rank, sum);
        }
        return sum;
    }

    /** Adds at least the upper triangle of YᵀY, for the first {@code depth} rows and {@code size} columns of Y. */
    static void addUpper(Kernels kernels, Matrix y, int depth, int size, Matrix sum) {

        for (int row = 0; row < size; row += Kernels.TILE) {
            kernels.addProduct(
                    1, y.data(), y.start(0) + row, 1, y.stride(), y, depth, sum, row, row - row % Kernels.PADDING);
        }
    }
}
