package foldin.als.solve;

import foldin.als.kernel.Opaque;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A sparse matrix by rows. Its entries are numbered, row after row. The arrays are shared and never modified. */
public final class SparseRows implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int ENTRIES_PER_TASK = 4096;
    private static final int ENTRIES_WORTH_A_ROW = 8;

    private final int[] starts;
    private final int[] columns;
    private final float[] values;
    private final int columnCount;

    public SparseRows(int[] starts, int[] columns, float[] values, int columnCount) {
        this.starts = starts;
        this.columns = columns;
        this.values = values;
        this.columnCount = columnCount;
    }

    public int rowCount() {
        return starts.length - 1;
    }

    public int columnCount() {
        return columnCount;
    }

    public int size() {
        return starts[rowCount()];
    }

    public int start(int row) {
        return starts[row];
    }

    public int end(int row) {
        return starts[row + 1];
    }

    public int count(int row) {
        return end(row) - start(row);
    }

    public int column(int entry) {
        return columns[entry];
    }

    public float value(int entry) {
        return values[entry];
    }

    /** Every entry's column. The array itself. */
    public int[] columns() {
        return columns;
    }

    /** Every entry's value. The array itself. */
    public float[] values() {
        return values;
    }

    /** How many entries each column has. */
    public int[] columnCounts() {
        int[] counts = new int[columnCount];
        for (int entry = 0; entry < size(); entry++) {
            counts[columns[entry]]++;
        }
        return counts;
    }

    /** Whether a row, whose columns must be in order, has this one. */
    public boolean has(int row, int column) {
        return Arrays.binarySearch(columns, start(row), end(row), column) >= 0;
    }

    /** The sum of the values. */
    public double sum() {
        double sum = 0;
        for (int entry = 0; entry < size(); entry++) {
            sum += values[entry];
        }
        return sum;
    }

    /** The sum of the squares of the values' distances from a centre. */
    public double squaredDistances(double centre) {
        double sum = 0;
        for (int entry = 0; entry < size(); entry++) {
            sum += (values[entry] - centre) * (values[entry] - centre);
        }
        return sum;
    }

    /** The same entries with other values. */
    public SparseRows withValues(float[] others) {
        return new SparseRows(starts, columns, others, columnCount);
    }

    /** The same entries with other numbers for their columns. */
    public SparseRows withColumns(int[] others) {
        return new SparseRows(starts, others, values, columnCount);
    }

    /** A copy of these rows, in this order. */
    public SparseRows select(int[] rows) {
        int size = Arrays.stream(rows).map(this::count).sum();
        SparseRows result = new SparseRows(new int[rows.length + 1], new int[size], new float[size], columnCount);
        for (int at = 0; at < rows.length; at++) {
            System.arraycopy(columns, start(rows[at]), result.columns, result.start(at), count(rows[at]));
            System.arraycopy(values, start(rows[at]), result.values, result.start(at), count(rows[at]));
            result.starts[at + 1] = result.start(at) + count(rows[at]);
        }
        return result;
    }

    /** The same shape with only some of the entries. */
    public SparseRows filter(IntPredicate keepEntry) {
        int kept = 0;
        for (int entry = 0, size = size(); entry < size; entry += Opaque.of(1)) {
            kept += keepEntry.test(entry) ? 1 : 0;
        }
        return kept == size() ? this : filter(keepEntry, kept);
    }

    private SparseRows filter(IntPredicate keepEntry, int kept) {
        SparseRows result = new SparseRows(new int[starts.length], new int[kept], new float[kept], columnCount);
        int next = 0;
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = start(row); entry < end(row); entry++) {
                if (keepEntry.test(entry)) {
                    result.columns[next] = columns[entry];
                    result.values[next++] = values[entry];
                }
            }
            result.starts[row + 1] = next;
        }
        return result;
    }

    public SparseRows transpose() {
        SparseRows result = new SparseRows(new int[columnCount + 1], new int[size()], new float[size()], rowCount());
        for (int entry = 0; entry < size(); entry++) {
            result.starts[columns[entry] + 1]++;
        }
        for (int column = 0; column < columnCount; column++) {
            result.starts[column + 1] += result.starts[column];
        }
        int[] next = Arrays.copyOf(result.starts, columnCount);
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = start(row); entry < end(row); entry++) {
                int to = next[columns[entry]]++;
                result.columns[to] = row;
                result.values[to] = values[entry];
            }
        }
        return result;
    }

    /** Row numbers, from 0 to the row count, that cut the matrix into runs of about equal work. */
    int[] cuts() {
        IntStream.Builder cuts = IntStream.builder().add(0);
        long work = 0;
        for (int row = 0; row < rowCount(); row++) {
            work += count(row) + ENTRIES_WORTH_A_ROW;
            if (work >= ENTRIES_PER_TASK || row == rowCount() - 1) {
                cuts.add(row + 1);
                work = 0;
            }
        }
        return cuts.build().toArray();
    }
}
