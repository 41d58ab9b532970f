package foldin.files.layout;

import foldin.files.ValueKind;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import foldin.files.sheet.Sheet;
import foldin.files.sheet.SingleUserRows;
import foldin.files.value.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lets the history of one person leave out the user: {@code item,rating}, {@code item,plays} or items alone. */
public final class SingleUserLayout {
    /** The id that such a history's user gets. */
    public static final String ID = "newcomer";

    private static final Pattern CODE = Pattern.compile("(?=.*\\d)[\\w:/-]+");

    private SingleUserLayout() {}

    /** A sheet that has users, and the options that fit its columns. */
    public record Supplied(Sheet sheet, ReadOptions options) {}

    /**
     * The sheet itself if it has users, and else one that has.
     *
     * @param unnamed what values are if no header says so
     */
    @SuppressWarnings("ReferenceEquality") // Whether it is the very sheet.
    public static Supplied supply(Sheet sheet, ReadOptions options, ValueKind unnamed) throws IOException {
        Sheet withUsers = sheet.head().isEmpty()
                        || options.wide() != null
                        || (!options.columns().isEmpty() && ColumnChoice.namesUser(options.columns()))
                ? sheet
                : withUsers(sheet, options.columns(), unnamed);
        return new Supplied(
                withUsers, withUsers == sheet ? options : options.with(ColumnChoice.afterUsers(options.columns())));
    }

    private static Sheet withUsers(Sheet sheet, List<String> columns, ValueKind unnamed) throws IOException {
        if (ColumnChoice.lacksUser(columns)) {
            Row names = Header.take(sheet, false);
            int usual = Header.usualSize(sheet.head());
            return new Sheet(
                    sheet.name(),
                    "",
                    new SingleUserRows(
                            sheet,
                            names == null
                                    ? IntStream.rangeClosed(1, usual)
                                            .mapToObj(at -> "column" + at)
                                            .toList()
                                    : names.texts(),
                            ID));
        }
        Row first = sheet.head().get(0);
        List<String> keys = ColumnRole.keys(first);
        if (isListOfTitles(sheet, keys)) {
            boolean headed = ColumnRole.ITEM.goesBy(String.join("", keys));
            sheet.skip(headed ? 1 : 0);
            return new Sheet(sheet.name(), "", SingleUserRows.ofLines(sheet, ID));
        }
        boolean namesItem = keys.stream().anyMatch(key -> ColumnRole.ITEM.goesBy(key) || key.equals("id"));
        boolean namesValue = keys.stream().anyMatch(ColumnRole::namesAValue);
        int width = Header.usualSize(sheet.head());
        List<String> header;
        if (ColumnRole.userIn(keys) >= 0) {
            return sheet;
        } else if (width <= 2
                ? namesItem || namesValue
                : (ColumnChoice.usesNames(columns) && !mayStartWithUsers(sheet, first, columns))
                        || (namesValue && leavesOutUser(sheet, keys))
                        || hasNoRoomForUsers(sheet, first)) {
            header = new ArrayList<>(first.texts());
            int item = ColumnRole.ITEM.columnIn(keys);
            if (keys.contains("id")
                    && item >= 0
                    && ColumnRole.TITLE.goesBy(keys.get(item))
                    && !repeats(sheet, keys.indexOf("id"), item)) {
                header.set(keys.indexOf("id"), "item");
            }
            sheet.skip(1);
        } else if (width == 1) {
            header = List.of("item");
        } else if (width == 2 && Header.mostly(sheet.sample(1), Numbers::isNumber)) {
            header = List.of("item", unnamed.column());
        } else {
            return sheet;
        }
        return new Sheet(sheet.name(), "", new SingleUserRows(sheet, header, ID));
    }

    /** Whether nothing says what the first column holds, and its cells repeat. */
    private static boolean mayStartWithUsers(Sheet sheet, Row names, List<String> columns) {
        String name = names.text(0);
        List<String> cells = sheet.sample(0);
        return columns.stream().noneMatch(choice -> choice.endsWith(name))
                && Stream.of(ColumnRole.values())
                        .noneMatch(role -> role.goesBy(ColumnRole.key(name)) || role.isMentionedIn(name))
                && Set.copyOf(cells).size() < cells.size();
    }

    /** Whether it has items, and each column's name says that it holds something else than users. */
    private static boolean hasNoRoomForUsers(Sheet sheet, Row names) {
        List<String> keys = ColumnRole.keys(names);
        return ColumnRole.ITEM.columnIn(keys) >= 0
                && IntStream.range(0, keys.size())
                        .allMatch(column -> (!keys.get(column).equals("name")
                                        && !ColumnRole.USER.isMentionedIn(names.text(column))
                                        && Stream.of(ColumnRole.values())
                                                .anyMatch(role -> role.goesBy(keys.get(column))
                                                        || (role != ColumnRole.TITLE
                                                                && role.isMentionedIn(names.text(column)))))
                                || (keys.get(column).endsWith("played")
                                        && Header.mostly(sheet.sample(column), Numbers::isNumber)));
    }

    /** Spaces separate cells only under a header, or where rows are even and have a column of numbers or of codes. */
    private static boolean isListOfTitles(Sheet sheet, List<String> keys) {
        if (!sheet.head().get(0).isSplitAtSpaces()
                || (ColumnRole.ITEM.columnIn(keys) >= 0
                        && (ColumnRole.USER.columnIn(keys) >= 0 || keys.stream().anyMatch(ColumnRole::namesAValue)))) {
            return false;
        }
        int width = Header.usualSize(sheet.head());
        long even = sheet.head().stream().filter(row -> row.size() == width).count();
        return 3 * even <= 2L * sheet.head().size()
                || IntStream.range(1, Math.min(width, 100))
                        .noneMatch(column -> Header.mostly(
                                sheet.sample(column),
                                cell -> Numbers.isNumber(cell)
                                        || CODE.matcher(cell).matches()));
    }

    /** Whether there is an item, and each column before it is known to hold something else than users. */
    private static boolean leavesOutUser(Sheet sheet, List<String> keys) {
        int item = ColumnRole.ITEM.columnIn(keys);
        return item >= 0
                && IntStream.range(0, item).allMatch(column -> {
                    String key = keys.get(column);
                    if (key.equals("name") || key.equals("id")) {
                        return !repeats(sheet, column, item);
                    }
                    return key.equals("year")
                            || Header.isIndex(key)
                            || Stream.of(ColumnRole.values()).anyMatch(role -> role.goesBy(key));
                });
    }

    /** A person's name or id stands beside many items, and an item's own beside one, but for the odd remake. */
    private static boolean repeats(Sheet sheet, int column, int item) {
        return 10L * Set.copyOf(sheet.sample(column)).size()
                < 9L * Set.copyOf(sheet.sample(item)).size();
    }
}
