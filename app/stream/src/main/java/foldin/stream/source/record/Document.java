package foldin.stream.source.record;

import foldin.serde.UnreadableRecordException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source's record, in whichever format. A value is a String, Boolean, Long, Double, BigDecimal or time, a List, or a Map by name.
 *
 * @param value null for a tombstone
 * @param outside gives the key and the headers, which are read only if a path asks for them
 * @param spellsNulls whether a null was written on purpose. Avro has to write one for each field that it leaves out
 * @param indexes what the stars of a path stand for
 */
public record Document(
        @Nullable Object value,
        Function<String, @Nullable Object> outside,
        boolean spellsNulls,
        List<Integer> indexes) {
    /** The first step of {@code kafka.key} and {@code kafka.headers.NAME}. */
    static final String OUTSIDE_VALUE = "kafka";

    static final String KEY = "key";
    static final String HEADERS = "headers";

    /** In Kafka Connect's JSON. A path may leave it out. */
    static final String PAYLOAD = "payload";

    private static final int MOST_ELEMENTS = 1000;
    private static final Object ABSENT = new Object();

    /** Null if the field, or one on the way to it, is null or absent. */
    public @Nullable Object at(FieldPath path) {
        Object found = find(path.at(indexes).steps());
        return ABSENT.equals(found) ? null : found;
    }

    /** Whether the field is there, even as null. */
    public boolean has(FieldPath path) {
        return !ABSENT.equals(find(path.at(indexes).steps()));
    }

    /** The values of all the elements, for a path with a star. Null if the array is null or absent. */
    public @Nullable Object all(FieldPath path) {
        return path.repeated().isEmpty()
                ? at(path)
                : elements(path)
                        .map(all -> all.stream().map(each -> each.at(path)).toList())
                        .orElse(null);
    }

    /** This record once for each element that a path's stars lead through. Empty if it has no such array. */
    public Optional<List<Document>> elements(FieldPath path) {
        List<String> steps = path.at(indexes).steps();
        int star = steps.indexOf(FieldPath.ANY);
        if (star < 0) {
            return Optional.of(List.of(this));
        }
        if (!(find(steps.subList(0, star)) instanceof List<?> array)) {
            return Optional.empty();
        }
        List<Document> all = new ArrayList<>();
        for (int index = 0; index < array.size(); index++) {
            List<Integer> deeper =
                    Stream.concat(indexes.stream(), Stream.of(index)).toList();
            new Document(value, outside, spellsNulls, deeper).elements(path).ifPresent(all::addAll);
            if (all.size() > MOST_ELEMENTS) {
                throw new UnreadableRecordException(path + " leads to more than " + MOST_ELEMENTS + " elements");
            }
        }
        return Optional.of(all);
    }

    /** The indexes of the arrays that a path goes through in this record. */
    public List<Integer> position(FieldPath path) {
        List<String> steps = path.at(indexes).steps();
        return IntStream.range(1, steps.size())
                .filter(at -> FieldPath.index(steps.get(at)) < Integer.MAX_VALUE
                        && find(steps.subList(0, at)) instanceof List)
                .mapToObj(at -> FieldPath.index(steps.get(at)))
                .toList();
    }

    /** The key's field at this path. The record's only id may also be the key itself, or its field of the path's last name. */
    public @Nullable Object inKey(FieldPath path, boolean onlyId) {
        Object key = outside.apply(KEY);
        Object found = find(key, path.steps());
        if (!ABSENT.equals(found)) {
            return found;
        }
        if (!onlyId) {
            return null;
        }
        return key instanceof Map ? child(key, path.steps().get(path.steps().size() - 1)) : key;
    }

    /** Whether it is one of Debezium's changes, whose row is whole. */
    public boolean isChange() {
        Object row = payload(value);
        return child(row, "op") instanceof String
                && row instanceof Map<?, ?> fields
                && (fields.containsKey("before") || fields.containsKey("after"));
    }

    /** Whether Debezium says that the row is gone: in its envelope, or in a row that it has unwrapped. */
    public boolean isDeletion() {
        Object row = payload(value);
        return (isChange() && "d".equals(child(row, "op"))) || "true".equals(String.valueOf(child(row, "__deleted")));
    }

    /** Whether it has no value, with or without Connect's envelope. */
    public boolean isTombstone() {
        return payload(value) == null;
    }

    private @Nullable Object find(List<String> steps) {
        Object found = find(value, steps);
        if (ABSENT.equals(found) && isEnvelope(value)) {
            found = find(payload(value), steps);
        }
        if (ABSENT.equals(found) && steps.size() > 1 && steps.get(0).equals(OUTSIDE_VALUE)) {
            found = find(outside.apply(steps.get(1)), steps.subList(2, steps.size()));
        }
        return found;
    }

    /** A name may itself hold dots, as in {"user.id": 7}, and then takes several steps. */
    private static @Nullable Object find(@Nullable Object node, List<String> steps) {
        if (steps.isEmpty()) {
            return node;
        }
        if (node instanceof List<?> list && FieldPath.index(steps.get(0)) < list.size()) {
            return find(list.get(FieldPath.index(steps.get(0))), steps.subList(1, steps.size()));
        }
        for (int taken = 1; node instanceof Map<?, ?> map && taken <= steps.size(); taken++) {
            String name = taken == 1 ? steps.get(0) : String.join(".", steps.subList(0, taken));
            Object found = map.containsKey(name) ? find(map.get(name), steps.subList(taken, steps.size())) : ABSENT;
            if (!ABSENT.equals(found)) {
                return found;
            }
        }
        return ABSENT;
    }

    private static boolean isEnvelope(@Nullable Object tree) {
        return tree instanceof Map<?, ?> map
                && map.size() == 2
                && map.containsKey("schema")
                && map.containsKey(PAYLOAD);
    }

    static @Nullable Object payload(@Nullable Object tree) {
        return isEnvelope(tree) ? child(tree, PAYLOAD) : tree;
    }

    static @Nullable Object child(@Nullable Object tree, String name) {
        return tree instanceof Map<?, ?> map ? map.get(name) : null;
    }

    public Set<Field> fields() {
        Set<Field> fields = new LinkedHashSet<>();
        if (isEnvelope(value)) {
            collect(payload(value), FieldPath.ROOT, fields);
        }
        collect(value, FieldPath.ROOT, fields);
        return fields;
    }

    private static void collect(@Nullable Object node, FieldPath path, Set<Field> fields) {
        fields.add(new Field(path, type(node)));
        if (node instanceof ConnectTypes.Counted) {
            fields.add(new Field(path, Field.Type.NUMBER));
        } else if (node instanceof List<?> list) {
            list.forEach(element -> collect(element, path.then(FieldPath.ANY), fields));
        } else if (node instanceof Map<?, ?> map) {
            map.forEach((name, child) -> collect(child, path.then(name.toString()), fields));
        }
    }

    private static Field.Type type(@Nullable Object node) {
        if (node == null || node instanceof String) {
            return node == null ? Field.Type.NULL : Field.Type.TEXT;
        }
        if (node instanceof Number || node instanceof Boolean) {
            return node instanceof Number ? Field.Type.NUMBER : Field.Type.BOOLEAN;
        }
        return node instanceof List || node instanceof Map ? Field.Type.STRUCTURE : Field.Type.TIME;
    }
}
