package foldin.runtime.embedded;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import foldin.files.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/** The registry's subjects and schemas. A change is on disk before it can be seen. For one thread at a time. */
final class SchemaStore {
    /** Stands for the registry as a whole where a subject is expected. */
    static final String GLOBAL = "";

    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A deleted version is kept, so that its number is never reused. */
    record Version(String subject, int version, int id, boolean deleted) {}

    /** A schema's id is its place in the list, counted from 1. */
    record Contents(int format, List<String> schemas, List<Version> versions, Map<String, CompatibilityLevel> levels) {}

    private final Path file;
    private Contents contents;

    SchemaStore(Path file) throws IOException {
        this.file = file;
        this.contents = Files.exists(file) ? read(file) : new Contents(FORMAT, List.of(), List.of(), Map.of());
    }

    private static Contents read(Path file) throws IOException {
        String damaged = file + " is damaged. Restore it, since the records in Kafka cannot be read without it.";
        try {
            JsonNode tree = JSON.readTree(file.toFile());
            int format = tree.path("format").asInt();
            if (format > FORMAT) {
                throw new IllegalStateException(
                        file + " has format " + format + ", from a newer Foldin. This one reads " + FORMAT + ".");
            }
            if (!List.of("schemas", "versions", "levels").stream().allMatch(tree::hasNonNull)) {
                throw new IllegalStateException(damaged);
            }
            return JSON.treeToValue(tree, Contents.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(damaged, e);
        }
    }

    int idOf(String guid) {
        return IntStream.rangeClosed(1, contents.schemas().size())
                .filter(id -> schema(id).guid().equals(guid))
                .findFirst()
                .orElseThrow(() -> new RegistryFault(40403, "Schema not found"));
    }

    StoredSchema schema(int id) {
        if (id < 1 || id > contents.schemas().size()) {
            throw new RegistryFault(40403, "Schema " + id + " not found");
        }
        return new StoredSchema(contents.schemas().get(id - 1));
    }

    Optional<Version> versionEvenIfDeleted(String subject, int number) {
        return contents.versions().stream()
                .filter(each -> each.subject().equals(subject) && each.version() == number)
                .findFirst();
    }

    /** Every version that has not been deleted, oldest first. */
    List<Version> versions() {
        return contents.versions().stream().filter(each -> !each.deleted()).toList();
    }

    List<Version> versions(String subject) {
        return versions().stream()
                .filter(each -> each.subject().equals(subject))
                .toList();
    }

    Optional<Version> find(String subject, StoredSchema schema) throws IOException {
        int id = idOf(schema);
        return versions(subject).stream().filter(each -> each.id() == id).findFirst();
    }

    Version register(String subject, StoredSchema schema) throws IOException {
        Optional<Version> known = find(subject, schema);
        if (known.isPresent()) {
            return known.get();
        }
        List<String> problems = problems(subject, schema, versions(subject));
        if (!problems.isEmpty()) {
            throw new RegistryFault(
                    409,
                    "Schema being registered is incompatible with an earlier schema for subject \"" + subject
                            + "\", details: " + problems);
        }
        List<String> schemas = new ArrayList<>(contents.schemas());
        int id = idOf(schema);
        if (id > schemas.size()) {
            schemas.add(schema.stored());
        }
        List<Version> versions = new ArrayList<>(contents.versions());
        long earlier =
                versions.stream().filter(each -> each.subject().equals(subject)).count();
        Version added = new Version(subject, (int) earlier + 1, id, false);
        versions.add(added);
        save(new Contents(FORMAT, schemas, versions, contents.levels()));
        return added;
    }

    /** Their schemas keep their ids, so old records stay readable. */
    void delete(List<Version> doomed) throws IOException {
        List<Version> versions = contents.versions().stream()
                .map(each ->
                        doomed.contains(each) ? new Version(each.subject(), each.version(), each.id(), true) : each)
                .toList();
        save(new Contents(FORMAT, contents.schemas(), versions, contents.levels()));
    }

    /** Only plain Avro schemas are checked. */
    List<String> problems(String subject, StoredSchema schema, List<Version> earlier) {
        List<Schema> schemas = earlier.stream()
                .flatMap(each -> schema(each.id()).plainAvro().stream())
                .toList();
        return schema.plainAvro()
                .map(avro -> level(subject).problems(avro, schemas))
                .orElse(List.of());
    }

    boolean hasOwnLevel(String subject) {
        return contents.levels().containsKey(subject);
    }

    CompatibilityLevel level(String subject) {
        Map<String, CompatibilityLevel> levels = contents.levels();
        return levels.getOrDefault(subject, levels.getOrDefault(GLOBAL, CompatibilityLevel.BACKWARD));
    }

    /** An empty level goes back to the default. */
    void setLevel(String subject, Optional<CompatibilityLevel> level) throws IOException {
        Map<String, CompatibilityLevel> levels = new TreeMap<>(contents.levels());
        levels.compute(subject, (key, old) -> level.orElse(null));
        save(new Contents(FORMAT, contents.schemas(), contents.versions(), levels));
    }

    /**
     * The id that the schema has, or would get. Schemas are compared as parsed JSON, so spacing and the order of
     * properties never matter, which is what the API's {@code normalize} asks for.
     */
    private int idOf(StoredSchema schema) throws IOException {
        JsonNode wanted = JSON.readTree(schema.stored());
        int id = 1;
        while (id <= contents.schemas().size()
                && !JSON.readTree(schema(id).stored()).equals(wanted)) {
            id++;
        }
        return id;
    }

    private void save(Contents changed) throws IOException {
        byte[] bytes = JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(changed);
        AtomicFile.write(file, out -> out.write(bytes));
        contents = changed;
    }
}
