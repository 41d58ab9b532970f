package foldin.runtime.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * A schema of the embedded registry.
 *
 * @param stored for Avro without references the schema itself. Any other is kept unchecked, inside an object that is no Avro schema
 */
record StoredSchema(String stored) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String WRAPPED = "{\"registered\":";
    static final List<String> TYPES = List.of("AVRO", "JSON", "PROTOBUF");

    static StoredSchema of(JsonNode body) {
        String type = body.path("schemaType").asText("AVRO");
        String text = body.path("schema").asText("");
        if (text.isBlank() || !TYPES.contains(type)) {
            throw new RegistryFault(
                    42201,
                    "Invalid schema: the body needs a \"schema\" as a string, and a \"schemaType\" may be one of "
                            + TYPES);
        }
        if (!type.equals("AVRO") || !body.path("references").isEmpty()) {
            ObjectNode fields = JSON.createObjectNode().put("schemaType", type).put("schema", text);
            fields.putArray("references")
                    .addAll(body.path("references").valueStream().toList());
            return new StoredSchema(WRAPPED + fields + "}");
        }
        try {
            return new StoredSchema(parse(text).toString());
        } catch (AvroRuntimeException | IllegalArgumentException | NullPointerException e) {
            // Avro reports an undefined type name with a NullPointerException.
            throw new RegistryFault(42201, "Invalid schema: " + e.getMessage());
        }
    }

    private static Schema parse(String text) {
        return new Schema.Parser(NameValidator.NO_VALIDATION).parse(text);
    }

    Optional<Schema> plainAvro() {
        return stored.startsWith(WRAPPED) ? Optional.empty() : Optional.of(parse(stored));
    }

    String guid() {
        return UUID.nameUUIDFromBytes(stored.getBytes(UTF_8)).toString();
    }

    /** As the API gives it. */
    ObjectNode describe() {
        try {
            ObjectNode fields = stored.startsWith(WRAPPED)
                    ? (ObjectNode) JSON.readTree(stored).required("registered")
                    : JSON.createObjectNode().put("schema", stored);
            return fields.put("guid", guid());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    RawValue text() {
        return new RawValue(describe().path("schema").asText());
    }
}
