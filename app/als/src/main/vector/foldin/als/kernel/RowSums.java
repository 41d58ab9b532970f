package foldin.als.kernel;

import static foldin.als.kernel.VectorKernels.LANES;
import static foldin.als.kernel.VectorKernels.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** Weighted sums of scattered rows. Eight sums at a time keep two multiply-add units busy through their latency of 4. */
final class RowSums {
    private RowSums() {}

    static void add(Matrix m, int[] rows, int from, int to, float[] scales, float[] out) {
        float[] data = m.data();
        int stride = m.stride();
        int c = 0;
        for (; c + 8 * LANES <= stride; c += 8 * LANES) {
            add8(data, stride, rows, from, to, scales, c, out);
        }
        if (c + 4 * LANES <= stride) {
            add4(data, stride, rows, from, to, scales, c, out);
            c += 4 * LANES;
        }
        if (c + 2 * LANES <= stride) {
            add2(data, stride, rows, from, to, scales, c, out);
            c += 2 * LANES;
        }
        if (c < stride) {
            add1(data, stride, rows, from, to, scales, c, out);
        }
    }

    private static void add8(float[] m, int stride, int[] rows, int from, int to, float[] scales, int c, float[] out) {
        FloatVector s0 = FloatVector.zero(SPECIES);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        FloatVector s4 = s0;
        FloatVector s5 = s0;
        FloatVector s6 = s0;
        FloatVector s7 = s0;
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride + c;
            FloatVector scale = broadcast(SPECIES, scales[j]);
            s0 = fromArray(SPECIES, m, row).fma(scale, s0);
            s1 = fromArray(SPECIES, m, row + LANES).fma(scale, s1);
            s2 = fromArray(SPECIES, m, row + 2 * LANES).fma(scale, s2);
            s3 = fromArray(SPECIES, m, row + 3 * LANES).fma(scale, s3);
            s4 = fromArray(SPECIES, m, row + 4 * LANES).fma(scale, s4);
            s5 = fromArray(SPECIES, m, row + 5 * LANES).fma(scale, s5);
            s6 = fromArray(SPECIES, m, row + 6 * LANES).fma(scale, s6);
            s7 = fromArray(SPECIES, m, row + 7 * LANES).fma(scale, s7);
        }
        fromArray(SPECIES, out, c).add(s0).intoArray(out, c);
        fromArray(SPECIES, out, c + LANES).add(s1).intoArray(out, c + LANES);
        fromArray(SPECIES, out, c + 2 * LANES).add(s2).intoArray(out, c + 2 * LANES);
        fromArray(SPECIES, out, c + 3 * LANES).add(s3).intoArray(out, c + 3 * LANES);
        fromArray(SPECIES, out, c + 4 * LANES).add(s4).intoArray(out, c + 4 * LANES);
        fromArray(SPECIES, out, c + 5 * LANES).add(s5).intoArray(out, c + 5 * LANES);
        fromArray(SPECIES, out, c + 6 * LANES).add(s6).intoArray(out, c + 6 * LANES);
        fromArray(SPECIES, out, c + 7 * LANES).add(s7).intoArray(out, c + 7 * LANES);
    }

    private static void add4(float[] m, int stride, int[] rows, int from, int to, float[] scales, int c, float[] out) {
        FloatVector s0 = FloatVector.zero(SPECIES);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride + c;
            FloatVector scale = broadcast(SPECIES, scales[j]);
            s0 = fromArray(SPECIES, m, row).fma(scale, s0);
            s1 = fromArray(SPECIES, m, row + LANES).fma(scale, s1);
            s2 = fromArray(SPECIES, m, row + 2 * LANES).fma(scale, s2);
            s3 = fromArray(SPECIES, m, row + 3 * LANES).fma(scale, s3);
        }
        fromArray(SPECIES, out, c).add(s0).intoArray(out, c);
        fromArray(SPECIES, out, c + LANES).add(s1).intoArray(out, c + LANES);
        fromArray(SPECIES, out, c + 2 * LANES).add(s2).intoArray(out, c + 2 * LANES);
        fromArray(SPECIES, out, c + 3 * LANES).add(s3).intoArray(out, c + 3 * LANES);
    }

    private static void add2(float[] m, int stride, int[] rows, int from, int to, float[] scales, int c, float[] out) {
        FloatVector s0 = FloatVector.zero(SPECIES);
        FloatVector s1 = s0;
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride + c;
            FloatVector scale = broadcast(SPECIES, scales[j]);
            s0 = fromArray(SPECIES, m, row).fma(scale, s0);
            s1 = fromArray(SPECIES, m, row + LANES).fma(scale, s1);
        }
        fromArray(SPECIES, out, c).add(s0).intoArray(out, c);
        fromArray(SPECIES, out, c + LANES).add(s1).intoArray(out, c + LANES);
    }

    private static void add1(float[] m, int stride, int[] rows, int from, int to, float[] scales, int c, float[] out) {
        FloatVector s0 = FloatVector.zero(SPECIES);
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride + c;
            FloatVector scale = broadcast(SPECIES, scales[j]);
            s0 = fromArray(SPECIES, m, row).fma(scale, s0);
        }
        fromArray(SPECIES, out, c).add(s0).intoArray(out, c);
    }
}
