package foldin.als.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Rows of floats in one array, padded with zeros to the shape that {@link Kernels} needs. */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * Where the first row starts. The default collector puts a large array at the start of a region, and its header
     * takes 16 bytes. So 48 more put each row at the start of a cache line, and no load straddles two.
     */
    static final int ORIGIN = 12;

    private final int rows;
    private final int columns;
    private final int stride;
    private final float[] data;

    public Matrix(int rows, int columns) {
        this(rows, columns, new float[capacity(rows, columns)]);
    }

    private Matrix(int rows, int columns, float[] data) {
        this.rows = rows;
        this.columns = columns;
        this.stride = Kernels.padded(columns);
        this.data = data;
    }

    private static int capacity(int rows, int columns) {
        long length = ORIGIN + (rows + Kernels.TILE - 1L) / Kernels.TILE * Kernels.TILE * Kernels.padded(columns);
        if (length > Integer.MAX_VALUE - Kernels.PADDING) {
            throw new IllegalArgumentException(
                    rows + " vectors of rank " + columns + " are more than one array holds. Lower --rank.");
        }
        return (int) length;
    }

    /** A zero matrix that takes over this one's array, if that is large enough. */
    public Matrix recycled(int newRows, int newColumns) {
        int capacity = capacity(newRows, newColumns);
        if (capacity > data.length) {
            return new Matrix(newRows, newColumns);
        }
        Arrays.fill(data, 0, capacity, 0);
        return new Matrix(newRows, newColumns, data);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public int stride() {
        return stride;
    }

    /** Where a row starts in {@link #data}. */
    public int start(int row) {
        return ORIGIN + row * stride;
    }

    /** The array itself. */
    public float[] data() {
        return data;
    }

    public float get(int row, int column) {
        return data[start(row) + column];
    }

    public void set(int row, int column, float value) {
        data[start(row) + column] = value;
    }

    /** A copy of a row, without its padding. */
    public float[] row(int row) {
        return Arrays.copyOfRange(data, start(row), start(row) + columns);
    }

    /** Copies a row with its padding. */
    public void read(int row, float[] into) {
        System.arraycopy(data, start(row), into, 0, stride);
    }

    public void write(int row, float[] values) {
        System.arraycopy(values, 0, data, start(row), columns);
    }

    /** One row's dot product, in double precision. */
    public double dot(int row, float[] x) {
        double sum = 0;
        for (int c = 0; c < columns; c++) {
            sum += (double) x[c] * data[start(row) + c];
        }
        return sum;
    }

    /** One row's dot product with a padded vector, with the bits that {@link Kernels#dots} gives it. */
    public float dot(Kernels kernels, int row, float[] x) {
        float[] dot = new float[1];
        kernels.dots(this, new int[] {row}, 0, 1, x, dot);
        return dot[0];
    }

    public double squaredLength(int row) {
        double sum = 0;
        for (int at = start(row); at < start(row) + columns; at++) {
            sum += (double) data[at] * data[at];
        }
        return sum;
    }

    public Matrix copy() {
        Matrix copy = new Matrix(rows, columns);
        System.arraycopy(data, 0, copy.data, 0, copy.data.length);
        return copy;
    }

    /** A copy of these rows, in this order. */
    public Matrix select(int[] some) {
        Matrix selected = new Matrix(some.length, columns);
        for (int at = 0; at < some.length; at++) {
            System.arraycopy(data, start(some[at]), selected.data, selected.start(at), stride);
        }
        return selected;
    }

    /** The rows of one matrix after another. A single one is not copied. */
    public static Matrix stack(List<Matrix> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Matrix all = new Matrix(parts.stream().mapToInt(Matrix::rows).sum(), parts.get(0).columns);
        int row = 0;
        for (Matrix part : parts) {
            System.arraycopy(part.data, ORIGIN, all.data, all.start(row), part.rows * part.stride);
            row += part.rows;
        }
        return all;
    }

    /** The length of a vector's first numbers. */
    public static double length(float[] vector, int count) {
        double sum = 0;
        for (int c = 0; c < count; c++) {
            sum += (double) vector[c] * vector[c];
        }
        return Math.sqrt(sum);
    }

    /** A matrix of one row. */
    public static Matrix of(float[] row) {
        Matrix matrix = new Matrix(1, row.length);
        matrix.write(0, row);
        return matrix;
    }

    /** A copy of a run of rows. */
    public Matrix rowsFrom(int first, int count) {
        Matrix run = new Matrix(count, columns);
        System.arraycopy(data, start(first), run.data, ORIGIN, count * stride);
        return run;
    }
}
