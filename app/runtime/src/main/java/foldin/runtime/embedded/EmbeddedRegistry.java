package foldin.runtime.embedded;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import foldin.files.FileException;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A small Schema Registry on loopback. It speaks Confluent's REST API, and keeps its ids across restarts. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedRegistry.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int BODY_BYTES = 1 << 20;
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Set<String> ACCEPTED_TYPES =
            Set.of(MEDIA_TYPE, "application/vnd.schemaregistry+json", "application/json", "application/octet-stream");
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:[0-9]+)?");

    static {
        // Otherwise each answer's body waits 40 ms for the client to acknowledge its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final FolderLock lock;
    private final RegistryApi api;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "registry"));

    private EmbeddedRegistry(FolderLock lock, Path dir, int port) throws IOException {
        this.lock = lock;
        this.api = new RegistryApi(new SchemaStore(dir.resolve("schemas.json")));
        this.server = Loopback.listen(port, "--registry-port", address -> HttpServer.create(address, 0));
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    /**
     * Returns once the registry takes requests.
     *
     * @param dir where the schemas are kept
     * @param port the port, or 0 for a free one
     */
    public static EmbeddedRegistry start(Path dir, int port) {
        try {
            FolderLock lock = FolderLock.take(dir);
            try {
                return new EmbeddedRegistry(lock, dir, port);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new IllegalStateException("cannot keep the registry's data in " + dir + ": " + e, e);
        }
    }

    /** The value for a client's {@code schema.registry.url}. */
    public String url() {
        return "http://" + Loopback.HOST + ":" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
        synchronized (api) {
            Utils.closeQuietly(lock, "the registry's folder");
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                reply(exchange, 200, answer(read(exchange)));
            } catch (RegistryFault fault) {
                reply(exchange, fault.status(), Map.of("error_code", fault.code(), "message", "" + fault.getMessage()));
            }
        }
    }

    private Object answer(RegistryApi.Request request) {
        synchronized (api) {
            try {
                return api.answer(request);
            } catch (IOException | FileException e) {
                LOG.error("The registry cannot save its schemas: {}", e.toString());
                throw new RegistryFault(50001, "The schemas could not be saved");
            }
        }
    }

    private static RegistryApi.Request read(HttpExchange exchange) throws IOException {
        // A web page can reach loopback too, directly or through a name that its owner points there.
        Headers headers = exchange.getRequestHeaders();
        if (headers.containsKey("Origin")
                || !LOCAL_HOST.matcher(header(headers, "Host")).matches()) {
            throw new RegistryFault(403, "This registry answers only local programs, at 127.0.0.1 or localhost");
        }
        URI uri = exchange.getRequestURI();
        List<String> path = Arrays.stream(uri.getRawPath().split("/"))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
        List<String> flags = Arrays.stream(
                        Objects.requireNonNullElse(uri.getQuery(), "").split("&"))
                .filter(pair -> pair.toLowerCase(Locale.ROOT).endsWith("=true"))
                .map(pair -> pair.substring(0, pair.indexOf('=')))
                .toList();
        return new RegistryApi.Request(exchange.getRequestMethod(), path, flags, body(exchange));
    }

    private static JsonNode body(HttpExchange exchange) throws IOException {
        byte[] bytes = exchange.getRequestBody().readNBytes(BODY_BYTES + 1);
        if (bytes.length > BODY_BYTES) {
            throw new RegistryFault(413, "The body is larger than 1 MiB");
        }
        String type = header(exchange.getRequestHeaders(), "Content-Type").replaceFirst(";.*", "");
        if (bytes.length > 0 && !ACCEPTED_TYPES.contains(type.strip().toLowerCase(Locale.ROOT))) {
            throw new RegistryFault(415, "The Content-Type must be " + MEDIA_TYPE);
        }
        try {
            return JSON.readTree(bytes);
        } catch (JsonProcessingException e) {
            throw new RegistryFault(400, "The body is not JSON: " + e.getOriginalMessage());
        }
    }

    private static String header(Headers headers, String name) {
        return Objects.requireNonNullElse(headers.getFirst(name), "");
    }

    private static void reply(HttpExchange exchange, int status, Object body) throws IOException {
        byte[] bytes = JSON.writeValueAsBytes(body);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", MEDIA_TYPE);
        exchange.sendResponseHeaders(status, head ? -1 : bytes.length);
        if (!head) {
            exchange.getResponseBody().write(bytes);
        }
    }
}
