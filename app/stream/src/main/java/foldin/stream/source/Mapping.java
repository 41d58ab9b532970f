package foldin.stream.source;

import static java.util.Objects.requireNonNull;

import foldin.recommend.action.Action;
import foldin.serde.UnreadableRecordException;
import foldin.stream.event.CatalogueInput;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Event;
import foldin.stream.event.EventTimes;
import foldin.stream.event.Input;
import foldin.stream.event.ItemChange;
import foldin.stream.event.ItemDeletion;
import foldin.stream.event.Submission;
import foldin.stream.event.TimeSource;
import foldin.stream.kafka.RawRecord;
import foldin.stream.source.record.Conversions;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.FieldPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which fields of a source's records make an event or a listing. It throws {@link UnreadableRecordException} if a field is missing or
 * of the wrong type, and {@link InvalidFieldException} if the result is out of limits.
 *
 * @param parts has all that the kind needs
 * @param whole whether a listing replaces the one before it, or changes only the fields that it has
 */
record Mapping(
        SourceKind kind,
        Map<Part, Selector> parts,
        Map<String, Selector> attributes,
        boolean whole,
        @Nullable Condition filter) {
    private static final String NO_ID = "is neither text nor an exact whole number";
    private static final String NO_NUMBER = "is not a finite number";

    /** The record once for each event that it holds, whether the filter takes it or not. */
    List<Document> split(Document document) {
        List<FieldPath> repeated = Stream.of(Part.ITEM, Part.USER)
                .flatMap(part -> Stream.ofNullable(parts.get(part)))
                .flatMap(selector -> selector.paths().stream())
                .filter(path -> !path.repeated().isEmpty())
                .toList();
        List<List<Document>> arrays = repeated.stream()
                .flatMap(path -> document.elements(path).stream())
                .toList();
        // An empty array gives way to the next path, as Avro has one in each record that has no lines.
        boolean stands = arrays.isEmpty()
                || Stream.of(Part.ITEM, Part.USER)
                        .flatMap(part -> Stream.ofNullable(parts.get(part)))
                        .allMatch(selector -> selector.in(document).isPresent());
        return arrays.stream()
                .filter(elements -> !elements.isEmpty())
                .findFirst()
                .orElse(stands ? List.of(document) : List.of());
    }

    boolean takes(Document document) {
        return filter == null || filter.holds(document);
    }

    /** The record gives the time if no field does. */
    long time(Document document, RawRecord record, long now) {
        return EventTimes.of(
                record,
                read(document, Part.TIME, Conversions::time, "is neither an ISO 8601 time nor a number")
                        .orElse(record.timestamp()),
                now);
    }

    Submission read(Document document, long time) {
        Input input = switch (kind) {
            case RATINGS -> new Event.Rated(id(document, Part.USER), id(document, Part.ITEM), value(document), time);
            case PLAYS, ACTIONS ->
                new Event.Played(
                        id(document, Part.USER),
                        id(document, Part.ITEM),
                        value(document),
                        time,
                        eventId(document),
                        kind == SourceKind.PLAYS ? Action.PLAY : id(document, Part.TYPE),
                        read(document, Part.LIST, Conversions::id, NO_ID)
                                .filter(list -> !list.isEmpty())
                                .orElse(null),
                        read(document, Part.PRICE, Conversions::amount, NO_NUMBER)
                                .orElse(null));
            case ITEMS -> listing(document);
            case REMOVALS -> new Event.Removed(id(document, Part.USER), id(document, Part.ITEM), time);
            case ERASURES -> new Event.Erased(id(document, Part.USER), time);
            case MERGES -> new Event.Merged(id(document, Part.USER), id(document, Part.INTO), time);
        };
        return new Submission(input, time, TimeSource.GIVEN);
    }

    /** What takes back a deleted row. Empty if the record does not say which. */
    Optional<Submission> deletion(Document document, long time) {
        Function<Part, Optional<String>> id = part -> requireNonNull(parts.get(part))
                .inDeleted(document, kind == SourceKind.ITEMS)
                .flatMap(Conversions::id);
        return id.apply(Part.ITEM)
                .<Input>flatMap(item -> kind == SourceKind.ITEMS
                        ? Optional.of(unlisting(item))
                        : id.apply(Part.USER).map(user -> new Event.Removed(user, item, time)))
                .map(input -> new Submission(input, time, TimeSource.GIVEN));
    }

    /** Only a title brings a deleted listing back. So a source without titles, such as a table of prices, takes back just its own fields. */
    private CatalogueInput unlisting(String item) {
        return whole || parts.containsKey(Part.TITLE)
                ? new ItemDeletion(item)
                : ItemChange.of(
                        new CatalogueItem(item, null, List.of(), false),
                        parts.keySet().stream()
                                .map(Part::key)
                                .filter(ItemChange.FIELDS::contains)
                                .toList(),
                        attributes.keySet());
    }

    private double value(Document document) {
        if (!parts.containsKey(Part.VALUE)) {
            return 1;
        }
        Optional<Double> value = read(document, Part.VALUE, Conversions::amount, NO_NUMBER);
        // A purchase has a quantity, and a view has none.
        return kind == SourceKind.ACTIONS
                ? value.orElse(1.0)
                : value.orElseThrow(() -> misfit(Part.VALUE, "is null or absent"));
    }

    /** A record's id covers all its events, so each after the first gets its place added. An element's own id stands as it is. */
    private @Nullable String eventId(Document document) {
        Function<Part, List<Integer>> position = part -> requireNonNull(parts.get(part))
                .pathIn(document)
                .map(document::position)
                .orElse(List.of());
        return read(document, Part.ID, Conversions::id, NO_ID)
                .map(id -> {
                    List<Integer> place = position.apply(Part.ITEM);
                    boolean stands =
                            place.stream().allMatch(index -> index == 0) || place.equals(position.apply(Part.ID));
                    return stands
                            ? id
                            : id + place.stream().map(index -> "#" + index).collect(Collectors.joining());
                })
                .orElse(null);
    }

    private CatalogueInput listing(Document document) {
        Map<String, @Nullable Object> given = new HashMap<>();
        attributes.forEach((name, selector) -> {
            if (names(document, selector)) {
                given.put(
                        name,
                        selector.allIn(document)
                                .map(value -> Conversions.attribute(value)
                                        .orElseThrow(() -> new UnreadableRecordException("attribute." + name + " ("
                                                + selector + ") is no number, text, boolean, time or list")))
                                .orElse(null));
            }
        });
        Optional<Boolean> available =
                read(document, Part.AVAILABLE, Conversions::flag, "is neither true, false nor a count");
        CatalogueItem item = new CatalogueItem(
                id(document, Part.ITEM),
                read(document, Part.TITLE, Conversions::text, "is not text").orElse(null),
                Optional.ofNullable(parts.get(Part.TAGS))
                        .flatMap(tags -> tags.allIn(document))
                        .map(tags -> Conversions.texts(tags)
                                .orElseThrow(() -> misfit(Part.TAGS, "is neither text nor an array of texts")))
                        .orElse(List.of()),
                available.orElse(true),
                read(document, Part.DESCRIPTION, Conversions::text, "is not text")
                        .orElse(null),
                CatalogueItem.attributesOf(given));
        List<String> fields = Stream.of(Part.TITLE, Part.TAGS, Part.AVAILABLE, Part.DESCRIPTION)
                .filter(part -> part == Part.AVAILABLE
                        ? available.isPresent()
                        : parts.containsKey(part) && names(document, parts.get(part)))
                .map(Part::key)
                .toList();
        return whole ? item : ItemChange.of(item, fields, given.keySet());
    }

    /** Whether the record sets a field, or clears it. */
    private static boolean names(Document document, Selector selector) {
        return selector.allIn(document).isPresent()
                || ((document.spellsNulls() || document.isChange())
                        && selector.paths().stream().anyMatch(document::has));
    }

    private String id(Document document, Part part) {
        return read(document, part, Conversions::id, NO_ID).orElseThrow(() -> misfit(part, "is null or absent"));
    }

    /** Empty if the part has no field, or that is null or absent. */
    private <T> Optional<T> read(
            Document document, Part part, Function<Object, Optional<T>> convert, String otherwise) {
        return Optional.ofNullable(parts.get(part))
                .flatMap(selector -> selector.in(document))
                .map(value -> convert.apply(value).orElseThrow(() -> misfit(part, otherwise)));
    }

    private UnreadableRecordException misfit(Part part, String problem) {
        return new UnreadableRecordException(part.key() + " (" + parts.get(part) + ") " + problem);
    }
}
