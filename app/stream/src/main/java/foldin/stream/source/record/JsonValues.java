package foldin.stream.source.record;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import foldin.serde.UnreadableRecordException;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as trees. In Kafka Connect's envelope, the schema says which texts are decimals and which numbers are times. */
final class JsonValues {
    /** Confluent's serializer for JSON Schema puts a zero byte and a schema's id in front. */
    private static final int HEADER_BYTES = 5;

    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonValues() {}

    static @Nullable Object tree(byte[] bytes) {
        int start = bytes.length > HEADER_BYTES && bytes[0] == 0 ? HEADER_BYTES : 0;
        JsonNode root;
        try {
            root = JSON.readTree(bytes, start, bytes.length - start);
        } catch (IOException | NumberFormatException | ArithmeticException e) {
            // Jackson's own message quotes the payload.
            throw new UnreadableRecordException("the record is not valid JSON");
        }
        boolean enveloped = root.size() == 2 && root.has("schema") && root.has(Document.PAYLOAD);
        Object tree = tree(root, MissingNode.getInstance());
        if (!enveloped) {
            return tree;
        }
        Map<String, @Nullable Object> envelope = new LinkedHashMap<>();
        envelope.put("schema", Document.child(tree, "schema"));
        envelope.put(Document.PAYLOAD, tree(root.path(Document.PAYLOAD), root.path("schema")));
        return envelope;
    }

    private static @Nullable Object tree(JsonNode node, JsonNode schema) {
        String name = schema.path("name").asText();
        if (name.equals(ConnectTypes.DECIMAL) && node.isTextual()) {
            return decimal(node, schema.path("parameters").path("scale"));
        }
        if (name.equals(ConnectTypes.SCALED_DECIMAL) && node.path("value").isTextual()) {
            return decimal(node.path("value"), node.path("scale"));
        }
        if (node.isObject()) {
            Map<String, JsonNode> declared = new HashMap<>();
            schema.path("fields")
                    .forEach(field -> declared.put(field.path("field").asText(), field));
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            node.forEachEntry((key, child) ->
                    fields.put(key, tree(child, declared.getOrDefault(key, schema.path("values")))));
            return fields;
        }
        return switch (node.getNodeType()) {
            case ARRAY ->
                node.valueStream()
                        .map(element -> tree(element, schema.path("items")))
                        .toList();
            case STRING -> node.textValue();
            case NUMBER -> ConnectTypes.isTime(name) ? ConnectTypes.whole(node.longValue(), name) : node.decimalValue();
            case BOOLEAN -> node.booleanValue();
            default -> null;
        };
    }

    private static Object decimal(JsonNode base64, JsonNode scale) {
        try {
            return ConnectTypes.decimal(base64.binaryValue(), scale.asInt());
        } catch (IOException e) {
            return Double.NaN;
        }
    }
}
