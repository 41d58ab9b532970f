package foldin.files.read;

import static foldin.files.InteractionTable.NO_TIME;
import static foldin.files.Printable.count;

import foldin.als.Limits;
import foldin.files.FileException;
import foldin.files.InteractionTable;
import foldin.files.Printable;
import foldin.files.ReadSummary;
import foldin.files.ValueKind;
import foldin.files.input.Inputs;
import foldin.files.input.WantedContents;
import foldin.files.layout.Layout;
import foldin.files.layout.LayoutDetector;
import foldin.files.layout.ReadOptions;
import foldin.files.layout.SingleUserLayout;
import foldin.files.sheet.BadCell;
import foldin.files.sheet.Row;
import foldin.files.sheet.Sheet;
import foldin.files.value.IdIndex;
import foldin.files.value.Numbers;
import foldin.files.value.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Reads ratings or plays from files in any of the forms that {@code docs/files.md} lists. */
public final class InteractionReader {
    private static final int DESCRIBED_FILES = 5;

    private final ReadOptions options;
    private final Consumer<String> notes;
    private final BadRows badRows;
    private final Times times;
    /** Pairs of a row and its time if the month comes first, for the dates read while that is unknown. */
    private final LongColumn undecided = new LongColumn();

    private TableBuilder table = new TableBuilder();
    private int batchRows = Integer.MAX_VALUE;
    private Consumer<InteractionTable> batches = batch -> {};
    private String firstUndecided = "";
    private @Nullable ValueKind kind;
    private String kindFile = "";
    private Layout.@Nullable Columns firstColumns;
    private String firstFile = "";
    private int files;
    private long missing;
    private final Map<String, Long> skipped = new TreeMap<>();

    private InteractionReader(ReadOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = note -> notes.accept(Printable.line(note));
        this.badRows = new BadRows(options.skipBadRows(), this.notes);
        this.times = new Times(options.dateFormat());
        this.kind = options.kind();
    }

    /**
     * Reads all the files into one table, which is never empty.
     *
     * @param files files, folders, or {@code -} for standard input
     * @param notes takes lines that say what was detected, merged and skipped
     * @throws FileException if a file is unreadable or ambiguous, or has a bad row
     */
    public static InteractionTable read(List<String> files, ReadOptions options, Consumer<String> notes) {
        return FileException.withinMemory(
                files,
                () -> new InteractionReader(options, notes)
                        .readAll(files, sheet -> new SingleUserLayout.Supplied(sheet, options)));
    }

    /**
     * Reads files that need not fit in the heap, as tables of about so many rows. A pair may come again in a later
     * table. What the files leave open, the kind of the values and the order of a date, is settled by the first table.
     */
    public static void readInBatches(
            List<String> files,
            ReadOptions options,
            int rows,
            Consumer<String> notes,
            Consumer<InteractionTable> batches) {
        InteractionReader reader = new InteractionReader(options, notes);
        AtomicLong kept = new AtomicLong();
        reader.batchRows = rows;
        reader.batches = batch -> {
            if (kept.getAndAdd(batch.size()) == 0) {
                reader.warnOfIds(batch);
            }
            batches.accept(batch);
        };
        Inputs.forEachSheet(
                files, WantedContents.INTERACTIONS, reader.notes, sheet -> reader.readSheet(sheet, options));
        InteractionTable last = reader.takeTable();
        String losses = reader.losses(last.kind(), new ReadSummary(0, reader.missing, 0, reader.badRows.count()));
        if (kept.get() + last.size() == 0) {
            throw new FileException(String.join(", ", files) + " has no interactions." + losses);
        }
        reader.batches.accept(last);
        reader.notes.accept("Read " + count(reader.files, "file") + "." + losses);
    }

    /** Reads a file that may leave out the user, as {@link SingleUserLayout} describes. */
    public static InteractionTable readHistory(
            String file, ReadOptions options, ValueKind unnamed, Consumer<String> notes) {
        return new InteractionReader(options, notes)
                .readAll(List.of(file), sheet -> SingleUserLayout.supply(sheet, options, unnamed));
    }

    /** The rows since the last table. */
    private InteractionTable takeTable() {
        settleDates();
        if (kind == null && table.size() > 0) {
            KindGuess guess = KindGuess.of(table.size(), table::value);
            notes.accept(guess.note());
            kind = guess.kind();
            kindFile = firstFile;
        }
        if (kind == ValueKind.RATINGS
                && options.missing().isEmpty()
                && KindGuess.hasUnratedMark(table.size(), table::value)) {
            notes.accept("Warning: -1 stands apart from the other ratings. If it means unrated, pass --missing=-1.");
        }
        InteractionTable result = table.build(kind == null ? ValueKind.RATINGS : kind, missing, badRows.count());
        table = new TableBuilder();
        return result;
    }

    private void endBatchIfFull() {
        if (table.size() >= batchRows) {
            batches.accept(takeTable());
        }
    }

    private void warnOfIds(InteractionTable rows) {
        IdWarnings.give("user", rows.users(), notes);
        IdWarnings.give("item", rows.items(), notes);
    }

    private InteractionTable readAll(List<String> names, IOFunction<Sheet, SingleUserLayout.Supplied> withUsers) {
        Inputs.forEachSheet(names, WantedContents.INTERACTIONS, notes, sheet -> {
            SingleUserLayout.Supplied supplied = withUsers.apply(sheet);
            readSheet(supplied.sheet(), supplied.options());
        });
        InteractionTable result = takeTable();
        String losses = losses(result.kind(), result.summary());
        if (result.size() == 0) {
            throw new FileException(String.join(", ", names) + " has no interactions." + losses);
        }
        warnOfIds(result);
        notes.accept("Kept " + count(result.size(), result.kind() == ValueKind.PLAYS ? "play count" : "rating") + " of "
                + count(result.users().size(), "user") + " and "
                + count(result.items().size(), "item")
                + (files > 1 ? " from " + count(files, "file") : "") + "." + losses);
        return result;
    }

    private void readSheet(Sheet sheet, ReadOptions chosen) throws IOException {
        if (sheet.head().isEmpty()) {
            notes.accept(sheet.name() + " is empty.");
            return;
        }
        Layout layout = LayoutDetector.ofInteractions(sheet, chosen);
        String detected = layout.describe();
        if (layout instanceof Layout.Columns columns) {
            detected += readColumns(sheet, columns);
        } else if (layout instanceof Layout.Matrix matrix) {
            readMatrix(sheet, matrix);
            endBatchIfFull();
        } else {
            agreeOnKind(sheet, ValueKind.PLAYS);
            badRows.forEachRow(sheet, row -> {
                for (int cell = 1; cell < row.width(); cell++) {
                    table.add(table.users.indexOf(row, 0), table.items.indexOf(row, cell), 0, 1, NO_TIME);
                }
                endBatchIfFull();
            });
        }
        if (files++ < DESCRIBED_FILES) {
            notes.accept(sheet.name() + ": " + sheet.format() + "; " + detected + ".");
            if (options.kind() == null && layout instanceof Layout.Columns columns && columns.hasUnnamedCounts()) {
                notes.accept(
                        "The rows have types, so their values are read as counts. If they are ratings, pass --kind ratings.");
            }
            if (options.dateFormat() != null && !(layout instanceof Layout.Columns columns && columns.time() >= 0)) {
                notes.accept("Warning: --date-format is ignored for " + sheet.name() + ": no column of times was found."
                        + " Name one with --columns time=NAME or time=NUMBER.");
            }
        }
    }

    private String readColumns(Sheet sheet, Layout.Columns columns) throws IOException {
        agreeOnColumns(sheet, columns);
        agreeOnKind(sheet, columns.kind());
        Numbers numbers =
                new Numbers(options.decimal(), options.missing(), kind, sheet.sample(columns.value()), sheet.typed());
        times.begin(sheet.sample(columns.time()));
        badRows.forEachRow(sheet, row -> {
            if (columns.holdsData(row)) {
                String reason = columns.skips(row);
                if (reason == null) {
                    readRow(sheet, row, columns, numbers);
                } else {
                    skipped.merge(reason, 1L, Long::sum);
                }
            }
        });
        return numbers.describe() + (columns.time() < 0 ? "" : times.describe());
    }

    private void readRow(Sheet sheet, Row row, Layout.Columns columns, Numbers numbers) {
        double value = columns.value() < 0 ? 1 : checkedValue(numbers, row, columns.value());
        boolean typed = columns.type() >= 0 && columns.kind() == ValueKind.PLAYS;
        if (Double.isNaN(value) && typed) {
            // A purchase has a quantity, and a view has none.
            value = 1;
        }
        if (Double.isNaN(value)) {
            missing++;
            return;
        }
        int type = !typed ? 0 : table.types.indexOf(row, columns.type());
        int user = table.users.indexOf(row, columns.user());
        int item = table.items.indexOf(row, columns.item());
        long time = columns.time() < 0 ? NO_TIME : times.parse(row, columns.time(), columns.clock());
        if (time != NO_TIME && times.ifMonthFirst() != time) {
            if (firstUndecided.isEmpty() && times.isAmbiguous()) {
                firstUndecided = sheet.place(row.line()) + ": " + Printable.quoted(row.text(columns.time()));
            }
            undecided.add(table.size());
            undecided.add(times.ifMonthFirst());
        }
        table.add(user, item, type, value, time);
        endBatchIfFull();
    }

    private void readMatrix(Sheet sheet, Layout.Matrix matrix) throws IOException {
        sheet.needEveryColumn();
        Row header = matrix.header();
        boolean userRows = matrix.rows() == ReadOptions.Wide.USERS;
        IdIndex down = userRows ? table.users : table.items;
        IdIndex across = userRows ? table.items : table.users;
        List<String> sample = new ArrayList<>();
        for (int column = matrix.ids() + 1; column < header.width() && sample.size() < 10_000; column++) {
            sample.addAll(sheet.sample(column));
        }
        Numbers numbers = new Numbers(options.decimal(), options.missing(), kind, sample, sheet.typed());
        int[] ids = new int[header.width()];
        Arrays.fill(ids, -1);
        double[] values = new double[header.width()];
        badRows.forEachRow(sheet, row -> {
            row.requireWidth(0, header.width());
            int id = down.indexOf(row, matrix.ids());
            // The whole row is checked before any of it is kept.
            for (int column = matrix.ids() + 1; column < values.length; column++) {
                values[column] = checkedValue(numbers, row, column);
                if (ids[column] < 0 && !Double.isNaN(values[column])) {
                    ids[column] = across.indexOf(header, column);
                }
            }
            for (int column = matrix.ids() + 1; column < values.length; column++) {
                if (!Double.isNaN(values[column])) {
                    table.add(userRows ? id : ids[column], userRows ? ids[column] : id, 0, values[column], NO_TIME);
                }
            }
        });
    }

    /** The cell's number, or NaN if it has none. */
    private double checkedValue(Numbers numbers, Row row, int column) {
        double value = numbers.parse(row, column);
        if (Double.isNaN(value) || value == 0) {
            return value + 0.0; // Turns -0 into 0.
        }
        var problem = kind == ValueKind.PLAYS ? Limits.countProblem(value) : Limits.ratingProblem(value);
        if (problem.isPresent()) {
            throw new BadCell(numbers.noun() + " " + Printable.quoted(row.text(column)) + " " + problem.get());
        }
        return value;
    }

    /** Each file is understood by itself, which must not hide that files do not belong together. */
    private void agreeOnColumns(Sheet sheet, Layout.Columns columns) {
        if (firstColumns == null) {
            firstColumns = columns;
            firstFile = sheet.name();
        } else if (columns.mayContinue(firstColumns)) {
            throw new FileException(sheet.name() + " has no header, and may have the columns of " + firstFile
                    + " or the usual ones. Say which, as in --columns item,user,rating.");
        } else if ((columns.value() < 0) != (firstColumns.value() < 0) && options.kind() == null) {
            throw new FileException("Only one of " + firstFile + " and " + sheet.name() + " has values. Read them"
                    + " apart, or pass --kind plays to count a row without a value as one play.");
        }
    }

    private void agreeOnKind(Sheet sheet, @Nullable ValueKind named) {
        if (options.kind() != null || named == null || named == kind) {
            return;
        }
        if (kind != null) {
            throw new FileException(kindFile + " and " + sheet.name() + " hold different kinds of value, ratings and"
                    + " plays. Read them apart, or pass --kind to take both as one kind.");
        }
        for (int row = 0; named == ValueKind.PLAYS && row < table.size(); row++) {
            if (table.value(row) < 0) {
                throw new FileException(sheet.name() + " holds plays, but an earlier file has negative values."
                        + " Read them apart, or pass --kind ratings.");
            }
        }
        kind = named;
        kindFile = sheet.name();
    }

    private void settleDates() {
        if (times.isAmbiguous()) {
            throw new FileException(firstUndecided + " may have the day or the month first, and no other date tells."
                    + " Pass --date-format dmy or --date-format mdy.");
        }
        for (int at = 0; times.order() == Times.Order.MONTH_FIRST && at < undecided.size(); at += 2) {
            table.setTime((int) undecided.get(at), undecided.get(at + 1));
        }
        undecided.clear();
    }

    private String losses(ValueKind kind, ReadSummary summary) {
        String rule = kind == ValueKind.PLAYS ? " (plays add up)." : " (the latest rating counts).";
        return (summary.merged() > 0 ? " Merged " + count(summary.merged(), "repeated row") + rule : "")
                + (summary.missing() > 0 ? " Skipped " + count(summary.missing(), "row") + " without a value." : "")
                + (summary.zeros() > 0 ? " Skipped " + count(summary.zeros(), "row") + " of zero plays." : "")
                + skipped.entrySet().stream()
                        .map(rows -> " Skipped " + count(rows.getValue(), "row") + " " + rows.getKey() + ".")
                        .collect(Collectors.joining())
                + (summary.bad() > 0 ? " Skipped " + count(summary.bad(), "bad row") + "." : "");
    }
}
