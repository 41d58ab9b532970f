package foldin.stream.source.record;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Avro values as trees, read by the schema that they were written with. */
final class AvroValues {
    private static final String CONNECT_NAME = "connect.name";
    private static final int UUID_BYTES = 16;

    /** How often a type is followed into itself when fields are listed. */
    private static final int RECURSIONS = 2;

    private AvroValues() {}

    static @Nullable Object tree(@Nullable Object value, Schema declared) {
        if (value == null) {
            return null;
        }
        Schema schema = declared.isUnion()
                ? declared.getTypes().get(GenericData.get().resolveUnion(declared, value))
                : declared;
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        if (value instanceof GenericRecord record) {
            if (isScaledDecimal(schema)
                    && record.get("value") instanceof ByteBuffer digits
                    && record.get("scale") instanceof Integer scale) {
                return ConnectTypes.decimal(Utils.toArray(digits), scale);
            }
            schema.getFields()
                    .forEach(field -> fields.put(field.name(), tree(record.get(field.pos()), field.schema())));
            return fields;
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> fields.put(key.toString(), tree(each, schema.getValueType())));
            return fields;
        }
        return value instanceof List<?> list
                ? list.stream().map(each -> tree(each, schema.getElementType())).toList()
                : plain(value, schema);
    }

    private static boolean isScaledDecimal(Schema schema) {
        return schema.getFullName().equals(ConnectTypes.SCALED_DECIMAL)
                && schema.getField("value") != null
                && schema.getField("scale") != null;
    }

    static Set<Field> fields(Schema schema) {
        Set<Field> fields = new LinkedHashSet<>();
        collect(schema, FieldPath.ROOT, new ArrayList<>(), fields);
        return fields;
    }

    private static void collect(Schema schema, FieldPath path, List<String> within, Set<Field> fields) {
        if (schema.isUnion()) {
            schema.getTypes().forEach(branch -> collect(branch, path, within, fields));
            return;
        }
        if (schema.getType() != Schema.Type.NULL) {
            fields.add(new Field(path, type(schema)));
        }
        if (ConnectTypes.isTime(schema.getProp(CONNECT_NAME))) {
            fields.add(new Field(path, Field.Type.TIME));
        }
        if (schema.getType() == Schema.Type.MAP) {
            collect(schema.getValueType(), path.then(FieldPath.ANY), within, fields);
        } else if (schema.getType() == Schema.Type.ARRAY) {
            collect(schema.getElementType(), path.then(FieldPath.ANY), within, fields);
        } else if (schema.getType() == Schema.Type.RECORD
                && Collections.frequency(within, schema.getFullName()) < RECURSIONS) {
            within.add(schema.getFullName());
            schema.getFields().forEach(field -> collect(field.schema(), path.then(field.name()), within, fields));
            within.remove(within.size() - 1);
        }
    }

    private static Field.Type type(Schema schema) {
        return switch (schema.getType()) {
            case INT, LONG -> timeUnit(schema) == null ? Field.Type.NUMBER : Field.Type.TIME;
            case FLOAT, DOUBLE -> Field.Type.NUMBER;
            case BYTES, FIXED ->
                schema.getLogicalType() instanceof LogicalTypes.Decimal ? Field.Type.NUMBER : Field.Type.TEXT;
            case STRING, ENUM -> Field.Type.TEXT;
            case BOOLEAN -> Field.Type.BOOLEAN;
            default -> isScaledDecimal(schema) ? Field.Type.NUMBER : Field.Type.STRUCTURE;
        };
    }

    private static Object plain(Object value, Schema schema) {
        return switch (schema.getType()) {
            case INT, LONG -> whole(((Number) value).longValue(), schema);
            // By way of its digits, so that 4.1f is 4.1.
            case FLOAT -> Double.valueOf(value.toString());
            case DOUBLE, BOOLEAN -> value;
            case STRING, ENUM -> value.toString();
            case FIXED -> binary(((GenericFixed) value).bytes(), schema);
            default -> binary(Utils.toArray((ByteBuffer) value), schema);
        };
    }

    private static Object whole(long number, Schema schema) {
        TimeUnit unit = timeUnit(schema);
        return unit == null
                ? ConnectTypes.whole(number, schema.getProp(CONNECT_NAME))
                : Instant.ofEpochMilli(unit.toMillis(number));
    }

    private static Object binary(byte[] bytes, Schema schema) {
        if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
            return ConnectTypes.decimal(bytes, decimal.getScale());
        }
        if (logicalName(schema).equals("uuid") && bytes.length == UUID_BYTES) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            return new UUID(halves.getLong(), halves.getLong()).toString();
        }
        return HexFormat.of().formatHex(bytes);
    }

    private static @Nullable TimeUnit timeUnit(Schema schema) {
        return switch (logicalName(schema)) {
            case "date" -> TimeUnit.DAYS;
            case "timestamp-millis", "local-timestamp-millis" -> TimeUnit.MILLISECONDS;
            case "timestamp-micros", "local-timestamp-micros" -> TimeUnit.MICROSECONDS;
            case "timestamp-nanos", "local-timestamp-nanos" -> TimeUnit.NANOSECONDS;
            default -> null;
        };
    }

    private static String logicalName(Schema schema) {
        return Objects.requireNonNullElse(schema.getProp(LogicalType.LOGICAL_TYPE_PROP), "");
    }
}
