package foldin.files.layout;

import foldin.files.FileException;
import foldin.files.Printable;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import foldin.files.sheet.Sheet;
import foldin.files.value.Numbers;
import foldin.files.value.Times;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a matrix from a table with a row per interaction, and refuses one that could be read in two ways. */
final class MatrixDetector {
    private static final int SAMPLED_COLUMNS = 50;
    private static final List<String> FILLERS = List.of("0", "-1", "99", "-99", "999", "-999", "9999");

    private final Sheet sheet;
    private final Row header;
    private final ReadOptions options;
    private final List<String> keys;
    private final int ids;

    private MatrixDetector(Sheet sheet, Row header, ReadOptions options) {
        this.sheet = sheet;
        this.header = header;
        this.options = options;
        keys = ColumnRole.keys(header);
        ids = Header.isIndex(keys.get(0))
                        && keys.size() > 2
                        && ColumnRole.namesAnId(keys.get(1))
                        && keys.get(1).length() > 1
                ? 1
                : 0;
    }

    /** The matrix, or null if the sheet is none. */
    static Layout.@Nullable Matrix find(Sheet sheet, Row header, ReadOptions options) {
        MatrixDetector found = new MatrixDetector(sheet, header, options);
        if (options.wide() == null && !found.looksLikeOne()) {
            return null;
        }
        ReadOptions.Wide rows = options.wide() != null ? options.wide() : found.rows();
        found.requireDistinctColumns();
        found.requireKnownGaps();
        return new Layout.Matrix(header, found.ids, rows);
    }

    private boolean looksLikeOne() {
        List<String> others = keys.subList(ids + 1, keys.size());
        List<String> telling = others.stream()
                .filter(key -> key.length() > 1 || others.size() < 5)
                .toList();
        List<String> down = sheet.sample(ids);
        long known = ColumnRole.OF_INTERACTIONS.stream()
                .filter(role -> role.columnIn(telling) >= 0)
                .count();
        // Among hundreds of titles, one may well be "Time" or "Stars".
        return others.size() >= 2
                && known <= others.size() / SAMPLED_COLUMNS
                && !down.isEmpty()
                && down.stream().distinct().count() == down.size()
                && sampledColumns().allMatch(this::holdsSmallNumbersOrNothing);
    }

    private ReadOptions.Wide rows() {
        boolean userRows = ColumnRole.USER.goesBy(keys.get(ids));
        // A few named columns without a gap may as well be an item, a value and a time.
        boolean unclear = keys.size() - ids <= 4 && !hasGaps() && !Numbers.isNumber(header.text(ids + 1));
        if (unclear || !ColumnRole.namesAnId(keys.get(ids))) {
            throw new FileException(sheet.name() + " may be a matrix. If it is, say what its rows are with --wide users"
                    + " or --wide items. If not, pass --columns.");
        }
        return userRows ? ReadOptions.Wide.USERS : ReadOptions.Wide.ITEMS;
    }

    private void requireDistinctColumns() {
        if (sampledColumns().mapToObj(header::text).anyMatch(cell -> cell.matches("-?\\d+[.,]\\d*[1-9]\\d*|-\\d+"))) {
            throw new FileException(sheet.place(header.line())
                    + " holds values, and a matrix needs a header of ids. Add that first row.");
        }
        if (SpreadsheetTotals.isLabel(header, header.width() - 1)) {
            throw new FileException(sheet.name() + " ends with a column of totals. Remove it.");
        }
        Set<String> seen = new HashSet<>();
        for (int column = ids + 1; column < header.width(); column++) {
            if (!header.isEmpty(column) && !seen.add(header.text(column))) {
                throw new FileException(sheet.place(header.line()) + " has " + Printable.quoted(header.text(column))
                        + " twice. A matrix needs a first row of distinct ids.");
            }
        }
    }

    /** Nobody rates everything. In a matrix without a gap, some number stands for no value. */
    private void requireKnownGaps() {
        if (!options.missing().isEmpty() || hasGaps()) {
            return;
        }
        List<String> cells =
                cells().map(cell -> cell.replaceFirst("[.,]0+$", "")).toList();
        for (String filler : FILLERS) {
            boolean settled = filler.equals("0") && options.kind() != null;
            if (!settled && 4 * cells.stream().filter(filler::equals).count() > cells.size()) {
                throw new FileException(sheet.name() + " has no empty cell, and many that hold " + filler
                        + ". If that means no value, pass --missing " + filler + ". If it is a value, pass "
                        + (filler.equals("0") ? "--kind ratings or --kind plays." : "--missing NA."));
            }
        }
    }

    private boolean hasGaps() {
        return cells().anyMatch(
                        cell -> Numbers.isMissing(cell) || options.missing().contains(cell));
    }

    private Stream<String> cells() {
        return sheet.head().stream().limit(200).flatMap(row -> sampledColumns().mapToObj(row::text));
    }

    private IntStream sampledColumns() {
        return IntStream.range(ids + 1, Math.min(header.width(), SAMPLED_COLUMNS));
    }

    private boolean holdsSmallNumbersOrNothing(int column) {
        List<String> cells = sheet.sample(column);
        return cells.stream().allMatch(Numbers::isMissing)
                || Header.mostly(cells, cell -> Numbers.isNumber(cell) && !Times.isTime(cell));
    }
}
