package foldin.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import foldin.recommend.attribute.IsoTime;
import foldin.stream.event.InvalidFieldException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON object, each checked where it is read. A null counts as left out. */
final class JsonFields {
    /** Room for 10,000 candidates beside a visit of as many events. A tree takes about 100 bytes a token. */
    private static final int MOST_TOKENS = 150_000;

    private final JsonNode object;
    private final String path;
    private final Set<String> known = new LinkedHashSet<>();

    private JsonFields(JsonNode object, String path) {
        this.object = object;
        this.path = path;
    }

    /** Reads the object that the parser stands at, and refuses a field that {@code read} did not ask for. */
    static <T> T read(JsonParser parser, String path, Function<JsonFields, T> read) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw Problem.invalid(path, "must be an object");
        }
        JsonParser bounded = new JsonParserDelegate(parser) {
            private int tokens;

            @Override
            public JsonToken nextToken() throws IOException {
                if (++tokens > MOST_TOKENS) {
                    throw Problem.invalid(path.isEmpty() ? "body" : path, "holds too many values for one object");
                }
                return super.nextToken();
            }
        };
        return read(ApiJson.MAPPER.<JsonNode>readTree(bounded), path, read);
    }

    private static <T> T read(JsonNode object, String path, Function<JsonFields, T> read) {
        JsonFields fields = new JsonFields(object, path);
        T value;
        try {
            value = read.apply(fields);
        } catch (InvalidFieldException e) {
            throw fields.invalid(e.field(), e.problem());
        }
        fields.object.fieldNames().forEachRemaining(name -> {
            if (!fields.known.contains(name)) {
                throw fields.invalid(name, "is not a field. These are: " + String.join(", ", fields.known));
            }
        });
        return value;
    }

    /** Of JSON that was checked when it was stored, perhaps by a later release with more fields. */
    static JsonFields stored(String json) {
        return new JsonFields(ApiJson.read(json.getBytes(UTF_8), JsonNode.class), "");
    }

    JsonNode json() {
        return object;
    }

    boolean has(String name) {
        return field(name, any -> true, "").isPresent();
    }

    /** Takes back that a field was asked for, so that it is not named as one of the object's. */
    void forget(String name) {
        known.remove(name);
    }

    /** Whether it is there, even as null. */
    boolean mentions(String name) {
        known.add(name);
        return object.has(name);
    }

    /** An object's members as Java's own values, of which any may be null. */
    Map<String, @Nullable Object> members(String name) {
        Map<String, @Nullable Object> members = new HashMap<>();
        field(name, JsonNode::isObject, "must be an object")
                .ifPresent(given -> given.forEachEntry(
                        (key, value) -> members.put(key, ApiJson.MAPPER.convertValue(value, Object.class))));
        return members;
    }

    String text(String name) {
        return optionalText(name).orElseThrow(() -> invalid(name, "is missing"));
    }

    Optional<String> optionalText(String name) {
        return field(name, JsonNode::isTextual, "must be a string, in quotes").map(JsonNode::textValue);
    }

    double number(String name) {
        return optionalNumber(name).orElseThrow(() -> invalid(name, "is missing"));
    }

    Optional<Double> optionalNumber(String name) {
        return field(name, JsonNode::isNumber, "must be a number").map(JsonNode::doubleValue);
    }

    Optional<Boolean> optionalFlag(String name) {
        return field(name, JsonNode::isBoolean, "must be true or false").map(JsonNode::booleanValue);
    }

    Optional<Integer> optionalWhole(String name, int least, int most) {
        return field(
                        name,
                        node -> node.canConvertToExactIntegral()
                                && node.canConvertToInt()
                                && node.intValue() >= least
                                && node.intValue() <= most,
                        "must be a whole number from " + least + " to " + most)
                .map(JsonNode::intValue);
    }

    Optional<List<String>> optionalTexts(String name) {
        return field(
                        name,
                        node -> node.isArray() && node.valueStream().allMatch(JsonNode::isTextual),
                        "must be an array of strings")
                .map(array -> array.valueStream().map(JsonNode::textValue).toList());
    }

    /** A string, or an array of them, as a parameter that may be repeated. */
    List<String> oneOrMoreTexts(String name) {
        return object.path(name).isTextual()
                ? List.of(text(name))
                : optionalTexts(name).orElse(List.of());
    }

    <T> List<T> objects(String name, Function<JsonFields, T> read) {
        List<T> values = new ArrayList<>();
        field(
                        name,
                        node -> node.isArray() && node.valueStream().allMatch(JsonNode::isObject),
                        "must be an array of objects")
                .ifPresent(array -> array.forEach(
                        element -> values.add(read(element, pathOf(name) + "[" + values.size() + "]", read))));
        return values;
    }

    /** In epoch milliseconds. ISO 8601 without an offset is UTC. */
    Optional<Long> optionalTime(String name) {
        String problem = "must be whole epoch milliseconds, or ISO 8601 such as 2024-05-01T12:00:00Z";
        return field(
                        name,
                        node -> node.isTextual() || (node.canConvertToExactIntegral() && node.canConvertToLong()),
                        problem)
                .map(node -> node.isTextual()
                        ? IsoTime.millis(node.textValue()).orElseThrow(() -> invalid(name, problem))
                        : node.longValue());
    }

    private Optional<JsonNode> field(String name, Predicate<JsonNode> fits, String problem) {
        known.add(name);
        JsonNode node = object.get(name);
        if (node == null || node.isNull()) {
            return Optional.empty();
        }
        if (!fits.test(node)) {
            throw invalid(name, problem);
        }
        return Optional.of(node);
    }

    Problem invalid(String name, String problem) {
        return Problem.invalid(pathOf(name), problem);
    }

    String pathOf(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }
}
