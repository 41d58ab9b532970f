package foldin.stream.source.record;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The way to a field: the names of fields, the keys of maps and the indexes of arrays, written with dots between. */
public record FieldPath(List<String> steps) {
    /** Each element of an array. In a path that describes a schema, also any key of a map. */
    static final String ANY = "*";

    static final FieldPath ROOT = new FieldPath(List.of());

    public static FieldPath parse(String text) {
        if (!text.matches("[^.\\s*]+(\\.([^.\\s*]+|\\*))*")) {
            throw new IllegalArgumentException("must be the path of a field, such as listener.id");
        }
        return ROOT.then(text);
    }

    FieldPath then(String more) {
        return new FieldPath(
                Stream.concat(steps.stream(), Stream.of(more.split("\\.", -1))).toList());
    }

    /** Whether it leads into the key or the headers, unless the value has a field of that name itself. */
    public boolean isOutsideValue() {
        return steps.get(0).equals(Document.OUTSIDE_VALUE);
    }

    /** The part of it up to its last star, which is empty if it has none. */
    public List<String> repeated() {
        return steps.subList(0, steps.lastIndexOf(ANY) + 1);
    }

    /** With these indexes in place of its first stars. */
    FieldPath at(List<Integer> indexes) {
        Iterator<Integer> next = indexes.iterator();
        return indexes.isEmpty()
                ? this
                : new FieldPath(steps.stream()
                        .map(step ->
                                step.equals(ANY) && next.hasNext() ? next.next().toString() : step)
                        .toList());
    }

    public boolean covers(FieldPath other) {
        return steps.size() == other.steps.size()
                && IntStream.range(0, steps.size())
                        .allMatch(
                                at -> steps.get(at).equals(ANY) || steps.get(at).equals(other.steps.get(at)));
    }

    /** The array index that a step stands for, or else one that no array has. */
    static int index(String step) {
        return step.matches("[0-9]{1,9}") ? Integer.parseInt(step) : Integer.MAX_VALUE;
    }

    @Override
    public String toString() {
        return String.join(".", steps);
    }
}
