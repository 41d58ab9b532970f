package foldin.stream.source;

import foldin.stream.source.record.Document;
import java.util.List;
import java.util.stream.Stream;

/** A source's filter. */
interface Condition {
    boolean holds(Document document);

    /** Its comparisons. */
    Stream<FieldComparison> leaves();

    /** One comparison may have a bare word and any path. More are written in CEL. */
    static Condition parse(String text) {
        return FieldComparison.parse(text).map(Condition.class::cast).orElseGet(() -> ConditionParser.parse(text));
    }

    /** All of its parts must hold, or else one. */
    record Joined(boolean all, List<Condition> parts) implements Condition {
        @Override
        public boolean holds(Document document) {
            return all
                    ? parts.stream().allMatch(part -> part.holds(document))
                    : parts.stream().anyMatch(part -> part.holds(document));
        }

        @Override
        public Stream<FieldComparison> leaves() {
            return parts.stream().flatMap(Condition::leaves);
        }
    }

    record Not(Condition inner) implements Condition {
        @Override
        public boolean holds(Document document) {
            return !inner.holds(document);
        }

        @Override
        public Stream<FieldComparison> leaves() {
            return inner.leaves();
        }
    }
}
