package foldin.als.kernel;

/**
 * The hot loops. Every width and stride is a multiple of {@link #PADDING}, so no loop has a tail. Each result is summed
 * in one fixed order, whichever compiler runs it. An instance has scratch space, and belongs to one thread.
 */
public interface Kernels {
    /** Floats in the widest vector. */
    int PADDING = 16;

    /** Rows that {@link #addProduct} writes at a time. */
    int TILE = 4;

    /**
     * The floats of a lower triangle of {@link #TILE} rows, as {@link #substitute} takes it: row by row, the negated
     * entries left of the diagonal and then the inverse of the one on it.
     */
    int CORNER = TILE * (TILE + 1) / 2;

    /** The fastest implementation that this JVM can run. */
    static Kernels create() {
        return KernelChoice.IN_USE.create();
    }

    /** The least width that holds {@code length} floats. */
    static int padded(int length) {
        return (length + PADDING - 1) / PADDING * PADDING;
    }

    /** Another instance of this implementation, for another thread. */
    Kernels fork();

    /** The implementation's name, for a log. */
    String name();

    /** The dot product of a run of a with a run of b. */
    float dot(float[] a, int aAt, float[] b, int bAt, int width);

    default float dot(float[] a, float[] b) {
        return dot(a, 0, b, 0, b.length);
    }

    /** y = a x + b y, over a run of each. */
    void mix(float a, float[] x, int xAt, float b, float[] y, int yAt, int width);

    default void mix(float a, float[] x, float b, float[] y) {
        mix(a, x, 0, b, y, 0, y.length);
    }

    /** out = a b, element by element. */
    void multiply(float[] a, float[] b, float[] out);

    /** out = a / b, element by element. */
    void divide(float[] a, float[] b, float[] out);

    /** out[j] = m[rows[j]] · x, for j in [from, to). A row's result does not depend on its neighbours. */
    void dots(Matrix m, int[] rows, int from, int to, float[] x, float[] out);

    /** out += Σ scales[j] m[rows[j]] over j in [from, to). */
    void addRows(Matrix m, int[] rows, int from, int to, float[] scales, float[] out);

    /**
     * out += Σ (w (y · x) - t) y in the first pass over some terms. A later pass leaves t out, and expects to find their
     * rows in the cache.
     */
    void addNormal(Matrix m, Terms terms, boolean first, float[] x, float[] out);

    /** out[j - from] = scales[j] m[rows[j]], for j in [from, to). */
    void gather(Matrix m, int[] rows, int from, int to, float[] scales, Matrix out);

    /**
     * c[row + i][j] += sign Σ a[at + i rowStep + l step] b[l][j] over l below {@code depth}, for i below {@link #TILE} and
     * each column j from {@code from} on. The two steps let {@code a} be read as it is or transposed.
     */
    void addProduct(
            float sign, float[] a, int at, int rowStep, int step, Matrix b, int depth, Matrix c, int row, int from);

    /**
     * Multiplies the {@link #TILE} rows from {@code row} on by the inverse of the {@link #CORNER} at {@code at}. Their
     * columns below {@code row + TILE} become zeros, and those below the last multiple of the padding must be so.
     */
    void substitute(float[] corner, int at, Matrix m, int row);

    /**
     * Dot products of x with {@code count} rows of signed bytes, and the greatest of them. The rows start at {@code at},
     * in runs of {@link #PADDING}. A run has four columns of each row in an int, lowest byte first, and then the next
     * four of each. So a row is a lane, and no lanes are added up.
     */
    int byteDots(int[] codes, int at, int count, int[] x, int[] out);
}
