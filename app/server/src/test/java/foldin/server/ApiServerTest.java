package foldin.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.HandlerType;
import io.javalin.security.Roles;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server with a key, and with no service behind it yet. */
class ApiServerTest {
    private static final Set<String> PAGES = Set.of("/", "/docs", "/docs/", "/console/<file>", "/openapi.json");
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @AutoClose
    private static final ApiServer SERVER = new ApiServer(
            new Access(Map.of(AccessRole.ADMIN, List.of("secret")), true),
            new ListenSettings("127.0.0.1", 0, Optional.empty()),
            InstantSource.system());

    @Test
    void theDescriptionHasEveryPublicRouteWithTheKeyThatItNeedsAndNoOther() throws Exception {
        JsonNode description =
                ApiJson.MAPPER.readTree(send("GET", "/openapi.json").body());
        List<String> described = new ArrayList<>();
        description
                .get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    JsonNode security = (operation.has("security") ? operation : description).get("security");
                    described.add(
                            method + " " + path + " " + security.at("/0/key/0").asText());
                }));

        List<String> real = SERVER.endpoints().stream()
                .filter(route -> !route.method.equals(HandlerType.HEAD))
                .filter(route -> !PAGES.contains(route.path) && !route.path.startsWith("/internal/"))
                .map(route -> (route.method.name() + " " + route.path + " "
                                + route.metadata(Roles.class).getRoles().stream()
                                        .filter(AccessRole.class::isInstance)
                                        .map(Object::toString)
                                        .collect(Collectors.joining()))
                        .toLowerCase(Locale.ROOT))
                .toList();

        assertThat(described).isNotEmpty().containsExactlyInAnyOrderElementsOf(real);
    }

    @ParameterizedTest
    @CsvSource({"/healthz, 200", "/readyz, 503", "/v1/popular, 401", "/console/none.js, 404", "/console/index.html, 404"
    })
    void headAnswersAsGetDoes(String path, int status) throws Exception {
        assertThat(send("GET", path).statusCode()).isEqualTo(status);
        assertThat(send("HEAD", path).statusCode()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "/, text/html",
        "/docs, text/html",
        "/console/views/try.js, text/javascript",
        "/console/lib/echarts.js, text/javascript",
        "/console/lib/swagger-ui.css, text/css"
    })
    void theConsolesFilesNeedNoKeyAndAreSentOnlyOnce(String path, String type) throws Exception {
        HttpResponse<String> first = send("GET", path);

        assertThat(first.statusCode()).isEqualTo(200);
        assertThat(first.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(first.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        String tag = first.headers().firstValue("ETag").orElseThrow();
        assertThat(send(request(path).header("If-None-Match", tag)).statusCode())
                .isEqualTo(304);
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(SERVER.url() + path));
    }

    private static HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
        return send(request(path).method(method, HttpRequest.BodyPublishers.noBody()));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
