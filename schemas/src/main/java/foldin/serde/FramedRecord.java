package foldin.serde;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A key or a value that one of Confluent's serializers wrote.
 *
 * @param body what follows the schema's id. For Protobuf it starts with the indexes of the message
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FramedRecord(SchemaId schema, byte[] body) {
    /** Where a record has this header, its value's schema is named there, and not in front of the value. */
    public static final String VALUE_HEADER = "__value_schema_id";

    public static final String KEY_HEADER = "__key_schema_id";

    private static final int GUID_BYTES = 17;

    /** Throws {@link UnreadableRecordException}. */
    public static FramedRecord of(byte[] bytes, byte @Nullable [] header, @Nullable String subject) {
        byte[] all = header == null
                ? bytes
                : ByteBuffer.allocate(header.length + bytes.length)
                        .put(header)
                        .put(bytes)
                        .array();
        if (header != null && header.length >= GUID_BYTES && header[0] == 1) {
            ByteBuffer halves = ByteBuffer.wrap(header).position(1);
            return new FramedRecord(
                    new SchemaId(new UUID(halves.getLong(), halves.getLong()).toString(), subject),
                    Arrays.copyOfRange(all, GUID_BYTES, all.length));
        }
        return new FramedRecord(
                new SchemaId(String.valueOf(WireFormat.schemaId(all)), subject),
                Arrays.copyOfRange(all, WireFormat.HEADER_BYTES, all.length));
    }
}
