package foldin.serde;

import java.util.Map;
import org.apache.avro.Schema;

/** What the serde asks of a Schema Registry. Each call may throw {@link RegistryUnavailableException}. */
public interface SchemaRegistry {
    /**
     * The id of a schema under a subject.
     *
     * @throws SchemaRefusedException if the schema is not there and cannot be registered
     */
    int idOf(String subject, Schema schema);

    /**
     * The schema that has this id.
     *
     * @throws UnreadableRecordException if there is none, or it is not Avro
     */
    Schema schemaOf(int id);

    /**
     * The schema of any type that a record names.
     *
     * @throws UnreadableRecordException if there is none
     */
    default RegisteredSchema find(SchemaId id) {
        if (id.isGuid()) {
            throw new UnreadableRecordException("unknown schema id " + id);
        }
        return new RegisteredSchema(
                id,
                RegisteredSchema.AVRO,
                schemaOf(Integer.parseInt(id.value())).toString(),
                Map.of());
    }
}
