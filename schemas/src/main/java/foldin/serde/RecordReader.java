package foldin.serde;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;

/** Reads the records of one writer's schema as a generated class. */
final class RecordReader<T extends SpecificRecord> {
    /** Avro's resolution ignores logical types, so it would take microseconds for milliseconds. */
    private record FinerTime(int field, long unitsPerMilli) {}

    private final SchemaId id;
    private final Schema written;
    private final Schema wanted;
    private final DatumReader<T> reader;
    private final boolean[] readAsText;
    private final List<FinerTime> finerTimes = new ArrayList<>();

    RecordReader(SchemaId id, Schema written, Schema wanted, SpecificData model) {
        this.id = id;
        this.written = written;
        this.wanted = wanted;
        // Avro alone would read any record with fitting fields, and so take a Rating for a Play or a Removal.
        if (written.getType() != Schema.Type.RECORD || !SchemaCompatibility.schemaNameEquals(wanted, written)) {
            throw unresolvable("it describes " + written.getFullName());
        }
        this.readAsText = new boolean[written.getFields().size()];
        for (Schema.Field field : wanted.getFields()) {
            Schema.Field source = SchemaCompatibility.lookupWriterField(written, field);
            if (source != null) {
                readAsText[source.pos()] = holdsText(field.schema());
                noteTimeUnit(field, source);
            } else if (!field.hasDefaultValue()) {
                throw unresolvable("it has no field \"" + field.name() + "\"");
            }
        }
        this.reader = new SpecificDatumReader<>(written, wanted, model);
    }

    T read(byte[] bytes, int start) {
        BinaryCheck.record(written, readAsText, bytes, start);
        T value;
        try {
            value = reader.read(null, DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null));
        } catch (IOException | AvroRuntimeException | ClassCastException e) {
            // Avro's own message may quote the payload, so the cause is worked out from the schemas.
            throw unresolvable(mismatches());
        }
        for (FinerTime time : finerTimes) {
            if (value.get(time.field()) instanceof Instant misread) {
                long millis = Math.floorDiv(misread.toEpochMilli(), time.unitsPerMilli());
                value.put(time.field(), Instant.ofEpochMilli(millis));
            }
        }
        return value;
    }

    private void noteTimeUnit(Schema.Field field, Schema.Field source) {
        if (branches(field.schema()).stream()
                .noneMatch(type -> logicalName(type).equals("timestamp-millis"))) {
            return;
        }
        for (Schema type : branches(source.schema())) {
            switch (logicalName(type)) {
                case "", "timestamp-millis" -> {}
                case "timestamp-micros" -> finerTimes.add(new FinerTime(field.pos(), 1_000));
                case "timestamp-nanos" -> finerTimes.add(new FinerTime(field.pos(), 1_000_000));
                default ->
                    throw unresolvable(
                            "its field \"" + field.name() + "\" is a " + logicalName(type) + ", not a timestamp");
            }
        }
    }

    private String mismatches() {
        String found = wanted.getFields().stream()
                .flatMap(field -> Stream.ofNullable(SchemaCompatibility.lookupWriterField(written, field))
                        .filter(source -> !canRead(field.schema(), source.schema()))
                        .map(source -> "its field \"" + field.name() + "\" is " + describe(source.schema()) + ", not "
                                + describe(field.schema())))
                .collect(Collectors.joining("; "));
        return found.isEmpty() ? "a value does not fit" : found;
    }

    private UnreadableRecordException unresolvable(String why) {
        return new UnreadableRecordException(
                "schema " + id + " cannot be read as " + wanted.getFullName() + ": " + why);
    }

    private static boolean canRead(Schema wanted, Schema written) {
        return SchemaCompatibility.checkReaderWriterCompatibility(wanted, written)
                        .getType()
                == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
    }

    private static String describe(Schema schema) {
        return branches(schema).stream().map(Schema::getName).collect(Collectors.joining(" or "));
    }

    private static boolean holdsText(Schema schema) {
        return branches(schema).stream()
                .anyMatch(type -> type.getType() == Schema.Type.STRING
                        || (type.getType() == Schema.Type.ARRAY && holdsText(type.getElementType())));
    }

    private static List<Schema> branches(Schema schema) {
        return schema.isUnion() ? schema.getTypes() : List.of(schema);
    }

    private static String logicalName(Schema schema) {
        return Objects.requireNonNullElse(schema.getProp(LogicalType.LOGICAL_TYPE_PROP), "");
    }
}
