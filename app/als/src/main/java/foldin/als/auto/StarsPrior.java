package foldin.als.auto;

import foldin.als.kernel.Kernels;
import foldin.als.kernel.Matrix;
import foldin.als.solve.Gram;
import foldin.als.solve.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a stars vector is expected to be before any rating is seen: a linear regression on the row's count and its
 * taste.
 */
record StarsPrior(Matrix coefficients) implements Serializable {
    private static final int AXES = 62;

    /** A constant, the logarithm of the count, and the strongest axes of taste. */
    static final int FEATURES = 2 + AXES;

    private static final int[] EVERY_FEATURE = IntStream.range(0, FEATURES).toArray();

    /** Each coefficient is shrunk as if by this many further rows that show no effect. */
    private static final double DAMPING = 20;

    static StarsPrior zero() {
        return new StarsPrior(new Matrix(FEATURES, Stars.WIDTH));
    }

    /** Taste is cut to the square root of its length: a faint one then counts for less, and a huge one is tamed. */
    static void features(float[] taste, int count, float[] out) {
        int axes = Math.min(AXES, taste.length);
        double squares = 1e-9;
        for (int c = 0; c < axes; c++) {
            squares += (double) taste[c] * taste[c];
        }
        double root = Math.sqrt(Math.sqrt(squares));
        out[0] = 1;
        out[1] = (float) Math.log(Math.max(1, count));
        for (int c = 0; c < axes; c++) {
            out[2 + c] = (float) (taste[c] / root);
        }
    }

    void predict(Kernels kernels, float[] features, float[] out) {
        Arrays.fill(out, 0);
        kernels.addRows(coefficients, EVERY_FEATURE, 0, FEATURES, features, out);
    }

    /** The products of features and vectors, summed over the rows that have ratings. */
    static double[] products(Matrix features, Matrix vectors, int[] ratingCounts, Workers workers) {
        Gram.Rows both = (first, count, block) -> {
            for (int row = first; row < first + count; row++) {
                int at = block.start(row - first);
                if (ratingCounts[row] > 0) {
                    System.arraycopy(features.data(), features.start(row), block.data(), at, FEATURES);
                    System.arraycopy(vectors.data(), vectors.start(row), block.data(), at + FEATURES, Stars.WIDTH);
                } else {
                    Arrays.fill(block.data(), at, at + block.stride(), 0);
                }
            }
        };
        return Gram.of(both, features.rows(), FEATURES + Stars.WIDTH, workers).data;
    }

    /** Ridge regression, from the {@link #products} of all rows. */
    static StarsPrior fit(double[] sums) {
        DMatrixRMaj products = DMatrixRMaj.wrap(FEATURES + Stars.WIDTH, FEATURES + Stars.WIDTH, sums);
        DMatrixRMaj normal = CommonOps_DDRM.extract(products, 0, FEATURES, 0, FEATURES);
        DMatrixRMaj right = CommonOps_DDRM.extract(products, 0, FEATURES, FEATURES, FEATURES + Stars.WIDTH);
        double count = normal.get(0, 0);
        for (int c = 1; c < FEATURES; c++) {
            double mean = normal.get(0, c) / count;
            double variance = Math.max(normal.get(c, c) / count - mean * mean, 1e-3);
            normal.add(c, c, variance * (DAMPING + 1e-3 * count));
        }
        DMatrixRMaj solution = new DMatrixRMaj(FEATURES, Stars.WIDTH);
        StarsPrior prior = zero();
        if (CommonOps_DDRM.solveSPD(normal, right, solution)) {
            for (int r = 0; r < FEATURES; r++) {
                for (int c = 0; c < Stars.WIDTH; c++) {
                    prior.coefficients.set(r, c, (float) solution.get(r, c));
                }
            }
        }
        return prior;
    }

    static StarsPrior of(double[] values) {
        StarsPrior prior = zero();
        for (int at = 0; at < values.length; at++) {
            prior.coefficients.set(at / Stars.WIDTH, at % Stars.WIDTH, (float) values[at]);
        }
        return prior;
    }

    double[] toArray() {
        return IntStream.range(0, FEATURES * Stars.WIDTH)
                .mapToDouble(at -> coefficients.get(at / Stars.WIDTH, at % Stars.WIDTH))
                .toArray();
    }
}
