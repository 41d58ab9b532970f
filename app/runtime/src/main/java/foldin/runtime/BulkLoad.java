package foldin.runtime;

import static java.util.Objects.requireNonNullElse;

import foldin.files.InteractionTable;
import foldin.files.ItemFile;
import foldin.files.ItemInfo;
import foldin.files.Printable;
import foldin.files.ValueKind;
import foldin.recommend.ItemMetadata;
import foldin.recommend.action.Action;
import foldin.stream.admin.Deployment;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Event;
import foldin.stream.event.EventTimes;
import foldin.stream.event.InvalidFieldException;
import foldin.stream.event.ItemChange;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.TimeSource;
import foldin.stream.format.Packer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Items and interactions on their way into the service. Sending them again changes nothing.
 *
 * @param interaction makes the events of a row, from 0 to {@code rows}
 */
public record BulkLoad(ItemFile items, int rows, IntFunction<List<Event>> interaction) {
    private static final int BATCH = 20_000;

    /** One event for each rating, and for each type and time that is kept of plays. A missing time is epoch 0, so a file never beats a live event. */
    public static BulkLoad of(ItemFile items, @Nullable InteractionTable table) {
        items.items().forEach(item -> listing(item, true));
        if (table == null) {
            return new BulkLoad(items, 0, row -> {
                throw new IndexOutOfBoundsException(row);
            });
        }
        checkValues(table);
        String id = table.kind() == ValueKind.PLAYS ? digest(table) : "";
        return new BulkLoad(items, table.size(), row -> events(table, row, id));
    }

    /** Stands for all of the events, in any order. */
    String fingerprint() {
        long sum = 0;
        for (int row = 0; row < rows; row++) {
            for (Event event : interaction.apply(row)) {
                sum += UUID.nameUUIDFromBytes(new RekeyedEvent(event, 0, TimeSource.GIVEN, null).pack())
                        .getLeastSignificantBits();
            }
        }
        return rows + "-" + Long.toHexString(sum);
    }

    boolean hasInteractions() {
        return rows > 0;
    }

    /**
     * The file's changes to what is listed now. Each has the values of the other fields too, since the first release takes it for
     * a whole listing.
     *
     * @throws IllegalArgumentException if one would take an item out of limits
     */
    public List<ItemChange> itemsFor(Deployment deployment, Consumer<String> warnings) {
        Map<String, ItemMetadata> listed = items.items().isEmpty() ? Map.of() : deployment.catalogue();
        Map<List<String>, Set<String>> shared = new HashMap<>();
        Set<String> retyped = new TreeSet<>();
        List<ItemChange> changes = new ArrayList<>();
        for (ItemInfo given : items.items()) {
            ItemMetadata held = listed.getOrDefault(given.item(), ItemMetadata.UNLISTED);
            ItemInfo changed = items.applied(given, held);
            CatalogueItem all = listing(changed, !Boolean.FALSE.equals(changed.available()));
            CatalogueItem values = new CatalogueItem(
                    all.item(), all.title(), all.tags(), all.available(), given.description(), given.attributes());
            changes.add(new ItemChange(
                    values,
                    shared.computeIfAbsent(
                            fields(given, held),
                            fields -> ItemChange.of(values, fields, items.attributes())
                                    .fields())));
            given.attributes().values().forEach((name, value) -> {
                if (requireNonNullElse(held.attributes().get(name), value).kind() != value.kind()) {
                    retyped.add(name);
                }
            });
        }
        retyped.forEach(name -> warnings.accept("Some items' " + Printable.quoted(name)
                + " is of another kind in the file than it was. Conditions on the old kind fail for those."));
        return changes;
    }

    private List<String> fields(ItemInfo given, ItemMetadata held) {
        Map<String, Boolean> changed = Map.of(
                ItemChange.TITLE,
                items.hasTitles() && items.names(held),
                ItemChange.TAGS,
                items.hasTags() && items.names(held),
                ItemChange.DESCRIPTION,
                items.hasDescriptions(),
                ItemChange.AVAILABLE,
                given.available() != null);
        return ItemChange.FIELDS.stream()
                .filter(field -> changed.getOrDefault(field, false))
                .toList();
    }

    /** Hands over the rows from the given one on, a batch at a time. */
    public void sendInteractions(int from, Consumer<List<Event>> send) {
        for (long start = from; start < rows; start += BATCH) {
            send.accept(IntStream.range((int) start, (int) Math.min(rows, start + BATCH))
                    .mapToObj(interaction)
                    .flatMap(List::stream)
                    .toList());
        }
    }

    private static List<Event> events(InteractionTable table, int row, String digest) {
        String user = table.user(row);
        String item = table.item(row);
        if (table.kind() == ValueKind.RATINGS) {
            return List.of(new Event.Rated(
                    user, item, table.value(row), table.time(row).orElse(Action.NO_TIME)));
        }
        List<Action> actions = table.activity(row).actions();
        List<Event> events = new ArrayList<>();
        for (int at = actions.size() - 1; at >= 0; at--) {
            Action action = actions.get(at);
            String id = Event.Played.IMPORT_PREFIX
                    + digest
                    + (at == 0 ? "" : Event.Played.IMPORT_PART + String.valueOf(at));
            events.add(new Event.Played(user, item, action.count(), action.time(), id, action.type()));
        }
        return events;
    }

    /** Throws IllegalArgumentException, which names the item, if it is out of limits. */
    public static CatalogueItem listing(ItemInfo item, boolean available) {
        try {
            return new CatalogueItem(
                    item.item(), item.title(), item.tags(), available, item.description(), item.attributes());
        } catch (InvalidFieldException e) {
            throw new IllegalArgumentException("item " + Printable.quoted(item.item()) + ": its " + e.getMessage(), e);
        }
    }

    /** What the service would refuse is refused before anything is sent. */
    private static void checkValues(InteractionTable table) {
        long now = System.currentTimeMillis();
        for (int row = 0; row < table.size(); row++) {
            try {
                events(table, row, "").forEach(event -> EventTimes.checked(event.time(), now));
            } catch (InvalidFieldException e) {
                throw new IllegalArgumentException(
                        "user %s, item %s: the %s. Nothing was sent. Fix the file."
                                .formatted(
                                        Printable.quoted(table.user(row)),
                                        Printable.quoted(table.item(row)),
                                        e.getMessage()),
                        e);
            }
        }
    }

    /** Names the rows, whatever their order and the form of their file. Stored play ids depend on it. */
    private static String digest(InteractionTable table) {
        long high = 0;
        long low = 0;
        for (int row = 0; row < table.size(); row++) {
            UUID hash = UUID.nameUUIDFromBytes(new Packer()
                    .text(table.user(row))
                    .text(table.item(row))
                    .real(table.value(row))
                    .whole(table.time(row).orElse(0))
                    .done());
            high += hash.getMostSignificantBits();
            low += hash.getLeastSignificantBits();
        }
        return Long.toUnsignedString(high, Character.MAX_RADIX) + Long.toUnsignedString(low, Character.MAX_RADIX);
    }
}
