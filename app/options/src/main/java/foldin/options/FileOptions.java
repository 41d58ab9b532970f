package foldin.options;

import foldin.files.InteractionTable;
import foldin.files.ItemFile;
import foldin.files.ValueKind;
import foldin.files.layout.ColumnChoice;
import foldin.files.layout.ReadOptions;
import foldin.files.read.InteractionReader;
import foldin.files.read.ItemReader;
import foldin.files.read.PairReader;
import foldin.files.value.Numbers;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads users' files, and the reading itself. A name may be a folder or "-". */
public final class FileOptions extends CommandSupport {
    @Option(
            names = "--columns",
            paramLabel = "LIST",
            description = "What the file's columns are: in order (item,user,_,rating,time), or by name"
                    + " (user=reviewer,plays=n).")
    private @Nullable String columns;

    @Option(
            names = "--kind",
            paramLabel = "ratings|plays|actions",
            description = "What the values are. Actions are plays with types.")
    private @Nullable RowKind kind;

    @Option(names = "--wide", paramLabel = "users|items", description = "The file is a matrix with these in its rows.")
    private ReadOptions.@Nullable Wide wide;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            split = ",",
            description = "What stands for no value, besides an empty cell, NA, NaN and null.")
    private @Nullable List<String> missing;

    @Option(
            names = "--date-format",
            paramLabel = "FORMAT",
            description = "dmy, mdy, seconds, millis, or a pattern such as dd/MM/yyyy.")
    private @Nullable String dateFormat;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark, which settles 1.234.")
    private Numbers.@Nullable Decimal decimal;

    @Option(names = "--skip-bad-rows", description = "Count bad rows and go on, and do not stop at the first.")
    private boolean skipBadRows;

    /** The interactions of all the files, one row per pair. What was detected goes to standard error. */
    public InteractionTable read(List<String> files) {
        return InteractionReader.read(files, options(), err()::println);
    }

    /** The same for files of any size, as {@link InteractionReader#readInBatches} describes. */
    public void readInBatches(List<String> files, int rows, Consumer<InteractionTable> batches) {
        InteractionReader.readInBatches(files, options(), rows, err()::println, batches);
    }

    /** The same for a history, which may leave out the user. {@code unnamed} is what such a file's values are. */
    public InteractionTable readHistory(String file, ValueKind unnamed) {
        return InteractionReader.readHistory(file, given(), unnamed, err()::println);
    }

    /** Listings. Of the options, only {@code --skip-bad-rows} applies. */
    public ItemFile readItems(String file) {
        return ItemReader.read(file, skipBadRows, err()::println);
    }

    /** Streams user,item rows in order, unmerged, with their other columns. */
    public void readPairs(List<String> files, PairReader.Handler handler) {
        PairReader.read(files, options(), err()::println, handler);
    }

    public boolean asksForActions() {
        return kind == RowKind.ACTIONS;
    }

    public ReadOptions options() {
        ReadOptions options = given();
        require(!ColumnChoice.lacksUser(options.columns()), ColumnChoice.NEEDS_IDS);
        return options;
    }

    private ReadOptions given() {
        try {
            return new ReadOptions(
                    columns == null ? List.of() : List.of(columns.strip().split("\\s*,\\s*")),
                    kind == null ? null : kind.valueKind(),
                    wide,
                    missing == null ? List.of() : missing,
                    dateFormat,
                    decimal,
                    skipBadRows);
        } catch (IllegalArgumentException wrong) {
            throw wrongCall(wrong.getMessage());
        }
    }
}
