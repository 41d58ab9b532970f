package foldin.als.solve;

import static foldin.als.kernel.Kernels.CORNER;
import static foldin.als.kernel.Kernels.TILE;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.kernel.Opaque;
import java.util.stream.IntStream;

/**
 * A = UᵀU in single precision, in place, four rows at a time. The triangle where they meet the diagonal is kept apart,
 * as a {@link Kernels#CORNER}. Zeros stand in its place and left of it, so the kernels can take whole rows.
 */
final class Cholesky {
    /** A pivot below this share of its diagonal entry has lost three of a float's seven digits. */
    private static final float LEAST_PIVOT = 1e-3f;

    private final Kernels kernels;
    private Matrix matrix = new Matrix(0, 0);
    private float[] corners = new float[0];
    private float[] scratch = new float[0];
    private int[] rows = new int[0];
    private int size;

    Cholesky(Kernels kernels) {
        this.kernels = kernels;
    }

    /** A zero matrix, for the caller to put the upper triangle of A in. Left of a diagonal entry's vector, it must stay zero. */
    Matrix start(int newSize) {
        size = newSize;
        matrix = matrix.recycled(size, size);
        if (rows.length < size) {
            rows = IntStream.range(0, matrix.stride()).toArray();
            scratch = new float[rows.length];
            corners = new float[rows.length / TILE * CORNER];
        }
        return matrix;
    }

    /** Whether A was well enough conditioned. */
    boolean factor() {
        for (int i = size; i % TILE != 0; i++) {
            matrix.set(i, i, 1);
        }
        for (int first = 0; first < size; first += Opaque.of(TILE)) {
            if (!factorRows(first)) {
                return false;
            }
        }
        return true;
    }

    private boolean factorRows(int first) {
        float[] a = matrix.data();
        int stride = matrix.stride();
        int r0 = matrix.start(first) + first;
        int r1 = r0 + stride;
        int r2 = r1 + stride;
        int r3 = r2 + stride;
        float least0 = LEAST_PIVOT * a[r0];
        float least1 = LEAST_PIVOT * a[r1 + 1];
        float least2 = LEAST_PIVOT * a[r2 + 2];
        float least3 = LEAST_PIVOT * a[r3 + 3];
        int from = first & -Kernels.PADDING;
        kernels.addProduct(-1, a, matrix.start(0) + first, 1, stride, matrix, first, matrix, first, from);

        float inverse0 = inverseRoot(a[r0], least0);
        float u01 = a[r0 + 1] * inverse0;
        float u02 = a[r0 + 2] * inverse0;
        float u03 = a[r0 + 3] * inverse0;
        float inverse1 = inverseRoot(a[r1 + 1] - u01 * u01, least1);
        float u12 = (a[r1 + 2] - u01 * u02) * inverse1;
        float u13 = (a[r1 + 3] - u01 * u03) * inverse1;
        float inverse2 = inverseRoot(a[r2 + 2] - u02 * u02 - u12 * u12, least2);
        float u23 = (a[r2 + 3] - u02 * u03 - u12 * u13) * inverse2;
        float inverse3 = inverseRoot(a[r3 + 3] - u03 * u03 - u13 * u13 - u23 * u23, least3);

        int at = first / TILE * CORNER;
        corners[at] = inverse0;
        corners[at + 1] = -u01;
        corners[at + 2] = inverse1;
        corners[at + 3] = -u02;
        corners[at + 4] = -u12;
        corners[at + 5] = inverse2;
        corners[at + 6] = -u03;
        corners[at + 7] = -u13;
        corners[at + 8] = -u23;
        corners[at + 9] = inverse3;
        kernels.substitute(corners, at, matrix, first);
        return !Float.isNaN(inverse3);
    }

    /** NaN for a pivot that cannot be trusted, which spreads to the later pivots. */
    private static float inverseRoot(float pivot, float least) {
        return pivot > least && pivot < Float.MAX_VALUE ? 1 / (float) Math.sqrt(pivot) : Float.NaN;
    }

    /** Replaces a padded b by A⁻¹ b. */
    void solve(float[] b) {
        for (int first = 0; first < size; first += Opaque.of(TILE)) {
            forward(first, b);
        }
        for (int first = (size - 1) & -TILE; first >= 0; first -= Opaque.of(TILE)) {
            backward(first, b);
        }
    }

    private void forward(int first, float[] b) {
        float[] c = corners;
        int at = first / TILE * CORNER;
        float z0 = b[first] * c[at];
        float z1 = (b[first + 1] + c[at + 1] * z0) * c[at + 2];
        float z2 = (b[first + 2] + c[at + 3] * z0 + c[at + 4] * z1) * c[at + 5];
        float z3 = (b[first + 3] + c[at + 6] * z0 + c[at + 7] * z1 + c[at + 8] * z2) * c[at + 9];
        scratch[first] = -z0;
        scratch[first + 1] = -z1;
        scratch[first + 2] = -z2;
        scratch[first + 3] = -z3;
        kernels.addRows(matrix, rows, first, first + TILE, scratch, b);
        b[first] = z0;
        b[first + 1] = z1;
        b[first + 2] = z2;
        b[first + 3] = z3;
    }

    private void backward(int first, float[] b) {
        float[] c = corners;
        int at = first / TILE * CORNER;
        kernels.dots(matrix, rows, first, first + TILE, b, scratch);
        float x3 = (b[first + 3] - scratch[first + 3]) * c[at + 9];
        float x2 = (b[first + 2] - scratch[first + 2] + c[at + 8] * x3) * c[at + 5];
        float x1 = (b[first + 1] - scratch[first + 1] + c[at + 7] * x3 + c[at + 4] * x2) * c[at + 2];
        b[first] = (b[first] - scratch[first] + c[at + 6] * x3 + c[at + 3] * x2 + c[at + 1] * x1) * c[at];
        b[first + 1] = x1;
        b[first + 2] = x2;
        b[first + 3] = x3;
    }
}
