package foldin.als.solve;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Opaque;
import java.util.Arrays;

/**
 * Improves a solution of a {@link RowSystem} by a few steps of preconditioned conjugate gradient (Takács, Pilászy and
 * Tikk 2011). A step costs O(terms × rank). Belongs to one thread.
 */
public final class ConjugateGradient {
    private static final float CONVERGED = 1e-10f;

    private final Kernels kernels;
    private final RowSystem system;
    private final float[] meanSquares;
    private final float[] preconditioner;
    private final float[] residual;
    private final float[] scaled;
    private final float[] direction;
    private final float[] applied;

    /** Takes the mean square of each column of the fixed side, from which it estimates the system's diagonal. */
    public ConjugateGradient(Kernels kernels, RowSystem system, float[] meanSquares) {
        if (system.base != null) {
            throw new IllegalArgumentException("turn the fixed side to its principal axes first");
        }
        int stride = system.fixed.stride();
        this.kernels = kernels;
        this.system = system;
        this.meanSquares = Arrays.copyOf(meanSquares, stride);
        for (int c = 0; c < stride; c++) {
            this.meanSquares[c] = Math.max(this.meanSquares[c], 1e-20f);
        }
        this.preconditioner = new float[stride];
        this.residual = new float[stride];
        this.scaled = new float[stride];
        this.direction = new float[stride];
        this.applied = new float[stride];
    }

    public void improve(float[] x, int steps) {
        if (system.size == 0) {
            Arrays.fill(x, 0);
            return;
        }
        prepare();
        apply(x, true, residual);
        kernels.divide(residual, preconditioner, direction);
        float size = kernels.dot(residual, direction);
        float enough = Math.max(size * CONVERGED, 1e-30f);
        // The residual is kept as A x - b, so each step goes against the direction.
        for (int step = 1; step <= steps && size > enough; step += Opaque.of(1)) {
            apply(direction, false, applied);
            float curvature = kernels.dot(direction, applied);
            if (curvature <= 0) {
                break;
            }
            kernels.mix(-size / curvature, direction, 1, x);
            if (step < steps) {
                kernels.mix(-size / curvature, applied, 1, residual);
                kernels.divide(residual, preconditioner, scaled);
                float previous = size;
                size = kernels.dot(residual, scaled);
                kernels.mix(1, scaled, size / previous, direction);
            }
        }
        if (!Float.isFinite(size) || !PreciseSolver.inRange(kernels, x)) {
            PreciseSolver.solve(system, x);
        }
    }

    private void prepare() {
        float weight = 0;
        for (int term = 0; term < system.size; term += Opaque.of(1)) {
            weight += system.weights[term];
        }
        System.arraycopy(system.diagonal, 0, preconditioner, 0, preconditioner.length);
        kernels.mix(weight, meanSquares, 1, preconditioner);
    }

    /** out = A v, less b in the first pass. */
    private void apply(float[] v, boolean first, float[] out) {
        kernels.multiply(system.diagonal, v, out);
        kernels.addNormal(system.fixed, system, first, v, out);
    }
}
