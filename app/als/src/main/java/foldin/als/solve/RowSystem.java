package foldin.als.solve;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.kernel.Terms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of one user or item: (B + diag(d) + Σ w y yᵀ) x = Σ t y. Each term has a row y of the fixed
 * side, a weight w ≥ 0 and a target t. Every model here is a way of filling this in. Reused from row to row.
 */
public final class RowSystem implements Terms {
    final Matrix fixed;
    final @Nullable Matrix base;
    final float[] diagonal;
    int size;
    int[] rows = new int[16];
    float[] weights = new float[16];
    float[] targets = new float[16];
    private float[] dots = new float[0];

    public RowSystem(Matrix fixed) {
        this(fixed, null);
    }

    /** A system with the dense symmetric term B, which {@link ConjugateGradient} does not take. */
    public RowSystem(Matrix fixed, @Nullable Matrix base) {
        this.fixed = fixed;
        this.base = base;
        this.diagonal = new float[fixed.stride()];
        // Ones in the padding keep its unknowns at zero without dividing by zero.
        Arrays.fill(diagonal, fixed.columns(), diagonal.length, 1);
    }

    public int rank() {
        return fixed.columns();
    }

    @Override
    public int size() {
        return size;
    }

    /** Starts on a row, with a term for each of its entries. The caller then sets their weights and targets. */
    public void start(SparseRows entries, int row) {
        size = entries.count(row);
        if (size > rows.length) {
            rows = new int[Math.max(size, 2 * rows.length)];
            weights = new float[rows.length];
            targets = new float[rows.length];
        }
        System.arraycopy(entries.columns(), entries.start(row), rows, 0, size);
    }

    @Override
    public float[] weights() {
        return weights;
    }

    public int row(int term) {
        return rows[term];
    }

    @Override
    public int[] rows() {
        return rows;
    }

    /** They may be changed between solves. */
    @Override
    public float[] targets() {
        return targets;
    }

    /** Each term's y · x, in an array that the next call overwrites. */
    public float[] dots(Kernels kernels, float[] x) {
        if (dots.length < size) {
            dots = new float[rows.length];
        }
        kernels.dots(fixed, rows, 0, size, x, dots);
        return dots;
    }

    /** Sets d to {@code values} + {@code ridge}. */
    public void setDiagonal(float[] values, float ridge) {
        for (int c = 0; c < fixed.columns(); c++) {
            diagonal[c] = values[c] + ridge;
        }
    }
}
