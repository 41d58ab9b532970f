package foldin.stream.source.record;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import foldin.serde.FramedRecord;
import foldin.serde.UnreadableRecordException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Protobuf messages as trees. Empty text is absent, since proto3 cannot tell the two apart. A number that was not written is 0. */
final class ProtobufValues {
    private ProtobufValues() {}

    /** The body starts with the way to its message in the file: a count and so many indexes, or 0 for the first. */
    static @Nullable Object tree(FileDescriptor file, FramedRecord record) {
        try {
            CodedInputStream in = CodedInputStream.newInstance(record.body());
            int depth = in.readSInt32();
            Descriptor type = file.getMessageTypes().get(depth == 0 ? 0 : in.readSInt32());
            for (int level = 1; level < depth; level++) {
                type = type.getNestedTypes().get(in.readSInt32());
            }
            return message(DynamicMessage.newBuilder(type).mergeFrom(in).buildPartial());
        } catch (IOException
                | IndexOutOfBoundsException
                | DateTimeException
                | ArithmeticException
                | ClassCastException e) {
            throw new UnreadableRecordException("the record does not fit its schema, " + record.schema());
        }
    }

    private static @Nullable Object message(Message message) {
        Descriptor type = message.getDescriptorForType();
        IntFunction<Object> field = number -> message.getField(type.findFieldByNumber(number));
        IntToLongFunction whole = number -> ((Number) field.apply(number)).longValue();
        if (type.getFile().getName().equals("google/protobuf/wrappers.proto")) {
            return value(field.apply(1), type.findFieldByNumber(1));
        }
        return switch (type.getFile().getName().contains("/") ? type.getFullName() : "") {
            case "google.protobuf.Timestamp" ->
                Instant.ofEpochMilli(Instant.ofEpochSecond(whole.applyAsLong(1), whole.applyAsLong(2))
                        .toEpochMilli());
            case "google.protobuf.Struct", "google.protobuf.ListValue" -> field(message, type.findFieldByNumber(1));
            case "google.protobuf.Value" ->
                message.getAllFields().keySet().stream()
                        .filter(set -> set.getNumber() > 1)
                        .findFirst()
                        .map(set -> field(message, set))
                        .orElse(null);
            case "google.type.Date" ->
                // A part may be left out, as the day of a card's expiry is.
                IntStream.rangeClosed(1, 3).mapToLong(whole).anyMatch(part -> part == 0)
                        ? null
                        : LocalDate.of((int) whole.applyAsLong(1), (int) whole.applyAsLong(2), (int)
                                        whole.applyAsLong(3))
                                .atStartOfDay()
                                .toInstant(ZoneOffset.UTC);
            case "google.type.Money" ->
                BigDecimal.valueOf(whole.applyAsLong(2)).add(BigDecimal.valueOf(whole.applyAsLong(3), 9));
            case "confluent.type.Decimal" ->
                ConnectTypes.decimal(((ByteString) field.apply(1)).toByteArray(), (int) whole.applyAsLong(3));
            default -> {
                Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                type.getFields().forEach(each -> fields.put(each.getName(), field(message, each)));
                yield fields;
            }
        };
    }

    private static @Nullable Object field(Message message, FieldDescriptor field) {
        Object value = message.getField(field);
        if (!(value instanceof List<?> list)) {
            return (field.hasPresence() ? message.hasField(field) : !value.equals("")) ? value(value, field) : null;
        }
        if (!field.isMapField()) {
            return list.isEmpty()
                    ? null
                    : list.stream().map(each -> value(each, field)).toList();
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        List<FieldDescriptor> parts = field.getMessageType().getFields();
        list.forEach(entry -> entries.put(
                String.valueOf(field((Message) entry, parts.get(0))), field((Message) entry, parts.get(1))));
        return entries;
    }

    private static @Nullable Object value(Object value, FieldDescriptor field) {
        return switch (field.getType()) {
            case MESSAGE, GROUP -> message((Message) value);
            case ENUM -> ((EnumValueDescriptor) value).getName();
            case BYTES -> HexFormat.of().formatHex(((ByteString) value).toByteArray());
            // By way of its digits, so that 4.1f is 4.1.
            case FLOAT -> Double.valueOf(value.toString());
            case UINT32, FIXED32 -> Integer.toUnsignedLong((Integer) value);
            case UINT64, FIXED64 -> new BigDecimal(Long.toUnsignedString((Long) value));
            case INT32, SINT32, SFIXED32 -> ((Integer) value).longValue();
            default -> value;
        };
    }
}
