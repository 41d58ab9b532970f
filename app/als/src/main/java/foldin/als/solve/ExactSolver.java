package foldin.als.solve;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Solves a {@link RowSystem} by Cholesky decomposition, in the smaller of its two dimensions. A system that single
 * precision cannot be trusted with goes to {@link PreciseSolver}. Belongs to one thread.
 */
public final class ExactSolver {
    /** Terms gathered at a time: few enough to stay in the first-level cache. */
    private static final int BLOCK = 48;

    private enum Form {
        PRIMAL,
        DUAL,
        PRECISE
    }

    private final Workspace workspace;
    private final Kernels kernels;
    private final RowSystem system;
    private final Cholesky cholesky;
    private final float[] scales;

    /** The square root of each term's weight. */
    private float[] roots = new float[0];

    private Form form = Form.PRECISE;

    public ExactSolver(Workspace workspace, RowSystem system) {
        this.workspace = workspace;
        this.kernels = workspace.kernels();
        this.system = system;
        this.cholesky = workspace.cholesky;
        this.scales = new float[system.fixed.stride()];
    }

    /** Solves the system as it now stands, into a padded vector. */
    public void solve(float[] x) {
        takeRoots();
        if (fitsDualForm()) {
            form = factorDual() ? Form.DUAL : Form.PRECISE;
        } else {
            form = factorPrimal() ? Form.PRIMAL : Form.PRECISE;
        }
        solveAgain(x);
    }

    /** Apart from its caller, where a hot loop would have all of the solver compiled early, and twice. */
    private void takeRoots() {
        if (roots.length < system.size) {
            roots = new float[system.rows.length];
        }
        for (int term = 0; term < system.size; term++) {
            roots[term] = (float) Math.sqrt(system.weights[term]);
        }
    }

    /** Solves once more, after only the targets have changed. */
    public void solveAgain(float[] x) {
        Arrays.fill(x, 0);
        if (form == Form.PRIMAL) {
            for (int from = 0; from < system.size; from += BLOCK) {
                int to = Math.min(from + BLOCK, system.size);
                kernels.addRows(system.fixed, system.rows, from, to, system.targets, x);
            }
            cholesky.solve(x);
        } else if (form == Form.DUAL) {
            solveDual(x);
        }
        if (form == Form.PRECISE || !PreciseSolver.inRange(kernels, x)) {
            form = Form.PRECISE;
            PreciseSolver.solve(system, x);
        }
    }

    /**
     * After a solve, a function from a padded vector v to each term's share of x · v. With A the normal matrix, that is
     * t yᵀ A⁻¹ v (Hu, Koren and Volinsky 2008, section 5).
     */
    public UnaryOperator<float[]> shares() {
        if (form == Form.PRECISE) {
            return PreciseSolver.shares(system, unknown -> true);
        }
        return v -> {
            float[] shares = new float[Kernels.padded(system.size)];
            float[] z = v.clone();
            if (form == Form.PRIMAL) {
                cholesky.solve(z);
                kernels.dots(system.fixed, system.rows, 0, system.size, z, shares);
            } else {
                kernels.divide(z, system.diagonal, z);
                kernels.dots(system.fixed, system.rows, 0, system.size, z, shares);
                for (int term = 0; term < system.size; term++) {
                    shares[term] *= roots[term];
                }
                cholesky.solve(shares);
                for (int term = 0; term < system.size; term++) {
                    shares[term] /= roots[term];
                }
            }
            for (int term = 0; term < system.size; term++) {
                shares[term] = PreciseSolver.bounded((double) shares[term] * system.targets[term]);
            }
            return Arrays.copyOf(shares, system.size);
        };
    }

    private boolean fitsDualForm() {
        if (system.base != null || 4 * system.size > 3 * system.rank()) {
            return false;
        }
        for (int term = 0; term < system.size; term++) {
            if (system.weights[term] <= 0) {
                return false;
            }
        }
        for (float value : system.diagonal) {
            if (value <= 0) {
                return false;
            }
        }
        return true;
    }

    private boolean factorPrimal() {
        int rank = system.rank();
        Matrix normal = cholesky.start(rank);
        if (system.base != null) {
            for (int row = 0; row < rank; row++) {
                System.arraycopy(
                        system.base.data(),
                        system.base.start(row) + row,
                        normal.data(),
                        normal.start(row) + row,
                        rank - row);
            }
        }
        Matrix gathered = workspace.terms(Math.min(BLOCK, system.size), rank);
        for (int from = 0; from < system.size; from += BLOCK) {
            int count = Math.min(BLOCK, system.size - from);
            kernels.gather(system.fixed, system.rows, from, from + count, roots, gathered);
            Gram.addUpper(kernels, gathered, count, rank, normal);
        }
        for (int c = 0; c < rank; c++) {
            normal.set(c, c, normal.get(c, c) + system.diagonal[c]);
        }
        return cholesky.factor();
    }

    /** With Z = W^½ Y D^-½, x = D⁻¹ Yᵀ W^½ (I + Z Zᵀ)⁻¹ W^-½ t. Unlike Woodbury's identity, this subtracts nothing. */
    private boolean factorDual() {
        int size = system.size;
        int rank = system.rank();
        Matrix transposed = workspace.terms(rank, size);
        for (int c = 0; c < rank; c++) {
            scales[c] = 1 / (float) Math.sqrt(system.diagonal[c]);
        }
        for (int term = 0; term < size; term++) {
            transpose(term, roots[term], transposed);
        }

        Matrix normal = cholesky.start(size);
        Gram.addUpper(kernels, transposed, rank, size, normal);
        for (int term = 0; term < size; term++) {
            normal.set(term, term, normal.get(term, term) + 1);
        }
        return cholesky.factor();
    }

    private void transpose(int term, float root, Matrix transposed) {
        float[] from = system.fixed.data();
        float[] to = transposed.data();
        int row = system.fixed.start(system.rows[term]);
        int stride = transposed.stride();
        int rank = system.rank();
        for (int c = 0, at = transposed.start(0) + term; c < rank; c++, at += stride) {
            to[at] = root * scales[c] * from[row + c];
        }
    }

    private void solveDual(float[] x) {
        float[] shares = new float[Kernels.padded(system.size)];
        for (int term = 0; term < system.size; term++) {
            shares[term] = system.targets[term] / roots[term];
        }
        cholesky.solve(shares);
        for (int term = 0; term < system.size; term++) {
            shares[term] *= roots[term];
        }
        kernels.addRows(system.fixed, system.rows, 0, system.size, shares, x);
        kernels.divide(x, system.diagonal, x);
    }
}
