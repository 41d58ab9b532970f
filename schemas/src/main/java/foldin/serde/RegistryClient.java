package foldin.serde;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import foldin.serde.RegistryConnection.Answer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.kafka.common.config.ConfigDef;
import org.jspecify.annotations.Nullable;

/**
 * A client of Confluent's Schema Registry API. It remembers every answer, and is safe to share between threads. It
 * tries each address once, and leaves retries to its caller.
 *
 * <p>The settings have Confluent's names: {@code schema.registry.url}, {@code basic.auth.*}, {@code bearer.auth.*}, {@code
 * auto.register.schemas}, {@code http.connect.timeout.ms}, {@code http.read.timeout.ms} and {@code schema.registry.ssl.*}.
 */
public final class RegistryClient implements SchemaRegistry, AutoCloseable {
    private static final String AUTO_REGISTER = "auto.register.schemas";
    /** Subject, version and schema not found. Any other 404 comes from something that is not the registry. */
    private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);

    private static final int MOST_REFERENCES = 200;
    /** An id that Redpanda does not know takes four calls. Making them for each record would hold its partition up. */
    private static final Duration MISS_MEMORY = Duration.ofSeconds(1);

    private static final Pattern CONTEXT = Pattern.compile("^:\\.[^:]*:");

    private record Registration(String subject, String schema, String name) {
        static Registration of(String subject, Schema schema) {
            return new Registration(subject, schema.toString(), schema.getFullName());
        }

        JsonNode body() {
            return JsonNodeFactory.instance.objectNode().put("schema", schema);
        }

        String what() {
            return "the schema " + name + " under the subject " + subject;
        }

        SchemaRefusedException incompatible() {
            return new SchemaRefusedException("the registry refuses " + what()
                    + " as incompatible with an earlier version. Use another topic prefix, or change the subject's"
                    + " compatibility level.");
        }
    }

    private final RegistryConnection connection;
    private final boolean autoRegister;
    private final Map<Registration, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

    private final Map<SchemaId, RegisteredSchema> named = new ConcurrentHashMap<>();
    private final @Nullable String ownSubject;
    private final Map<String, Long> misses = new ConcurrentHashMap<>();

    public RegistryClient(Map<String, ?> config) {
        this(config, null);
    }

    /** Redpanda answers 403 for an id that it does not know. That is believed while the credentials can read {@code ownSubject}. */
    public RegistryClient(Map<String, ?> config, @Nullable String ownSubject) {
        this.ownSubject = ownSubject;
        this.connection = new RegistryConnection(config);
        this.autoRegister = (Boolean) ConfigDef.parseType(
                AUTO_REGISTER, RegistryConnection.setting(config, AUTO_REGISTER, "true"), ConfigDef.Type.BOOLEAN);
    }

    @Override
    public int idOf(String subject, Schema schema) {
        Registration registration = Registration.of(subject, schema);
        Integer id = ids.get(registration);
        if (id == null) {
            id = lookUp(registration, schema).orElseGet(() -> register(registration));
            ids.put(registration, id);
            schemas.putIfAbsent(id, schema);
        }
        return id;
    }

    @Override
    public Schema schemaOf(int id) {
        Schema schema = schemas.get(id);
        if (schema == null) {
            schema = find(SchemaId.of(id)).avro();
            schemas.put(id, schema);
        }
        return schema;
    }

    @Override
    public RegisteredSchema find(SchemaId id) {
        RegisteredSchema schema = named.get(id);
        if (schema == null) {
            String path = (id.isGuid() ? "/schemas/guids/" : "/schemas/ids/") + id;
            String subject = id.isGuid() ? null : id.subject();
            JsonNode found = byId(subject == null ? path : path + "?subject=" + encoded(subject))
                    // Under another naming strategy the topic's subject is not the schema's.
                    .or(() -> subject == null
                            ? Optional.empty()
                            : byId(context(id).isEmpty() ? path : path + "?subject=" + encoded(context(id))))
                    .orElseThrow(() -> new UnreadableRecordException("unknown schema id " + id));
            schema = withReferences(id, found, new HashMap<>());
            named.put(id, schema);
        }
        return schema;
    }

    private Optional<JsonNode> byId(String path) {
        Long missed = misses.get(path);
        if (missed != null && System.nanoTime() - missed < MISS_MEMORY.toNanos()) {
            return Optional.empty();
        }
        Answer found = connection.call(
                path,
                null,
                answer ->
                        has(answer, "schema") || isNotFound(answer) || (answer.status() == 403 && mayReadOwnSubject()));
        if (found.status() == 403) {
            misses.values().removeIf(time -> System.nanoTime() - time >= MISS_MEMORY.toNanos());
            misses.put(path, System.nanoTime());
        }
        return found.status() == 200 ? Optional.of(found.body()) : Optional.empty();
    }

    private boolean mayReadOwnSubject() {
        return ownSubject != null && idOfVersion(ownSubject, "latest").isPresent();
    }

    private static String context(SchemaId id) {
        Matcher context = CONTEXT.matcher(requireNonNullElse(id.subject(), ""));
        return context.find() ? context.group() : "";
    }

    /** The newest schema of any type under a subject, if there is such a subject. */
    public Optional<RegisteredSchema> findLatest(String subject) {
        return idOfVersion(subject, "latest").map(id -> find(new SchemaId(String.valueOf(id), subject)));
    }

    /**
     * The newest schema under a subject, if there is such a subject.
     *
     * @throws UnreadableRecordException if it is not Avro
     */
    public Optional<Schema> latest(String subject) {
        return idOfVersion(subject, "latest").map(this::schemaOf);
    }

    /**
     * Whether {@link #idOf} would find the schema, rather than register it. Changes nothing in the registry.
     *
     * @throws SchemaRefusedException if it could do neither
     */
    public boolean isRegistered(String subject, Schema schema) {
        Registration registration = Registration.of(subject, schema);
        if (lookUp(registration, schema).isPresent()) {
            return true;
        }
        String path = "/compatibility" + subjectPath(subject) + "/versions/latest";
        Optional<JsonNode> verdict = find(path, registration.body(), "is_compatible");
        if (verdict.isPresent() && !verdict.get().path("is_compatible").asBoolean(true)) {
            throw registration.incompatible();
        }
        return false;
    }

    /** Forgets what was fetched. The JDK ends the connections once they are idle. */
    @Override
    public void close() {
        ids.clear();
        schemas.clear();
        named.clear();
    }

    /** Looking up comes first, since it needs no right to write. Empty if the schema is still to be registered. */
    private Optional<Integer> lookUp(Registration registration, Schema schema) {
        Optional<Integer> id = findId(subjectPath(registration.subject()), registration.body());
        if (id.isPresent() || autoRegister) {
            return id;
        }
        return Optional.of(amongVersions(registration.subject(), schema)
                .orElseThrow(() -> new SchemaRefusedException("the registry does not have " + registration.what()
                        + ", and " + AUTO_REGISTER + " is false. Register its .avsc file there.")));
    }

    /** Apicurio looks a schema up by its very text, so it misses one that was registered with other spacing. */
    private Optional<Integer> amongVersions(String subject, Schema schema) {
        Answer versions = connection.call(
                subjectPath(subject) + "/versions",
                null,
                answer -> answer.body().isArray() || isNotFound(answer));
        if (isNotFound(versions)) {
            return Optional.empty();
        }
        return versions.body()
                .valueStream()
                .flatMap(version -> idOfVersion(subject, version.asText()).stream())
                .filter(id -> isSame(id, schema))
                .findFirst();
    }

    private Optional<Integer> idOfVersion(String subject, String version) {
        return findId(subjectPath(subject) + "/versions/" + version, null);
    }

    private Optional<Integer> findId(String path, @Nullable JsonNode body) {
        return find(path, body, "id").map(found -> found.path("id").asInt());
    }

    private boolean isSame(int id, Schema schema) {
        try {
            return schemaOf(id).equals(schema);
        } catch (UnreadableRecordException e) {
            return false;
        }
    }

    private int register(Registration registration) {
        Answer registered = connection.call(
                subjectPath(registration.subject()) + "/versions",
                registration.body(),
                answer -> has(answer, "id") || isRefusal(answer) || answer.status() == 403);
        if (registered.status() == 403) {
            throw new RegistryUnavailableException("the registry does not have " + registration.what()
                    + ", and these credentials may not register it. Register its .avsc file there, and set "
                    + AUTO_REGISTER + "=false.");
        }
        if (registered.status() == 409) {
            throw registration.incompatible();
        }
        if (isRefusal(registered)) {
            throw new SchemaRefusedException("the registry refuses " + registration.what() + " with error "
                    + registered.errorCode() + ". Check that the subject is not read-only.");
        }
        return registered.body().path("id").asInt();
    }

    /** An answer that has this field. Empty if the registry says that there is no such thing. */
    private Optional<JsonNode> find(String path, @Nullable JsonNode body, String field) {
        Answer found = connection.call(path, body, answer -> has(answer, field) || isNotFound(answer));
        return isNotFound(found) ? Optional.empty() : Optional.of(found.body());
    }

    /** A reference still holds once its version has been soft-deleted. */
    private RegisteredSchema withReferences(
            SchemaId id, JsonNode found, Map<String, @Nullable RegisteredSchema> followed) {
        Map<String, RegisteredSchema> references = new LinkedHashMap<>();
        for (JsonNode reference : found.path("references")) {
            String subject = reference.path("subject").asText();
            String path = subjectPath(CONTEXT.matcher(subject).find() ? subject : context(id) + subject) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (!followed.containsKey(path) && followed.size() < MOST_REFERENCES) {
                followed.put(path, null);
                JsonNode referred = find(path, null, "schema")
                        .orElseThrow(() ->
                                new UnreadableRecordException("schema " + id + " refers to a schema that is gone"));
                followed.put(path, withReferences(id, referred, followed));
            }
            RegisteredSchema schema = followed.get(path);
            if (schema == null) {
                throw new UnreadableRecordException(
                        "schema " + id + " refers to itself, or to more than " + MOST_REFERENCES + " others");
            }
            references.put(reference.path("name").asText(), schema);
        }
        return new RegisteredSchema(
                id,
                found.path("schemaType").asText(RegisteredSchema.AVRO),
                found.path("schema").asText(),
                references);
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + encoded(subject);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static boolean has(Answer answer, String field) {
        return answer.status() == 200 && answer.body().hasNonNull(field);
    }

    private static boolean isNotFound(Answer answer) {
        return answer.status() == 404 && NOT_FOUND.contains(answer.errorCode());
    }

    private static boolean isRefusal(Answer answer) {
        return answer.status() == 409 || answer.status() == 422;
    }
}
