package foldin.files.layout;

import foldin.files.FileException;
import foldin.files.Printable;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import foldin.files.sheet.Sheet;
import foldin.files.value.Numbers;
import foldin.recommend.attribute.Attributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an item file keeps each part of a listing. A column that it lacks is -1.
 *
 * @param flags columns of 0 and 1, each of which is named after the tag that it gives
 * @param attributes by name, the further columns
 * @param leftOut how many more columns there are than an item may have attributes
 */
public record ItemLayout(
        @Nullable Row header,
        int width,
        int item,
        int title,
        List<Integer> tags,
        List<Integer> flags,
        int description,
        int available,
        Map<String, Integer> attributes,
        int leftOut) {
    /** How RecBole ends the name of a column of words with spaces between. */
    private static final String TOKENS = ":token_seq";

    private static final int LEAST_FLAGS = 3;
    private static final List<String> BITS = List.of("0", "1");

    private static final List<String> AVAILABLE = List.of("available", "isavailable");

    private ItemLayout(@Nullable Row header, int width, int item, int title, List<Integer> tags, List<Integer> flags) {
        this(header, width, item, title, tags, flags, -1, -1, Map.of(), 0);
    }

    /** Leaves the sheet at its first row of data. */
    public static ItemLayout of(Sheet sheet) {
        Row header = Header.take(sheet, false);
        ItemLayout layout =
                header == null ? byContent(sheet, null) : byName(sheet, header).withFurtherColumns(sheet, header);
        boolean ofInteractions = header != null && ColumnRole.USER.columnIn(ColumnRole.keys(header)) >= 0;
        boolean hasMore = !layout.attributes.isEmpty() || layout.available >= 0;
        if (layout.title < 0 && layout.tags.isEmpty() && (ofInteractions || !hasMore)) {
            throw new FileException(
                    sheet.name() + " has neither titles nor tags. Give it a header such as item,title,tags.");
        }
        return layout;
    }

    /** A title or tags that were told by their content stay attributes too, under their own names. */
    private ItemLayout withFurtherColumns(Sheet sheet, Row names) {
        List<String> keys = ColumnRole.keys(names);
        int availability = IntStream.range(0, keys.size())
                .filter(column -> column != item && AVAILABLE.contains(keys.get(column)))
                .findFirst()
                .orElse(-1);
        int text = keys.indexOf("description");
        Map<String, Integer> further = new LinkedHashMap<>();
        int skipped = Math.max(0, names.size() - keys.size());
        for (int column = 0; column < keys.size(); column++) {
            String key = keys.get(column);
            boolean taken = column == item
                    || column == availability
                    || column == text
                    || (column == title && ColumnRole.TITLE.goesBy(key))
                    || ColumnRole.TAGS.goesBy(key)
                    || names.text(column).equals("class" + TOKENS);
            if (!taken && !(Header.isIndex(key) && (names.isEmpty(column) || Header.counts(sheet.sample(column))))) {
                String name = names.text(column)
                        .replaceAll("^attributes\\.|:(token|float)(_seq)?$", "")
                        .replaceAll("[,*\\p{Cntrl}]", " ")
                        .strip();
                boolean kept = further.size() < Attributes.MOST
                        && Attributes.nameProblem(name).isEmpty()
                        && further.putIfAbsent(name.intern(), column) == null;
                skipped += kept ? 0 : 1;
            }
        }
        List<Integer> otherFlags =
                flags.stream().filter(column -> column != availability).toList();
        return new ItemLayout(header, width, item, title, tags, otherFlags, text, availability, further, skipped);
    }

    /** Whether the header names neither titles nor tags, so that any that it has were told by their content. */
    public boolean isGuessed() {
        return header != null
                && ColumnRole.keys(header).stream()
                        .noneMatch(key -> ColumnRole.TITLE.goesBy(key) || ColumnRole.TAGS.goesBy(key));
    }

    /** The title. If it is the last column, it takes in the cells that its unquoted delimiters split off. */
    public String titleOf(Row row) {
        if (title == width - 1 && row.width() > width) {
            return row.text(title, row.width() - 1);
        }
        row.requireWidth(item + 1, width);
        return title < 0 ? "" : row.text(title);
    }

    /** A cell of tags, with | in place of the spaces if its name says that those part them. */
    public String tagsOf(Row row, int column) {
        return header != null && header.text(column).endsWith(TOKENS)
                ? row.text(column).replace(' ', '|')
                : row.text(column);
    }

    /** The names of the flags that the row has set. */
    public Stream<String> flagsOf(Row row) {
        return header == null
                ? Stream.of()
                : flags.stream().filter(column -> row.text(column).equals("1")).map(header::text);
    }

    public String describe() {
        return (header == null ? "no header; " : "") + "item = " + Header.label(header, item)
                + (title < 0 ? "" : ", title = " + Header.label(header, title))
                + (tags.isEmpty() ? "" : ", tags = ")
                + tags.stream().map(column -> Header.label(header, column)).collect(Collectors.joining(" and "))
                + (flags.isEmpty() ? "" : ", tags = " + flags.size() + " columns of 0 and 1")
                + (isGuessed() && title >= 0 ? " (a guess, for the items that have no title)" : "")
                + (description < 0 ? "" : ", description = " + Header.label(header, description))
                + (available < 0 ? "" : ", available = " + Header.label(header, available))
                + (leftOut == 0
                        ? ""
                        : "; " + Printable.count(leftOut, "column") + " left out, since an item has at most "
                                + Attributes.MOST + " attributes, with distinct names of at most 64 characters");
    }

    private static ItemLayout byName(Sheet sheet, Row header) {
        List<String> keys = ColumnRole.keys(header);
        int title = ColumnRole.TITLE.columnIn(keys);
        List<Integer> tags = IntStream.range(0, keys.size())
                .filter(column -> ColumnRole.TAGS.goesBy(keys.get(column))
                        || header.text(column).equals("class" + TOKENS))
                .boxed()
                .toList();
        if (title < 0 && tags.isEmpty()) {
            return byContent(sheet, header);
        }
        List<String> free = new ArrayList<>(keys);
        if (title >= 0) {
            free.set(title, "");
        }
        // In id,title,artist_id the artist only describes the item. In id,movieId,title the id is a row's number.
        int item = ColumnRole.ITEM.columnIn(free);
        boolean ownId = item >= 0
                && keys.get(item).endsWith("id")
                && !ColumnRole.namesAGroupOf(keys.get(item), title < 0 ? "" : keys.get(title));
        if (item < 0 || (keys.contains("id") && !ownId)) {
            item = keys.contains("id") ? keys.indexOf("id") : keys.get(0).isEmpty() && keys.size() > 2 ? 1 : 0;
        }
        return new ItemLayout(
                header, header.size(), item, title, tags, tags.isEmpty() ? flags(sheet, header, item) : List.of());
    }

    private static List<Integer> flags(Sheet sheet, Row header, int item) {
        List<Integer> flags = IntStream.range(0, Math.min(header.size(), 1000))
                .filter(column -> column != item && !header.isEmpty(column))
                .filter(column -> sheet.head().stream().allMatch(row -> BITS.contains(row.text(column))))
                .boxed()
                .toList();
        return flags.size() < LEAST_FLAGS ? List.of() : flags;
    }

    private static boolean mayBeText(Sheet sheet, @Nullable Row header, int column) {
        return (header == null || !AVAILABLE.contains(ColumnRole.key(header.text(column))))
                && Header.mostly(
                        sheet.sample(column),
                        cell -> !Numbers.isNumber(cell) && (header == null || !cell.matches("(?i)true|false|yes|no")));
    }

    /** The id, perhaps a year, then the title, and last perhaps the tags. */
    private static ItemLayout byContent(Sheet sheet, @Nullable Row header) {
        int usual = header != null ? header.size() : Header.usualSize(sheet.head());
        int title = IntStream.range(1, Math.min(usual, 100))
                .filter(column -> mayBeText(sheet, header, column))
                .findFirst()
                .orElse(-1);
        // A column of tags has a delimiter before it in every row. The commas of titles come and go.
        boolean ragged = header == null
                && sheet.head().stream().anyMatch(row -> row.size() == title + 1)
                && sheet.sample(title + 1).stream().noneMatch(cell -> cell.contains("|"));
        int width = ragged ? title + 1 : usual;
        boolean tagged = title >= 0
                && width == title + 2
                && mayBeText(sheet, header, title + 1)
                && Header.mostly(sheet.sample(title + 1), cell -> !cell.contains("://"));
        return new ItemLayout(header, width, 0, title, tagged ? List.of(title + 1) : List.of(), List.of());
    }
}
