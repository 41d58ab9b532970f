package foldin.serde;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro records of any schema from Confluent's wire format, just as they were written: a logical type comes as the
 * type beneath it. Safe to share between threads.
 */
public final class GenericAvroReader {
    /** Avro's fast reader would load the classes that a schema names in {@code java-class}. */
    private final GenericData model = new GenericData().setFastReaderEnabled(false);

    private final SchemaRegistry registry;
    private final Map<SchemaId, GenericDatumReader<Object>> readersById = new ConcurrentHashMap<>();

    public GenericAvroReader(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Throws {@link UnreadableRecordException} or {@link RegistryUnavailableException}. */
    public GenericRecord read(byte[] bytes) {
        FramedRecord framed = FramedRecord.of(bytes, null, null);
        if (read(framed) instanceof GenericRecord record) {
            return record;
        }
        throw new UnreadableRecordException("schema " + framed.schema() + " describes no record");
    }

    /** The same for a value of any type, as a key may be. */
    public @Nullable Object read(FramedRecord framed) {
        SchemaId id = framed.schema();
        GenericDatumReader<Object> reader = readersById.get(id);
        if (reader == null) {
            Schema written = registry.find(id).avro();
            reader = new GenericDatumReader<>(written, written, model);
            readersById.put(id, reader);
        }
        BinaryCheck.any(reader.getSchema(), framed.body(), 0);
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(framed.body(), null));
        } catch (IOException | AvroRuntimeException | UnsupportedOperationException e) {
            // Avro's own message may quote the payload.
            throw new UnreadableRecordException("the record does not fit its schema, " + id);
        }
    }
}
