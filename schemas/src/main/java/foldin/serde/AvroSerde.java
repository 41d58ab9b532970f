package foldin.serde;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Avro values in Confluent's wire format: a zero byte, the schema's id in four bytes, then the record. The subject is
 * {@code <topic>-value}. Safe to share between threads.
 *
 * <p>Reading throws {@link UnreadableRecordException} or {@link RegistryUnavailableException}. Writing throws {@link
 * SchemaRefusedException} or {@link RegistryUnavailableException}.
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {

    private static final Set<String> TRUSTED_PACKAGES = Set.of("foldin.events", "foldin.factors", "foldin.internal");

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> TRUSTED_PACKAGES.contains(type.getPackageName())));
    }

    private final SchemaRegistry registry;
    private final SpecificData model;
    private final Schema generated;
    private final Schema portable;
    private final DatumWriter<T> writer;
    private final Map<String, byte[]> headersByTopic = new ConcurrentHashMap<>();
    private final Map<Integer, RecordReader<T>> readersById = new ConcurrentHashMap<>();

    private final Map<SchemaId, RecordReader<T>> readersByHeader = new ConcurrentHashMap<>();

    public AvroSerde(Class<T> type, SchemaRegistry registry) {
        this.registry = registry;
        this.model = SpecificData.getForClass(type);
        this.generated = model.getSchema(type);
        this.portable = portable(generated);
        this.writer = new SpecificDatumWriter<>(generated, model);
    }

    /** The schema that is registered: the one in the .avsc file. */
    public Schema schema() {
        return portable;
    }

    @Override
    public Serializer<T> serializer() {
        return this::write;
    }

    @Override
    public Deserializer<T> deserializer() {
        return new Deserializer<>() {
            @Override
            public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
                return read(bytes);
            }

            @Override
            public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] bytes) {
                Header named = headers.lastHeader(FramedRecord.VALUE_HEADER);
                return named == null || bytes == null
                        ? read(bytes)
                        : readFramed(FramedRecord.of(bytes, named.value(), null));
            }
        };
    }

    /** Undoes what Avro's code generator adds for Java, since a registry would take that for another schema. */
    private static Schema portable(Schema generated) {
        try {
            JsonNode tree = new ObjectMapper().readTree(generated.toString());
            tree.findParents(GenericData.STRING_PROP)
                    .forEach(type -> ((ObjectNode) type).remove(GenericData.STRING_PROP));
            return new Schema.Parser().parse(tree.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte @Nullable [] write(String topic, @Nullable T value) {
        if (value == null) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(64);
        bytes.writeBytes(header(topic));
        try {
            writer.write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    // Neither cache uses computeIfAbsent, which would hold a lock of the map while the registry is asked.
    private byte[] header(String topic) {
        byte[] header = headersByTopic.get(topic);
        if (header == null) {
            header = WireFormat.header(registry.idOf(topic + "-value", portable));
            headersByTopic.put(topic, header);
        }
        return header;
    }

    private T readFramed(FramedRecord framed) {
        RecordReader<T> reader = readersByHeader.get(framed.schema());
        if (reader == null) {
            reader = new RecordReader<>(
                    framed.schema(), registry.find(framed.schema()).avro(), generated, model);
            readersByHeader.put(framed.schema(), reader);
        }
        return reader.read(framed.body(), 0);
    }

    private @Nullable T read(byte @Nullable [] bytes) {
        if (bytes == null) {
            return null;
        }
        int id = WireFormat.schemaId(bytes);
        RecordReader<T> reader = readersById.get(id);
        if (reader == null) {
            reader = new RecordReader<>(SchemaId.of(id), registry.schemaOf(id), generated, model);
            readersById.put(id, reader);
        }
        return reader.read(bytes, WireFormat.HEADER_BYTES);
    }
}
