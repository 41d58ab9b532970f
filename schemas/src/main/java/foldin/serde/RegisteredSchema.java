package foldin.serde;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * A schema as a registry holds it.
 *
 * @param type AVRO, PROTOBUF or JSON
 * @param references by the name under which the text refers to each
 */
public record RegisteredSchema(SchemaId id, String type, String text, Map<String, RegisteredSchema> references) {
    public static final String AVRO = "AVRO";

    /**
     * Names are not checked, as Confluent's client does not: Debezium takes a namespace from a server's name.
     *
     * @throws UnreadableRecordException if it is not Avro
     */
    public Schema avro() {
        return parse(new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false), new HashSet<>());
    }

    private Schema parse(Schema.Parser parser, Set<String> parsed) {
        if (!type.equals(AVRO)) {
            throw new UnreadableRecordException("schema " + id + " is " + type + ", not Avro");
        }
        for (RegisteredSchema reference : references.values()) {
            if (parsed.add(reference.text)) {
                reference.parse(parser, parsed);
            }
        }
        try {
            return parser.parse(text);
        } catch (AvroRuntimeException | IllegalArgumentException | NullPointerException e) {
            // Avro reports an undefined type name with a NullPointerException.
            throw new UnreadableRecordException("schema " + id + " is not a valid Avro schema");
        }
    }
}
