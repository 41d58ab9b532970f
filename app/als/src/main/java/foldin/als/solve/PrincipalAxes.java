package foldin.als.solve;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvectors of YᵀY, strongest first. Turning both sides of a model to them changes no score, and makes YᵀY
 * diagonal. A row of implicit ALS then costs O(terms × rank), not O(rank²), and has a good preconditioner.
 */
public final class PrincipalAxes implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int ROWS_PER_TASK = 256;

    /** A weaker axis is dropped, before its factors decay into subnormal numbers, which CPUs are slow at. */
    private static final double FAINTEST = 1e-12;

    private final Matrix basis;
    private final float[] spectrum;

    public PrincipalAxes(Matrix y, Workers workers) {
        this(Gram.of(y, workers));
    }

    /** Takes YᵀY, and uses it up. */
    public PrincipalAxes(DMatrixRMaj gram) {
        int rank = gram.numCols;
        basis = new Matrix(rank, rank);
        spectrum = new float[basis.stride()];
        double scale = CommonOps_DDRM.elementMaxAbs(gram);
        if (scale < Float.MIN_NORMAL) {
            return;
        }
        CommonOps_DDRM.divide(gram, scale);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(rank, true, true);
        if (!eigen.decompose(gram)) {
            throw new IllegalStateException("the factors' principal axes were not found. Try another --seed.");
        }
        double[] values = IntStream.range(0, rank)
                .mapToDouble(at -> eigen.getEigenvalue(at).real)
                .toArray();
        Integer[] order = IntStream.range(0, rank).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(at -> -values[at]));
        for (int axis = 0; axis < rank && values[order[axis]] > FAINTEST; axis++) {
            spectrum[axis] = (float) (values[order[axis]] * scale);
            DMatrixRMaj vector = eigen.getEigenVector(order[axis]);
            for (int c = 0; c < rank; c++) {
                basis.set(c, axis, Math.abs(vector.get(c)) < FAINTEST ? 0 : (float) vector.get(c));
            }
        }
    }

    private PrincipalAxes(Matrix basis, float[] spectrum) {
        this.basis = basis;
        this.spectrum = spectrum;
    }

    /** The same axes with each entry stretched by a factor for its row and its axis, after which YᵀY has this diagonal. */
    PrincipalAxes scaled(ToDoubleBiFunction<Integer, Integer> factor, float[] diagonal) {
        Matrix stretched = basis.copy();
        for (int row = 0; row < basis.rows(); row++) {
            for (int axis = 0; axis < basis.columns(); axis++) {
                stretched.set(row, axis, (float) (basis.get(row, axis) * factor.applyAsDouble(row, axis)));
            }
        }
        return new PrincipalAxes(stretched, diagonal);
    }

    /** The same axes, stretched so that Y's columns are of length 1 once it is turned. */
    public PrincipalAxes whitening() {
        float[] ones = new float[spectrum.length];
        for (int axis = 0; axis < ones.length; axis++) {
            ones[axis] = Math.signum(spectrum[axis]);
        }
        return scaled((row, axis) -> spectrum[axis] > 0 ? 1 / Math.sqrt(spectrum[axis]) : 0, ones);
    }

    /** The diagonal of YᵀY once Y is turned. */
    public float[] spectrum() {
        return spectrum;
    }

    /** Copies an axis, counted from 0. One beyond the rank is left as zeros. */
    public void read(int axis, float[] into) {
        for (int c = 0; axis < basis.columns() && c < basis.rows(); c++) {
            into[c] = basis.get(c, axis);
        }
    }

    /** Turns every row, in place. */
    public void turn(Matrix factors, Workers workers) {
        int stride = factors.stride();
        workers.run((factors.rows() + ROWS_PER_TASK - 1) / ROWS_PER_TASK, () -> {
            Kernels kernels = Kernels.create();
            float[] tile = new float[Kernels.TILE * stride];
            return task -> {
                int end = Math.min(factors.rows(), (task + 1) * ROWS_PER_TASK);
                for (int row = task * ROWS_PER_TASK; row < end; row += Kernels.TILE) {
                    System.arraycopy(factors.data(), factors.start(row), tile, 0, tile.length);
                    Arrays.fill(factors.data(), factors.start(row), factors.start(row) + tile.length, 0);
                    kernels.addProduct(1, tile, 0, stride, 1, basis, basis.rows(), factors, row, 0);
                }
            };
        });
    }
}
