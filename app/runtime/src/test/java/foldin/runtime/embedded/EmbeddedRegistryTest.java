package foldin.runtime.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import foldin.events.Play;
import foldin.events.Rating;
import foldin.serde.AvroSerde;
import foldin.serde.RegistryClient;
import foldin.serde.SchemaRefusedException;
import foldin.serde.UnreadableRecordException;
import foldin.testing.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String INT = "\"int\"";
    private static final String LONG = "\"long\"";

    @TempDir
    Path dir;

    private EmbeddedRegistry registry;

    @BeforeEach
    void start() {
        registry = EmbeddedRegistry.start(dir, 0);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void idsVersionsAndLevelsOutliveARestart() throws Exception {
        assertThat(post("/subjects/a/versions", INT).path("id").asInt()).isEqualTo(1);
        assertThat(post("/subjects/a/versions", LONG).path("id").asInt()).isEqualTo(2);
        call("PUT", "/config/a", "{\"compatibility\":\"FULL\"}");
        stop();
        start();

        assertThat(post("/subjects/b%2Fc/versions?normalize=true", "{ \"type\": \"long\" }")
                        .path("id")
                        .asInt())
                .isEqualTo(2);
        assertThat(get("/subjects")).hasToString("[\"a\",\"b/c\"]");
        assertThat(get("/subjects/a/versions")).hasToString("[1,2]");
        assertThat(get("/subjects/a/versions/latest").path("schema").asText()).isEqualTo(LONG);
        assertThat(get("/subjects/a/versions/1/schema")).hasToString(INT);
        assertThat(get("/schemas/ids/2/subjects")).hasToString("[\"a\",\"b/c\"]");
        assertThat(post("/subjects/a", INT).path("version").asInt()).isEqualTo(1);
        assertThat(get("/config/a")).hasToString("{\"compatibilityLevel\":\"FULL\"}");
        assertThat(get("/config")).hasToString("{\"compatibilityLevel\":\"BACKWARD\"}");
    }

    @Test
    void theSerdeFindsASchemaThatAnOperatorRegisteredFromItsFile() throws Exception {
        post(
                "/subjects/plays-value/versions",
                Files.readString(Needs.root().resolve("schemas/src/main/avro/Play.avsc")));
        Play play = new Play("u", "i", 2.0, null, null);

        byte[] bytes = new AvroSerde<>(Play.class, client(false)).serializer().serialize("plays", play);

        assertThat(new AvroSerde<>(Play.class, client(false)).deserializer().deserialize("plays", bytes))
                .isEqualTo(play);
        assertThatThrownBy(() -> client(true).idOf("plays-value", Rating.getClassSchema()))
                .isInstanceOf(SchemaRefusedException.class);
        assertThatThrownBy(() -> client(true).schemaOf(2)).isInstanceOf(UnreadableRecordException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, string, true",
        "BACKWARD, double, true",
        "BACKWARD, int, false",
        "BACKWARD_TRANSITIVE, double, false",
        "FORWARD, int, true",
        "FORWARD, double, false",
        "FORWARD_TRANSITIVE, int, false",
        "FULL, double, false",
    })
    void aLevelDecidesWhatMayFollowABooleanAndALong(String level, String type, boolean allowed) throws Exception {
        call("PUT", "/config", "{\"compatibility\":\"NONE\"}");
        post("/subjects/s/versions", "\"boolean\"");
        post("/subjects/s/versions", LONG);
        call("PUT", "/config/s", "{\"compatibility\":\"" + level + "\"}");
        String schema = "\"" + type + "\"";

        JsonNode verdict = post("/compatibility/subjects/s/versions?verbose=true", schema);

        assertThat(verdict.path("is_compatible").asBoolean()).isEqualTo(allowed);
        assertThat(verdict.path("messages").isEmpty()).isEqualTo(allowed);
        assertThat(post("/subjects/s/versions", schema).path("error_code").asInt())
                .isEqualTo(allowed ? 0 : 409);
    }

    @Test
    void aDeletedVersionKeepsItsIdAndItsNumber() throws Exception {
        post("/subjects/s/versions", LONG);

        assertThat(call("DELETE", "/subjects/s", "")).hasToString("[1]");
        assertThat(post("/subjects/s/versions", INT).path("version").asInt()).isEqualTo(2);
        assertThat(get("/schemas/ids/1").path("schema").asText()).isEqualTo(LONG);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET | /subjects/other/versions | '' | 40401
            GET | /subjects/s/versions/2 | '' | 40402
            GET | /schemas/ids/2 | '' | 40403
            POST | /subjects/s | {"schema":"\\"long\\""} | 40403
            GET | /config/s | '' | 40408
            POST | /subjects/s/versions | {"schema":"\\"Undefined\\""} | 42201
            POST | /subjects/s/versions | {"schema":"{}","schemaType":"XML"} | 42201
            POST | /subjects/s/versions | {} | 42201
            GET | /subjects/s/versions/first | '' | 42202
            PUT | /config | {"compatibility":"SOME"} | 42203
            POST | /subjects/s/versions | { | 400
            GET | /nowhere | '' | 404
            """)
    void errorsHaveConfluentsCodes(String method, String path, String body, int code) throws Exception {
        post("/subjects/s/versions", INT);

        assertThat(call(method, path, body).path("error_code").asInt()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost, X: y, application/json, 200",
        "rebound.example, X: y, application/json, 403",
        "localhost, Origin: null, application/json, 403",
        "localhost, X: y, text/plain, 415"
    })
    void aWebPageCannotUseIt(String host, String header, String type, int status) throws IOException {
        String body = "{\"compatibility\":\"NONE\"}";
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            String request = String.join(
                    "\r\n",
                    "PUT /config HTTP/1.1",
                    "Host: " + host,
                    header,
                    "Content-Type: " + type,
                    "Content-Length: " + body.length(),
                    "",
                    body);
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));

            assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 " + status);
        }
    }

    @Test
    void refusesToStartWhereItWouldDoHarm(@TempDir Path other) throws IOException {
        assertThatThrownBy(() -> EmbeddedRegistry.start(other, port()))
                .hasMessageContainingAll("port " + port(), "--registry-port");
        assertThatThrownBy(() -> EmbeddedRegistry.start(dir, 0)).hasMessageContaining("in use");
        Files.writeString(other.resolve("schemas.json"), "{\"format\":2}");
        assertThatThrownBy(() -> EmbeddedRegistry.start(other, 0)).hasMessageContaining("newer Foldin");
        Files.writeString(other.resolve("schemas.json"), "");
        assertThatThrownBy(() -> EmbeddedRegistry.start(other, 0)).hasMessageContaining("damaged");
    }

    private int port() {
        return URI.create(registry.url()).getPort();
    }

    private RegistryClient client(boolean registers) {
        return new RegistryClient(Map.of("schema.registry.url", registry.url(), "auto.register.schemas", registers));
    }

    private JsonNode get(String path) throws Exception {
        return call("GET", path, "");
    }

    private JsonNode post(String path, String schema) throws Exception {
        return call("POST", path, JSON.writeValueAsString(Map.of("schema", schema)));
    }

    private JsonNode call(String method, String path, String body) throws Exception {
        HttpResponse<String> response = HTTP.send(
                HttpRequest.newBuilder(URI.create(registry.url() + path))
                        .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        JsonNode answer = JSON.readTree(response.body());
        assertThat(answer.path("error_code").asText("200")).startsWith("" + response.statusCode());
        return answer;
    }
}
