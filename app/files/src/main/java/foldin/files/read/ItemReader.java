package foldin.files.read;

import foldin.files.FileException;
import foldin.files.ItemFile;
import foldin.files.ItemInfo;
import foldin.files.Printable;
import foldin.files.input.Inputs;
import foldin.files.input.WantedContents;
import foldin.files.layout.ItemLayout;
import foldin.files.sheet.BadCell;
import foldin.files.sheet.ColumnRole;
import foldin.files.sheet.Row;
import foldin.files.value.IdIndex;
import foldin.files.value.Numbers;
import foldin.recommend.ItemMetadata;
import foldin.recommend.attribute.Attributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads items' listings. Of several rows for one item, the last value of each column counts, and the tags add up. */
public final class ItemReader {
    private static final Set<String> NO_TAG = Set.of("", "(no genres listed)", "\\N", "NULL", "NA", "N/A");
    private static final Pattern NAMES = Pattern.compile("[\"']name[\"']:\\s*([\"'])(.*?)\\1\\s*[,}]");
    private static final Pattern LIST_QUOTES = Pattern.compile("^['\"]|['\"]$");

    private static final Map<String, Boolean> AVAILABILITY = Map.of(
            "y",
            true,
            "t",
            true,
            "instock",
            true,
            "available",
            true,
            "n",
            false,
            "f",
            false,
            "outofstock",
            false,
            "unavailable",
            false);

    private ItemReader() {}

    /**
     * The items in the order of the file.
     *
     * @throws FileException if the file is unreadable, has a bad row or has no item
     */
    public static ItemFile read(String file, boolean skipBadRows, Consumer<String> notes) {
        return FileException.withinMemory(List.of(file), () -> readAll(file, skipBadRows, notes));
    }

    private static ItemFile readAll(String file, boolean skipBadRows, Consumer<String> notes) {
        Consumer<String> printable = note -> notes.accept(Printable.line(note));
        BadRows badRows = new BadRows(skipBadRows, printable);
        List<ItemInfo> items = new ArrayList<>();
        Map<String, Integer> places = new HashMap<>();
        AttributeTable table = new AttributeTable(printable);
        List<ItemLayout> layouts = new ArrayList<>();
        Set<String> warnings = new TreeSet<>();
        Inputs.forEachSheet(List.of(file), WantedContents.ITEMS, printable, sheet -> {
            if (!sheet.head().isEmpty()) {
                ItemLayout layout = ItemLayout.of(sheet);
                layouts.add(layout);
                badRows.forEachRow(sheet, row -> {
                    ItemInfo info = readRow(row, layout, warnings);
                    int place = places.computeIfAbsent(info.item(), first -> items.size());
                    if (place == items.size()) {
                        items.add(info);
                    } else {
                        items.set(place, merge(items.get(place), info));
                    }
                    table.add(place, row, layout, sheet.typed());
                });
                printable.accept(sheet.name() + ": " + sheet.format() + "; " + layout.describe() + ".");
            }
        });
        if (items.isEmpty()) {
            throw new FileException(file + " has no items.");
        }
        IntFunction<Attributes> attributes = table.finish(warnings);
        List<ItemInfo> all = IntStream.range(0, items.size())
                .mapToObj(place -> {
                    ItemInfo info = items.get(place);
                    return new ItemInfo(
                            info.item(),
                            info.title(),
                            info.tags(),
                            info.description(),
                            attributes.apply(place),
                            info.available());
                })
                .toList();
        warnings.forEach(printable);
        notes.accept("Kept " + Printable.count(items.size(), "item") + "."
                + (badRows.count() > 0 ? " Skipped " + Printable.count(badRows.count(), "bad row") + "." : ""));
        return new ItemFile(
                all,
                layouts.stream().anyMatch(layout -> layout.title() >= 0),
                layouts.stream()
                        .anyMatch(layout ->
                                !layout.tags().isEmpty() || !layout.flags().isEmpty()),
                layouts.stream().anyMatch(layout -> layout.description() >= 0),
                table.names(),
                layouts.stream().anyMatch(ItemLayout::isGuessed));
    }

    private static ItemInfo readRow(Row row, ItemLayout layout, Set<String> warnings) {
        String title = layout.titleOf(row);
        if (row.swallowedRows(layout.title(), title)) {
            throw new BadCell("the title has a quote that is not closed on its line");
        }
        List<String> tags = Stream.concat(
                        layout.tags().stream()
                                .flatMap(column -> splitList(layout.tagsOf(row, column), row.isList(column))),
                        layout.flagsOf(row))
                .distinct()
                .toList();
        String description = layout.description() < 0 ? "" : row.text(layout.description());
        if (description.length() > ItemMetadata.LONGEST_TEXT) {
            warnings.add(
                    "Some descriptions are cut, since one has at most " + ItemMetadata.LONGEST_TEXT + " characters.");
            description = description.substring(0, description.offsetByCodePoints(ItemMetadata.LONGEST_TEXT, -1));
        }
        String availability = layout.available() < 0 ? "" : row.text(layout.available());
        Boolean available = available(availability);
        if (available == null && !Numbers.isMissing(availability)) {
            warnings.add("Some values of available are neither true nor false, and change nothing.");
        }
        return new ItemInfo(
                IdIndex.checked("item", row, layout.item()),
                title.isEmpty() ? null : title,
                tags,
                description.isEmpty() ? null : description,
                Attributes.NONE,
                available);
    }

    /** A number is a count of what is in stock. */
    private static @Nullable Boolean available(String cell) {
        if (Numbers.isMissing(cell)) {
            return null;
        }
        return Optional.ofNullable(AttributeTable.flag(cell))
                .or(() -> Optional.of(cell)
                        .filter(Numbers::isNumber)
                        .map(count -> Numbers.column(List.of(count), false)[0] > 0))
                .or(() -> Optional.ofNullable(AVAILABILITY.get(ColumnRole.key(cell))))
                .orElse(null);
    }

    /** Takes {@code a|b}, {@code a;b}, {@code a, b}, {@code ['a', 'b']}, and the names in a list of objects. */
    static Stream<String> splitList(String cell, boolean piped) {
        if (cell.startsWith("[{")) {
            return NAMES.matcher(cell).results().map(name -> name.group(2));
        }
        boolean list = !piped && cell.startsWith("[") && cell.endsWith("]");
        String text = list ? cell.substring(1, cell.length() - 1) : cell;
        String separator = piped || text.contains("|") ? "\\|" : text.contains(";") ? ";" : ",";
        return Arrays.stream(text.split(separator))
                .map(String::strip)
                .map(tag -> list ? LIST_QUOTES.matcher(tag).replaceAll("") : tag)
                .filter(tag -> !NO_TAG.contains(tag));
    }

    private static ItemInfo merge(ItemInfo earlier, ItemInfo later) {
        return new ItemInfo(
                earlier.item(),
                later.title() == null ? earlier.title() : later.title(),
                Stream.concat(earlier.tags().stream(), later.tags().stream())
                        .distinct()
                        .toList(),
                later.description() == null ? earlier.description() : later.description(),
                Attributes.NONE,
                later.available() == null ? earlier.available() : later.available());
    }
}
