package foldin.als.kernel;

import java.util.Arrays;

/** Plain loops, for a JVM without the Vector API. */
public final class ScalarKernels implements Kernels {
    private float[] sums = new float[0];

    @Override
    public Kernels fork() {
        return new ScalarKernels();
    }

    @Override
    public String name() {
        return "scalar loops";
    }

    // Four sums, because one would wait for each addition to finish.
    @Override
    public float dot(float[] a, int aAt, float[] b, int bAt, int width) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int c = 0; c < width; c += 4) {
            s0 += a[aAt + c] * b[bAt + c];
            s1 += a[aAt + c + 1] * b[bAt + c + 1];
            s2 += a[aAt + c + 2] * b[bAt + c + 2];
            s3 += a[aAt + c + 3] * b[bAt + c + 3];
        }
        return (s0 + s1) + (s2 + s3);
    }

    @Override
    public void mix(float a, float[] x, int xAt, float b, float[] y, int yAt, int width) {
        for (int c = 0; c < width; c++) {
            y[yAt + c] = a * x[xAt + c] + b * y[yAt + c];
        }
    }

    private static void scale(float a, float[] x, int xAt, float[] y, int yAt, int width) {
        for (int c = 0; c < width; c++) {
            y[yAt + c] = a * x[xAt + c];
        }
    }

    @Override
    public void multiply(float[] a, float[] b, float[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] = a[c] * b[c];
        }
    }

    @Override
    public void divide(float[] a, float[] b, float[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] = a[c] / b[c];
        }
    }

    @Override
    public void dots(Matrix m, int[] rows, int from, int to, float[] x, float[] out) {
        for (int j = from; j < to; j++) {
            out[j] = dot(m.data(), m.start(rows[j]), x, 0, m.stride());
        }
    }

    @Override
    public void addRows(Matrix m, int[] rows, int from, int to, float[] scales, float[] out) {
        clearSums(m.stride());
        for (int j = from; j < to; j++) {
            add(scales[j], m.data(), m.start(rows[j]), sums, 0, 0, m.stride());
        }
        add(1, sums, 0, out, 0, 0, m.stride());
    }

    @Override
    public void addNormal(Matrix m, Terms terms, boolean first, float[] x, float[] out) {
        clearSums(m.stride());
        for (int j = 0; j < terms.size(); j++) {
            int row = m.start(terms.rows()[j]);
            float scale = terms.weights()[j] * dot(m.data(), row, x, 0, m.stride()) - (first ? terms.targets()[j] : 0);
            add(scale, m.data(), row, sums, 0, 0, m.stride());
        }
        add(1, sums, 0, out, 0, 0, m.stride());
    }

    @Override
    public void gather(Matrix m, int[] rows, int from, int to, float[] scales, Matrix out) {
        for (int j = from; j < to; j++) {
            scale(scales[j], m.data(), m.start(rows[j]), out.data(), out.start(j - from), m.stride());
        }
    }

    @Override
    public void addProduct(
            float sign, float[] a, int at, int rowStep, int step, Matrix b, int depth, Matrix c, int row, int from) {
        for (int i = 0; i < TILE; i++) {
            clearSums(c.stride());
            for (int l = 0; l < depth; l++) {
                add(a[at + i * rowStep + l * step], b.data(), b.start(l), sums, 0, from, c.stride());
            }
            add(sign, sums, 0, c.data(), c.start(row + i), from, c.stride());
        }
    }

    @Override
    public void substitute(float[] corner, int at, Matrix m, int row) {
        float[] data = m.data();
        for (int i = 0, next = at; i < TILE; i++) {
            int start = m.start(row + i);
            Arrays.fill(data, start, start + row + TILE, 0);
            for (int above = 0; above < i; above++) {
                add(corner[next++], data, m.start(row + above), data, start, row + TILE, m.stride());
            }
            scale(corner[next++], data, start, data, start, m.stride());
        }
    }

    @Override
    public int byteDots(int[] codes, int at, int count, int[] x, int[] out) {
        int most = Integer.MIN_VALUE;
        for (int row = 0; row < count; row++) {
            int next = at + row / PADDING * (PADDING * x.length / 4) + row % PADDING;
            int sum = 0;
            for (int c = 0; c < x.length; c += 4, next += PADDING) {
                int four = codes[next];
                sum += (byte) four * x[c]
                        + (byte) (four >> 8) * x[c + 1]
                        + (byte) (four >> 16) * x[c + 2]
                        + (four >> 24) * x[c + 3];
            }
            out[row] = sum;
            most = Math.max(most, sum);
        }
        return most;
    }

    private void clearSums(int width) {
        if (sums.length < width) {
            sums = new float[width];
        }
        Arrays.fill(sums, 0, width, 0);
    }

    private static void add(float scale, float[] x, int xAt, float[] y, int yAt, int from, int to) {
        for (int c = from; c < to; c++) {
            y[yAt + c] += scale * x[xAt + c];
        }
    }
}
