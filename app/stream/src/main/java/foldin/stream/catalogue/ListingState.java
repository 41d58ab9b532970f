package foldin.stream.catalogue;

import static java.util.Objects.requireNonNull;

import foldin.recommend.ItemMetadata;
import foldin.recommend.attribute.Attributes;
import foldin.stream.event.CatalogueInput;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.ItemChange;
import foldin.stream.event.Timing;
import foldin.stream.format.Packer;
import foldin.stream.format.Unpacker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the writes to one item add up to. Each field is that of the latest write to name it, and a whole listing or a deletion
 * names them all. So two states add up to the same in either order.
 *
 * @param whole the latest whole listing or deletion, or null if there have been only changes
 * @param deletion whether that is a deletion
 * @param changed by field, a change that is later than that
 */
public record ListingState(
        CatalogueItem fields, @Nullable WriteOrigin whole, boolean deletion, Map<String, WriteOrigin> changed) {
    /** Removed attributes are remembered too, so that an older write cannot bring them back. */
    private static final int MOST_CHANGED = 2 * Attributes.MOST + ItemChange.FIELDS.size();

    public ListingState {
        changed = Map.copyOf(changed);
    }

    static ListingState of(CatalogueInput input, int partition, long offset, @Nullable Timing timing) {
        CatalogueItem blank = new CatalogueItem(input.item(), null, List.of(), true);
        if (input instanceof ItemChange change) {
            CatalogueItem fields = change.applyTo(blank);
            WriteOrigin origin = new WriteOrigin(partition, offset, timing, !fields.available());
            return new ListingState(
                    fields,
                    null,
                    false,
                    change.fields().stream().collect(Collectors.toMap(field -> field, field -> origin)));
        }
        return input instanceof CatalogueItem item
                ? new ListingState(item, new WriteOrigin(partition, offset, timing, !item.available()), false, Map.of())
                : new ListingState(blank, new WriteOrigin(partition, offset, timing, true), true, Map.of());
    }

    /** A later change brings a deleted item back only if it gives it a title, which a late price does not. */
    public boolean isDeleted() {
        return deletion && fields.title() == null;
    }

    public ItemMetadata metadata() {
        return isDeleted() ? ItemMetadata.DELETED : fields.metadata();
    }

    /** When the oldest write that still stands was taken in, or 0 if that is not known. */
    long since() {
        return Stream.concat(Stream.ofNullable(whole), changed.values().stream())
                .map(WriteOrigin::timing)
                .mapToLong(timing -> timing == null ? 0 : timing.now())
                .min()
                .orElse(0);
    }

    ListingState restored() {
        Map<String, WriteOrigin> moved = new HashMap<>(changed);
        moved.replaceAll((field, origin) -> origin.restored());
        return new ListingState(fields, whole == null ? null : whole.restored(), deletion, moved);
    }

    /** Whether it is just what the first release writes. */
    boolean isOfFirstRelease() {
        return whole != null && whole.timing() == null && changed.isEmpty();
    }

    ListingState plus(ListingState next) {
        boolean replaced = next.whole != null && next.whole.beats(whole);
        ListingState base = replaced ? next : this;
        ListingState other = replaced ? this : next;
        Map<String, WriteOrigin> latest = new HashMap<>(base.changed);
        Set<String> won = new HashSet<>();
        other.changed.forEach((field, origin) -> {
            WriteOrigin held = base.changed.getOrDefault(field, base.whole);
            if (origin.beats(held) && !(field.equals(ItemChange.AVAILABLE) && origin.spares(held))) {
                won.add(field);
            }
        });
        if (new ItemChange(other.fields, won)
                .applyTo(base.fields.attributes())
                .problem()
                .isPresent()) {
            // Changes that crossed are each within the limits, and together are not.
            won.retainAll(ItemChange.FIELDS);
        }
        won.forEach(field -> latest.put(field, requireNonNull(other.changed.get(field))));
        CatalogueItem merged = new ItemChange(other.fields, won).applyTo(base.fields);
        ItemChange.attributesAmong(latest.keySet())
                .filter(name -> merged.attributes().get(name) == null)
                .sorted()
                .limit(Math.max(0, latest.size() - MOST_CHANGED))
                .toList()
                .forEach(name -> latest.remove(ItemChange.ATTRIBUTE + name));
        return new ListingState(merged, base.whole, base.deletion, latest);
    }

    /** The fields that the first release knows. */
    void packStart(Packer out) {
        out.text(fields.item())
                .optionalText(fields.title())
                .list(fields.tags(), out::text)
                .flag(fields.available() && !isDeleted());
    }

    static CatalogueItem unpackStart(Unpacker in) {
        return new CatalogueItem(in.text(), in.optionalText(), in.list(in::text), in.flag());
    }

    void packRest(Packer out) {
        out.flag(fields.available()).optionalText(fields.description());
        out.list(
                fields.attributes().plain().entrySet(),
                attribute -> pack(attribute.getValue(), out.text(attribute.getKey())));
        out.list(Stream.ofNullable(whole).toList(), origin -> origin.pack(out)).flag(deletion);
        Map<WriteOrigin, List<String>> byWrite = new LinkedHashMap<>();
        new TreeMap<>(changed)
                .forEach((field, origin) -> byWrite.computeIfAbsent(origin, first -> new ArrayList<>())
                        .add(field));
        out.list(byWrite.entrySet(), write -> write.getKey().pack(out).list(write.getValue(), out::text));
    }

    static ListingState unpackRest(CatalogueItem start, Unpacker in) {
        boolean available = in.flag();
        String description = in.optionalText();
        Map<String, Object> attributes = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            attributes.put(in.text(), value(in));
        }
        WriteOrigin whole =
                in.list(() -> WriteOrigin.unpack(in)).stream().findFirst().orElse(null);
        boolean deletion = in.flag();
        Map<String, WriteOrigin> changed = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            WriteOrigin origin = WriteOrigin.unpack(in);
            in.list(in::text).forEach(field -> changed.put(field, origin));
        }
        return new ListingState(
                new CatalogueItem(
                        start.item(), start.title(), start.tags(), available, description, Attributes.of(attributes)),
                whole,
                deletion,
                changed);
    }

    private static Packer pack(Object plain, Packer out) {
        if (plain instanceof Number number) {
            return out.tag('n').real(number.doubleValue());
        }
        if (plain instanceof Boolean flag) {
            return out.tag('b').flag(flag);
        }
        return plain instanceof List<?> list
                ? out.tag('l').list(list, text -> out.text((String) text))
                : out.tag('t').text((String) plain);
    }

    private static Object value(Unpacker in) {
        char kind = in.tag();
        return switch (kind) {
            case 'n' -> in.real();
            case 'b' -> in.flag();
            case 'l' -> in.list(in::text);
            case 't' -> in.text();
            default -> throw CatalogueRecord.FORMAT.unknownKind(kind);
        };
    }
}
