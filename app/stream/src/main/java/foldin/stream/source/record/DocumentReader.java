package foldin.stream.source.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.FileDescriptor;
import foldin.serde.FramedRecord;
import foldin.serde.GenericAvroReader;
import foldin.serde.RegisteredSchema;
import foldin.serde.SchemaId;
import foldin.serde.SchemaRegistry;
import foldin.serde.UnreadableRecordException;
import foldin.stream.kafka.RawRecord;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Decodes the records of one topic. It throws {@link UnreadableRecordException}, or that the registry is unavailable. */
public final class DocumentReader {
    private final SchemaRegistry registry;
    private final GenericAvroReader avro;
    private final boolean json;
    private final String subject;
    private final Map<SchemaId, Function<FramedRecord, @Nullable Object>> decoders = new ConcurrentHashMap<>();

    /** Unless the values are JSON, each one's schema says whether it is Avro or Protobuf. The subject is that of the values. */
    public DocumentReader(SchemaRegistry registry, boolean json, String subject) {
        this.registry = registry;
        avro = new GenericAvroReader(registry);
        this.json = json;
        this.subject = subject;
    }

    /** The fields that an Avro schema declares. Those of any other are known from its records. */
    public static Set<Field> fields(RegisteredSchema schema) {
        return schema.type().equals("PROTOBUF") ? Set.of() : AvroValues.fields(schema.avro());
    }

    public Document read(RawRecord record) {
        byte[] bytes = record.value();
        Object value = null;
        if (bytes != null) {
            value = json
                    ? JsonValues.tree(bytes)
                    : registered(FramedRecord.of(bytes, record.headerBytes(FramedRecord.VALUE_HEADER), subject), false);
            if (!(value instanceof Map)) {
                throw new UnreadableRecordException(
                        json ? "the record is not a JSON object" : "its schema describes no record");
            }
        }
        Map<String, @Nullable Object> outside = new HashMap<>();
        return new Document(
                value,
                part -> outside.computeIfAbsent(
                        part,
                        first -> first.equals(Document.KEY)
                                ? key(record)
                                : first.equals(Document.HEADERS) ? headers(record) : null),
                json,
                List.of());
    }

    private static Map<String, String> headers(RawRecord record) {
        Map<String, String> headers = new HashMap<>();
        record.headers()
                .forEach(header -> headers.put(header.key(), header.value() == null ? "" : text(header.value())));
        return headers;
    }

    /** A key need not be in its value's format. */
    private @Nullable Object key(RawRecord record) {
        byte[] key = record.key();
        byte[] header = record.headerBytes(FramedRecord.KEY_HEADER);
        if (key == null || key.length == 0) {
            return null;
        }
        if (header != null || key[0] == 0) {
            return registered(FramedRecord.of(key, header, subject.replaceFirst("-value$", "-key")), true);
        }
        return key[0] == '{' || key[0] == '"' ? Document.payload(JsonValues.tree(key)) : text(key);
    }

    /** Bytes that are no text are given in hexadecimal, so that no two ids become one. */
    private static String text(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return Arrays.equals(text.getBytes(UTF_8), bytes)
                ? text
                : HexFormat.of().formatHex(bytes);
    }

    private @Nullable Object registered(FramedRecord record, boolean mayBeJson) {
        Function<FramedRecord, @Nullable Object> decoder = decoders.get(record.schema());
        if (decoder == null) {
            RegisteredSchema schema = registry.find(record.schema());
            if (schema.type().equals("JSON") && mayBeJson) {
                return JsonValues.tree(record.body());
            }
            decoder = decoder(schema);
            decoders.put(record.schema(), decoder);
        }
        return decoder.apply(record);
    }

    private Function<FramedRecord, @Nullable Object> decoder(RegisteredSchema schema) {
        if (schema.type().equals("PROTOBUF")) {
            FileDescriptor file = ProtoFiles.of(schema);
            return record -> ProtobufValues.tree(file, record);
        }
        Schema written = schema.avro();
        return record -> AvroValues.tree(avro.read(record), written);
    }
}
