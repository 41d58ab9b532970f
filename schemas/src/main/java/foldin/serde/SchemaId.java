package foldin.serde;

import org.jspecify.annotations.Nullable;

/**
 * How a record names its schema.
 *
 * @param value a number, or a GUID
 * @param subject the one that it was written under, if that is known. It decides the context in which a number counts
 */
public record SchemaId(String value, @Nullable String subject) {
    static SchemaId of(int number) {
        return new SchemaId(String.valueOf(number), null);
    }

    boolean isGuid() {
        return value.length() > String.valueOf(Integer.MIN_VALUE).length();
    }

    @Override
    public String toString() {
        return value;
    }
}
