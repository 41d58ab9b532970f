package foldin.stream.source.record;

import java.util.Locale;

/** A field that a schema or a record has, and one type of value that it can hold. */
public record Field(FieldPath path, Type type) {
    public enum Type {
        TEXT,
        NUMBER,
        BOOLEAN,
        TIME,
        /** A record, a map or an array. */
        STRUCTURE,
        /** Seen only as null, so of any type. */
        NULL;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
