package foldin.als.kernel;

import static foldin.als.kernel.Kernels.PADDING;
import static foldin.als.kernel.Kernels.TILE;
import static foldin.als.kernel.VectorKernels.LANES;
import static foldin.als.kernel.VectorKernels.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** Forward substitution down four rows of a matrix, for a vector's worth of columns at a time. */
final class Panels {
    /** Zeros and then ones. A load from the right place clears a vector's first lanes. */
    private static final float[] EDGE = new float[2 * PADDING];

    static {
        Arrays.fill(EDGE, PADDING, EDGE.length, 1);
    }

    private Panels() {}

    static void substitute(float[] corner, int at, Matrix matrix, int row) {
        float[] m = matrix.data();
        int stride = matrix.stride();
        for (int c = row & -PADDING; c < stride; c += Opaque.of(LANES)) {
            FloatVector kept = fromArray(SPECIES, EDGE, PADDING + Math.min(0, c - row - TILE));
            int to = matrix.start(row) + c;
            FloatVector r0 = fromArray(SPECIES, m, to).mul(kept).mul(broadcast(SPECIES, corner[at]));
            FloatVector r1 = fromArray(SPECIES, m, to + stride).mul(kept);
            r1 = r0.fma(broadcast(SPECIES, corner[at + 1]), r1).mul(broadcast(SPECIES, corner[at + 2]));
            FloatVector r2 = fromArray(SPECIES, m, to + 2 * stride).mul(kept);
            r2 = r0.fma(broadcast(SPECIES, corner[at + 3]), r2);
            r2 = r1.fma(broadcast(SPECIES, corner[at + 4]), r2).mul(broadcast(SPECIES, corner[at + 5]));
            FloatVector r3 = fromArray(SPECIES, m, to + 3 * stride).mul(kept);
            r3 = r0.fma(broadcast(SPECIES, corner[at + 6]), r3);
            r3 = r1.fma(broadcast(SPECIES, corner[at + 7]), r3);
            r3 = r2.fma(broadcast(SPECIES, corner[at + 8]), r3).mul(broadcast(SPECIES, corner[at + 9]));
            r0.intoArray(m, to);
            r1.intoArray(m, to + stride);
            r2.intoArray(m, to + 2 * stride);
            r3.intoArray(m, to + 3 * stride);
        }
    }
}
