package foldin.serde;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a scripted server, for the answers that a healthy registry never gives. */
class RegistryClientTest {
    private static final Schema TEXT = Schema.create(Schema.Type.STRING);
    private static final Reply TEXT_FOUND = new Reply(200, "{'schema':'\\'string\\''}");

    private record Reply(int status, String body) {}

    private final Map<String, Reply> replies = new ConcurrentHashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<String> posted = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private volatile com.sun.net.httpserver.Headers lastHeaders;
    private String url;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().toString();
            lastHeaders = exchange.getRequestHeaders();
            requests.add(path + " " + exchange.getRequestHeaders().getFirst("Authorization"));
            if (exchange.getRequestMethod().equals("POST")) {
                posted.add(path);
            }
            Reply reply = replies.getOrDefault(path, new Reply(404, "{'error_code':40403}"));
            byte[] body = reply.body().replace('\'', '"').getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void registersOnceAndRemembers() {
        replies.put("/subjects/a%2Fb/versions", new Reply(200, "{'id':7}"));
        RegistryClient client = client(url);

        assertThat(client.idOf("a/b", TEXT)).isEqualTo(7);
        assertThat(client.idOf("a/b", TEXT)).isEqualTo(7);
        assertThat(client.schemaOf(7)).isEqualTo(TEXT);
        assertThat(requests).containsExactly("/subjects/a%2Fb null", "/subjects/a%2Fb/versions null");
    }

    @Test
    void withoutAutoRegistrationItOnlyLooksUp() {
        replies.put("/subjects/there", new Reply(200, "{'id':3}"));
        RegistryClient client = client(url, "auto.register.schemas", "false");

        assertThat(client.idOf("there", TEXT)).isEqualTo(3);
        assertThatThrownBy(() -> client.idOf("absent", TEXT))
                .isInstanceOf(SchemaRefusedException.class)
                .hasMessageContainingAll("absent", "auto.register.schemas");
        assertThat(posted).containsExactly("/subjects/there", "/subjects/absent");
    }

    @Test
    void credentialsThatMayNotRegisterAreToldWhatToDo() {
        replies.put("/subjects/s/versions", new Reply(403, "{'error_code':40301}"));

        assertThatThrownBy(() -> client(url).idOf("s", TEXT))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("may not register it. Register its .avsc file");
    }

    @Test
    void anIncompatibleSchemaIsAPermanentFault() {
        replies.put("/subjects/s/versions", new Reply(409, "{'error_code':409}"));

        assertThatThrownBy(() -> client(url).idOf("s", TEXT))
                .isInstanceOf(SchemaRefusedException.class)
                .hasMessageContaining("incompatible");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            404 | {'error_code':40403} | unknown schema id 1
            200 | {'schema':'{}','schemaType':'JSON'} | is JSON, not Avro
            200 | {'schema':'{'} | not a valid Avro schema
            200 | {'schema':'\\'Undefined\\''} | not a valid Avro schema
            """)
    void aMissingOrForeignSchemaMakesTheRecordUnreadable(int status, String body, String cause) {
        replies.put("/schemas/ids/1", new Reply(status, body));

        assertThatThrownBy(() -> client(url).schemaOf(1))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"500,{}", "503,busy", "401,s3cret", "403,{}", "429,{}", "404,<html>", "404,{'error_code':404}", "200,hi"
    })
    void anyOtherAnswerIsTransientAndNotRemembered(int status, String body) {
        replies.put("/schemas/ids/1", new Reply(status, body));
        RegistryClient client = client(url.replace("//", "//me:s3cret@"));

        assertThatThrownBy(() -> client.schemaOf(1))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContainingAll(url, "HTTP " + status)
                .hasMessageNotContaining("s3cret");
        replies.put("/schemas/ids/1", TEXT_FOUND);
        assertThat(client.schemaOf(1)).isEqualTo(TEXT);
    }

    @Test
    void aStoppedRegistryIsTransient() {
        server.stop(0);

        assertThatThrownBy(() -> client(url).schemaOf(1))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("cannot be reached");
    }

    @Test
    void aSilentRegistryTimesOut() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            RegistryClient client = client("http://127.0.0.1:" + silent.getLocalPort(), "http.read.timeout.ms", "50");

            assertThatThrownBy(() -> client.schemaOf(1))
                    .isInstanceOf(RegistryUnavailableException.class)
                    .hasMessageContaining("within 50 ms");
        }
    }

    @Test
    void movesOnToTheNextAddressAndStaysThere() {
        replies.put("/down/schemas/ids/1", new Reply(503, "{}"));
        replies.put("/up/schemas/ids/1", TEXT_FOUND);
        replies.put("/up/schemas/ids/2", TEXT_FOUND);
        RegistryClient client = client(url + "/down, " + url + "/up/", "bearer.auth.token", "t");

        assertThat(List.of(client.schemaOf(1), client.schemaOf(2))).containsOnly(TEXT);
        assertThat(requests)
                .containsExactly(
                        "/down/schemas/ids/1 Bearer t", "/up/schemas/ids/1 Bearer t", "/up/schemas/ids/2 Bearer t");
    }

    @Test
    void followsReferencesWithBasicAuthentication() {
        String references = "'references':[{'name':'F','subject':'f','version':2}]";
        replies.put(
                "/schemas/ids/1",
                new Reply(200, "{'schema':'{\\'type\\':\\'array\\',\\'items\\':\\'F\\'}'," + references + "}"));
        replies.put(
                "/subjects/f/versions/2?deleted=true",
                new Reply(200, "{'schema':'{\\'type\\':\\'fixed\\',\\'name\\':\\'F\\',\\'size\\':3}'}"));

        Schema schema = client(url, "basic.auth.user.info", "a:b").schemaOf(1);

        assertThat(schema.getElementType().getFixedSize()).isEqualTo(3);
        assertThat(requests).hasSize(2).allMatch(request -> request.endsWith("Basic YTpi"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost:8081", "http://me:s3cret word@localhost"})
    void aBadUrlIsRefusedWithoutBeingRepeated(String bad) {
        assertThatThrownBy(() -> client(bad))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("schema.registry.url")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void anIdCountsInTheContextOfItsSubjectAndNamesAreNotChecked() {
        String named = "{'schema':'{\\'type\\':\\'fixed\\',\\'name\\':\\'my-server.F\\',\\'size\\':3}'}";
        replies.put("/schemas/ids/1", TEXT_FOUND);
        replies.put(
                "/schemas/ids/1?subject=%3A.eu%3At-value",
                new Reply(200, "{'schema':'\\'my-server.F\\'','references':[{'name':'F','subject':'f','version':1}]}"));
        replies.put("/subjects/%3A.eu%3Af/versions/1?deleted=true", new Reply(200, named));
        RegistryClient client = client(url);

        assertThat(client.find(new SchemaId("1", ":.eu:t-value")).avro().getFullName())
                .isEqualTo("my-server.F");
        assertThat(client.find(new SchemaId("1", "named-otherwise")).avro()).isEqualTo(TEXT);
    }

    @Test
    void aForbiddenIdIsUnknownOnlyWhileOurOwnSubjectCanBeRead() {
        RegistryClient client = new RegistryClient(Map.of("schema.registry.url", url), "own");
        replies.put("/schemas/ids/1", new Reply(403, "{}"));
        replies.put("/subjects/own/versions/latest", new Reply(403, "{}"));
        assertThatThrownBy(() -> client.schemaOf(1)).isInstanceOf(RegistryUnavailableException.class);

        replies.put("/subjects/own/versions/latest", new Reply(200, "{'id':2}"));
        assertThatThrownBy(() -> client.schemaOf(1)).isInstanceOf(UnreadableRecordException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"OAUTHBEARER", "SASL_OAUTHBEARER_INHERIT"})
    void aTokenIsFetchedOnceAndAgainWhenItIsRefused(String source) {
        replies.put("/token", new Reply(200, "{'access_token':'one','expires_in':3600}"));
        replies.put("/schemas/ids/1", TEXT_FOUND);
        replies.put("/schemas/ids/2", new Reply(401, "{}"));
        RegistryClient client = source.equals("OAUTHBEARER")
                ? client(
                        url,
                        "bearer.auth.credentials.source",
                        source,
                        "bearer.auth.issuer.endpoint.url",
                        url + "/token",
                        "bearer.auth.client.id",
                        "a",
                        "bearer.auth.client.secret",
                        "b",
                        "bearer.auth.logical.cluster",
                        "lsrc-1",
                        "bearer.auth.identity.pool.id",
                        "pool-1")
                : client(
                        url,
                        "bearer.auth.credentials.source",
                        source,
                        "sasl.oauthbearer.token.endpoint.url",
                        url + "/token",
                        "bearer.auth.logical.cluster",
                        "lsrc-1",
                        "sasl.jaas.config",
                        "any.Module required clientId='a' clientSecret='b' extension_identityPoolId='pool-1';");

        assertThat(client.schemaOf(1)).isEqualTo(TEXT);
        assertThat(List.of(
                        lastHeaders.getFirst("target-sr-cluster"), lastHeaders.getFirst("Confluent-Identity-Pool-Id")))
                .containsExactly("lsrc-1", "pool-1");
        replies.put("/token", new Reply(200, "{'access_token':'two'}"));
        assertThatThrownBy(() -> client.schemaOf(2)).isInstanceOf(RegistryUnavailableException.class);
        replies.put("/schemas/ids/2", TEXT_FOUND);
        assertThat(client.schemaOf(2)).isEqualTo(TEXT);
        assertThat(requests)
                .containsExactly(
                        "/token Basic YTpi",
                        "/schemas/ids/1 Bearer one",
                        "/schemas/ids/2 Bearer one",
                        "/token Basic YTpi",
                        "/schemas/ids/2 Bearer two");
    }

    @Test
    void aSourceThatATemplateLeftBlankIsTheDefault() {
        replies.put("/schemas/ids/1", TEXT_FOUND);
        client(
                        url,
                        "basic.auth.credentials.source",
                        "",
                        "bearer.auth.credentials.source",
                        " ",
                        "basic.auth.user.info",
                        "a:b")
                .schemaOf(1);

        assertThat(requests).containsExactly("/schemas/ids/1 Basic YTpi");
    }

    @Test
    void kafkasUserIsInheritedAndAnUnknownSourceIsRefusedByName() {
        replies.put("/schemas/ids/1", TEXT_FOUND);
        client(
                        url,
                        "basic.auth.credentials.source",
                        "SASL_INHERIT",
                        "sasl.jaas.config",
                        "any.Module required username='a' password='b';")
                .schemaOf(1);

        assertThat(requests).containsExactly("/schemas/ids/1 Basic YTpi");
        assertThatThrownBy(() -> client(url, "bearer.auth.credentials.source", "CUSTOM"))
                .hasMessageContaining("bearer.auth.credentials.source=CUSTOM is not supported");
        assertThatThrownBy(() -> client(url, "basic.auth.credentials.source", "SASL_INHERIT"))
                .hasMessageContaining("sasl.jaas.config is missing");
    }

    private static RegistryClient client(String url, String... settings) {
        Map<String, String> config = new HashMap<>(Map.of("schema.registry.url", url));
        for (int i = 0; i < settings.length; i += 2) {
            config.put(settings[i], settings[i + 1]);
        }
        return new RegistryClient(config);
    }
}
