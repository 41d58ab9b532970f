package foldin.als.kernel;

import static foldin.als.kernel.VectorKernels.LANES;
import static foldin.als.kernel.VectorKernels.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link Kernels#addNormal} for rows that fit in registers, so that each is loaded once for both its dot product and
 * its share of the sum. A method takes half of its vectors from a row's start and half from its end. Where a shorter
 * row makes them overlap, x counts once, and the same sums are stored twice.
 */
final class NormalProducts {
    /** The most floats in a row. */
    static final int WIDEST = 8 * LANES;

    // Each swaps a lane with the one whose number differs in that bit. Adding a vector to each in turn leaves the sum
    // of its lanes in every lane, in an order that no compiler changes.
    private static final VectorShuffle<Float> BIT_0 = flipping(0);
    private static final VectorShuffle<Float> BIT_1 = flipping(1);
    private static final VectorShuffle<Float> BIT_2 = flipping(2);
    private static final VectorShuffle<Float> BIT_3 = flipping(3);

    private NormalProducts() {}

    private static VectorShuffle<Float> flipping(int bit) {
        int[] sources = new int[LANES];
        Arrays.setAll(sources, lane -> (lane ^ (1 << bit)) % LANES);
        return VectorShuffle.fromArray(SPECIES, sources, 0);
    }

    static void add(Matrix m, Terms terms, int from, int to, float share, float[] x, float[] out) {
        if (m.stride() <= 2 * LANES) {
            add2(m, terms, from, to, share, x, out);
        } else if (m.stride() <= 4 * LANES) {
            add4(m, terms, from, to, share, x, out);
        } else {
            add8(m, terms, from, to, share, x, out);
        }
    }

    /** 0 for a column that the first half has already, and otherwise 1. */
    private static float once(int column, int half) {
        return column < half ? 0 : 1;
    }

    private static void add2(Matrix matrix, Terms terms, int from, int to, float share, float[] x, float[] out) {
        float[] m = matrix.data();
        int stride = matrix.stride();
        int back = stride - LANES;
        int[] rows = terms.rows();
        float[] weights = terms.weights();
        float[] targets = terms.targets();
        FloatVector less = broadcast(SPECIES, -share);
        FloatVector x0 = fromArray(SPECIES, x, 0);
        FloatVector x1 = fromArray(SPECIES, x, back).mul(broadcast(SPECIES, once(back, LANES)));
        FloatVector s0 = fromArray(SPECIES, out, 0);
        FloatVector s1 = fromArray(SPECIES, out, back);
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride;
            FloatVector y0 = fromArray(SPECIES, m, row);
            FloatVector y1 = fromArray(SPECIES, m, row + back);
            FloatVector d = y1.fma(x1, y0.mul(x0));
            d = d.add(d.rearrange(BIT_0));
            d = d.add(d.rearrange(BIT_1));
            d = LANES > 4 ? d.add(d.rearrange(BIT_2)) : d;
            d = LANES > 8 ? d.add(d.rearrange(BIT_3)) : d;
            d = d.fma(
                    broadcast(SPECIES, weights[j]),
                    broadcast(SPECIES, targets[j]).mul(less));
            s0 = y0.fma(d, s0);
            s1 = y1.fma(d, s1);
        }
        s0.intoArray(out, 0);
        s1.intoArray(out, back);
    }

    private static void add4(Matrix matrix, Terms terms, int from, int to, float share, float[] x, float[] out) {
        float[] m = matrix.data();
        int stride = matrix.stride();
        int back = stride - 2 * LANES;
        int[] rows = terms.rows();
        float[] weights = terms.weights();
        float[] targets = terms.targets();
        FloatVector less = broadcast(SPECIES, -share);
        FloatVector x0 = fromArray(SPECIES, x, 0);
        FloatVector x1 = fromArray(SPECIES, x, LANES);
        FloatVector x2 = fromArray(SPECIES, x, back).mul(broadcast(SPECIES, once(back, 2 * LANES)));
        FloatVector x3 = fromArray(SPECIES, x, back + LANES).mul(broadcast(SPECIES, once(back + LANES, 2 * LANES)));
        FloatVector s0 = fromArray(SPECIES, out, 0);
        FloatVector s1 = fromArray(SPECIES, out, LANES);
        FloatVector s2 = fromArray(SPECIES, out, back);
        FloatVector s3 = fromArray(SPECIES, out, back + LANES);
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride;
            FloatVector y0 = fromArray(SPECIES, m, row);
            FloatVector y1 = fromArray(SPECIES, m, row + LANES);
            FloatVector y2 = fromArray(SPECIES, m, row + back);
            FloatVector y3 = fromArray(SPECIES, m, row + back + LANES);
            FloatVector d = y1.fma(x1, y0.mul(x0));
            d = d.add(y3.fma(x3, y2.mul(x2)));
            d = d.add(d.rearrange(BIT_0));
            d = d.add(d.rearrange(BIT_1));
            d = LANES > 4 ? d.add(d.rearrange(BIT_2)) : d;
            d = LANES > 8 ? d.add(d.rearrange(BIT_3)) : d;
            d = d.fma(
                    broadcast(SPECIES, weights[j]),
                    broadcast(SPECIES, targets[j]).mul(less));
            s0 = y0.fma(d, s0);
            s1 = y1.fma(d, s1);
            s2 = y2.fma(d, s2);
            s3 = y3.fma(d, s3);
        }
        s0.intoArray(out, 0);
        s1.intoArray(out, LANES);
        s2.intoArray(out, back);
        s3.intoArray(out, back + LANES);
    }

    private static void add8(Matrix matrix, Terms terms, int from, int to, float share, float[] x, float[] out) {
        float[] m = matrix.data();
        int stride = matrix.stride();
        int back = stride - 4 * LANES;
        int[] rows = terms.rows();
        float[] weights = terms.weights();
        float[] targets = terms.targets();
        FloatVector less = broadcast(SPECIES, -share);
        FloatVector x0 = fromArray(SPECIES, x, 0);
        FloatVector x1 = fromArray(SPECIES, x, LANES);
        FloatVector x2 = fromArray(SPECIES, x, 2 * LANES);
        FloatVector x3 = fromArray(SPECIES, x, 3 * LANES);
        FloatVector x4 = fromArray(SPECIES, x, back).mul(broadcast(SPECIES, once(back, 4 * LANES)));
        FloatVector x5 = fromArray(SPECIES, x, back + LANES).mul(broadcast(SPECIES, once(back + LANES, 4 * LANES)));
        FloatVector x6 =
                fromArray(SPECIES, x, back + 2 * LANES).mul(broadcast(SPECIES, once(back + 2 * LANES, 4 * LANES)));
        FloatVector x7 =
                fromArray(SPECIES, x, back + 3 * LANES).mul(broadcast(SPECIES, once(back + 3 * LANES, 4 * LANES)));
        FloatVector s0 = fromArray(SPECIES, out, 0);
        FloatVector s1 = fromArray(SPECIES, out, LANES);
        FloatVector s2 = fromArray(SPECIES, out, 2 * LANES);
        FloatVector s3 = fromArray(SPECIES, out, 3 * LANES);
        FloatVector s4 = fromArray(SPECIES, out, back);
        FloatVector s5 = fromArray(SPECIES, out, back + LANES);
        FloatVector s6 = fromArray(SPECIES, out, back + 2 * LANES);
        FloatVector s7 = fromArray(SPECIES, out, back + 3 * LANES);
        for (int j = from, step = Opaque.of(1); j < to; j += step) {
            int row = Matrix.ORIGIN + rows[j] * stride;
            FloatVector y0 = fromArray(SPECIES, m, row);
            FloatVector y1 = fromArray(SPECIES, m, row + LANES);
            FloatVector y2 = fromArray(SPECIES, m, row + 2 * LANES);
            FloatVector y3 = fromArray(SPECIES, m, row + 3 * LANES);
            FloatVector y4 = fromArray(SPECIES, m, row + back);
            FloatVector y5 = fromArray(SPECIES, m, row + back + LANES);
            FloatVector y6 = fromArray(SPECIES, m, row + back + 2 * LANES);
            FloatVector y7 = fromArray(SPECIES, m, row + back + 3 * LANES);
            FloatVector d = y3.fma(x3, y2.fma(x2, y1.fma(x1, y0.mul(x0))));
            d = d.add(y7.fma(x7, y6.fma(x6, y5.fma(x5, y4.mul(x4)))));
            d = d.add(d.rearrange(BIT_0));
            d = d.add(d.rearrange(BIT_1));
            d = LANES > 4 ? d.add(d.rearrange(BIT_2)) : d;
            d = LANES > 8 ? d.add(d.rearrange(BIT_3)) : d;
            d = d.fma(
                    broadcast(SPECIES, weights[j]),
                    broadcast(SPECIES, targets[j]).mul(less));
            s0 = y0.fma(d, s0);
            s1 = y1.fma(d, s1);
            s2 = y2.fma(d, s2);
            s3 = y3.fma(d, s3);
            s4 = y4.fma(d, s4);
            s5 = y5.fma(d, s5);
            s6 = y6.fma(d, s6);
            s7 = y7.fma(d, s7);
        }
        s0.intoArray(out, 0);
        s1.intoArray(out, LANES);
        s2.intoArray(out, 2 * LANES);
        s3.intoArray(out, 3 * LANES);
        s4.intoArray(out, back);
        s5.intoArray(out, back + LANES);
        s6.intoArray(out, back + 2 * LANES);
        s7.intoArray(out, back + 3 * LANES);
    }
}
