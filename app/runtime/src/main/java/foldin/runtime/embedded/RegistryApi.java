package foldin.runtime.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import foldin.runtime.embedded.SchemaStore.Version;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOFunction;

/** The routes of Confluent's Schema Registry API. */
final class RegistryApi {
    /**
     * A call of the API.
     *
     * @param path its decoded segments
     * @param flags the query's parameters that are set to true
     */
    record Request(String method, List<String> path, List<String> flags, JsonNode body) {
        /** Whether this is the route: a method and then segments, where a star stands for any. */
        boolean is(List<String> route) {
            return route.size() == 1 + path.size()
                    && IntStream.range(0, route.size())
                            .allMatch(at -> route.get(at).equals("*")
                                    || route.get(at).equals(at == 0 ? method : path.get(at - 1)));
        }

        /** The segment after "/subjects" or "/config". */
        String subject() {
            return path.get(1);
        }
    }

    private final SchemaStore store;
    private final Map<List<String>, IOFunction<Request, Object>> routes = new LinkedHashMap<>();

    RegistryApi(SchemaStore store) {
        this.store = store;
        on("GET /", request -> Map.of());
        on(
                "GET /schemas",
                request -> store.versions().stream().map(this::describe).toList());
        on("GET /schemas/types", request -> StoredSchema.TYPES);
        on(
                "GET /schemas/guids/*",
                request -> store.schema(store.idOf(request.path().get(2))).describe());
        on("GET /schemas/ids/*", this::schemaById);
        on("GET /schemas/ids/*/*", this::schemaById);
        on("GET /subjects", request -> subjectsOf(store.versions()));
        on("POST /subjects/*", this::lookUp);
        on("DELETE /subjects/*", request -> delete(versions(request.subject())));
        on("GET /subjects/*/versions", request -> numbers(versions(request.subject())));
        on("POST /subjects/*/versions", request -> describe(store.register(request.subject(), schemaIn(request))));
        on("GET /subjects/*/versions/*", request -> describe(version(request)));
        on(
                "DELETE /subjects/*/versions/*",
                request -> delete(List.of(version(request))).get(0));
        on(
                "GET /subjects/*/versions/*/schema",
                request -> store.schema(version(request).id()).text());
        on("POST /compatibility/subjects/*/versions", this::compatibility);
        on("POST /compatibility/subjects/*/versions/*", this::compatibility);
        on("* /config", this::config);
        on("* /config/*", this::config);
    }

    private void on(String route, IOFunction<Request, Object> handler) {
        routes.put(List.of(route.split("[ /]+")), handler);
    }

    /** The answer's body, to be written as JSON. */
    Object answer(Request request) throws IOException {
        for (var route : routes.entrySet()) {
            if (request.is(route.getKey())) {
                return route.getValue().apply(request);
            }
        }
        throw noRoute();
    }

    private Object schemaById(Request request) {
        int id = number(request.path().get(2));
        StoredSchema schema = store.schema(id);
        List<Version> uses =
                store.versions().stream().filter(each -> each.id() == id).toList();
        return switch (request.path().size() == 3 ? "" : request.path().get(3)) {
            case "" -> schema.describe();
            case "schema" -> schema.text();
            case "subjects" -> subjectsOf(uses);
            case "versions" ->
                uses.stream()
                        .map(each -> Map.of("subject", each.subject(), "version", each.version()))
                        .toList();
            default -> throw noRoute();
        };
    }

    private Object lookUp(Request request) throws IOException {
        versions(request.subject());
        return describe(store.find(request.subject(), schemaIn(request))
                .orElseThrow(() -> new RegistryFault(40403, "Schema not found")));
    }

    private List<Integer> delete(List<Version> doomed) throws IOException {
        store.delete(doomed);
        return numbers(doomed);
    }

    private Object compatibility(Request request) {
        boolean againstOne = request.path().size() == 5;
        String subject = request.path().get(2);
        List<Version> earlier = store.versions(subject);
        // Anything may be the first version, so "latest" of a new subject is no error.
        if (againstOne && !(earlier.isEmpty() && isLatest(request.path().get(4)))) {
            earlier = List.of(version(subject, request.path().get(4)));
        }
        List<String> problems = store.problems(subject, schemaIn(request), earlier);
        return request.flags().contains("verbose")
                ? Map.of("is_compatible", problems.isEmpty(), "messages", problems)
                : Map.of("is_compatible", problems.isEmpty());
    }

    private Object config(Request request) throws IOException {
        boolean global = request.path().size() == 1;
        String subject = global ? SchemaStore.GLOBAL : request.subject();
        if (request.method().equals("PUT")) {
            String name = request.body().path("compatibility").asText().toUpperCase(Locale.ROOT);
            store.setLevel(subject, Optional.of(level(name)));
            return Map.of("compatibility", name);
        }
        if (!global && !store.hasOwnLevel(subject) && !request.flags().contains("defaultToGlobal")) {
            throw new RegistryFault(40408, "Subject '" + subject + "' has no compatibility level of its own");
        }
        CompatibilityLevel level = store.level(subject);
        switch (request.method()) {
            case "GET" -> {}
            case "DELETE" -> store.setLevel(subject, Optional.empty());
            default -> throw noRoute();
        }
        return Map.of("compatibilityLevel", level);
    }

    private static CompatibilityLevel level(String name) {
        try {
            return CompatibilityLevel.valueOf(name);
        } catch (IllegalArgumentException e) {
            throw new RegistryFault(
                    42203,
                    "Invalid compatibility level. The levels are " + Arrays.toString(CompatibilityLevel.values()));
        }
    }

    private List<Version> versions(String subject) {
        List<Version> versions = store.versions(subject);
        if (versions.isEmpty()) {
            throw new RegistryFault(40401, "Subject '" + subject + "' not found.");
        }
        return versions;
    }

    private Version version(Request request) {
        String name = request.path().get(3);
        return store.versionEvenIfDeleted(request.subject(), number(name))
                .filter(found ->
                        request.method().equals("GET") && request.flags().contains("deleted"))
                .orElseGet(() -> version(request.subject(), name));
    }

    private Version version(String subject, String name) {
        if (!isLatest(name) && number(name) < 1) {
            throw new RegistryFault(42202, "A version is a positive number or \"latest\", not '" + name + "'");
        }
        return versions(subject).stream()
                .filter(each -> isLatest(name) || each.version() == number(name))
                .reduce((older, newer) -> newer)
                .orElseThrow(() -> new RegistryFault(40402, "Version " + name + " not found."));
    }

    private ObjectNode describe(Version each) {
        return store.schema(each.id())
                .describe()
                .put("subject", each.subject())
                .put("version", each.version())
                .put("id", each.id());
    }

    private static StoredSchema schemaIn(Request request) {
        return StoredSchema.of(request.body());
    }

    private static List<String> subjectsOf(List<Version> versions) {
        return versions.stream().map(Version::subject).distinct().sorted().toList();
    }

    private static List<Integer> numbers(List<Version> versions) {
        return versions.stream().map(Version::version).toList();
    }

    private static boolean isLatest(String version) {
        return version.equals("latest") || version.equals("-1");
    }

    /** Ids and versions start at 1, so 0 stands for whatever is not one. */
    private static int number(String text) {
        return text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static RegistryFault noRoute() {
        return new RegistryFault(404, "HTTP 404 Not Found");
    }
}
