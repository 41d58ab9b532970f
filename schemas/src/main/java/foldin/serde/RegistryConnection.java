package foldin.serde;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** HTTP to the first of a registry's addresses that gives a usable answer. */
final class RegistryConnection {
    private static final String URL = "schema.registry.url";
    private static final String TLS_PREFIX = "schema.registry.";
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();

    record Answer(int status, JsonNode body) {
        int errorCode() {
            return body.path("error_code").asInt();
        }
    }

    /** The base is free of credentials, so messages may show it. */
    private record Address(String base, RegistryCredentials credentials) {}

    private final List<Address> addresses = new ArrayList<>();
    private final Duration timeout;
    private final HttpClient http;
    private volatile int lastGood;

    RegistryConnection(Map<String, ?> config) {
        for (String url : setting(config, URL, "").split(",", -1)) {
            addresses.add(address(url.strip(), config));
        }
        this.timeout = millis(config, "http.read.timeout.ms", 5_000);
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(millis(config, "http.connect.timeout.ms", 2_000));
        Map<String, Object> tls = config.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(TLS_PREFIX + "ssl."))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(TLS_PREFIX.length()), Map.Entry::getValue));
        if (!tls.isEmpty()) {
            try (DefaultSslEngineFactory stores = new DefaultSslEngineFactory()) {
                stores.configure(new ConfigDef().withClientSslSupport().parse(tls));
                builder.sslContext(stores.sslContext());
            }
        }
        this.http = builder.build();
    }

    /**
     * Sends a GET, or a POST if there is a body.
     *
     * @param usable tells the registry's own answers from those of a proxy, or of a registry in trouble
     */
    Answer call(String path, @Nullable JsonNode body, Predicate<Answer> usable) {
        List<String> faults = new ArrayList<>();
        int first = lastGood;
        for (int tried = 0; tried < addresses.size(); tried++) {
            int index = (first + tried) % addresses.size();
            Address address = addresses.get(index);
            try {
                Answer answer = exchange(address, path, body);
                if (usable.test(answer)) {
                    lastGood = index;
                    return answer;
                }
                faults.add(address.base() + " " + explain(answer.status()));
            } catch (TimeoutException e) {
                faults.add(address.base() + " did not answer within " + timeout.toMillis() + " ms");
            } catch (ExecutionException e) {
                faults.add(address.base() + " " + explain(e.getCause()));
            }
        }
        throw new RegistryUnavailableException("the schema registry at " + String.join(", and at ", faults));
    }

    private Answer exchange(Address address, String path, @Nullable JsonNode body)
            throws ExecutionException, TimeoutException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address.base() + path))
                .header("Accept", MEDIA_TYPE + ", application/json");
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        }
        address.credentials().headers(this::askIssuer).forEach(request::header);
        Answer answer = send(request.build());
        if (answer.status() == 401) {
            address.credentials().refused();
        }
        return answer;
    }

    private Answer askIssuer(HttpRequest request) {
        try {
            return send(request);
        } catch (ExecutionException | TimeoutException e) {
            throw new RegistryUnavailableException("the issuer of the schema registry's tokens at "
                    + request.uri().getHost() + " " + explain(e.getCause()));
        }
    }

    private Answer send(HttpRequest request) throws ExecutionException, TimeoutException {
        // A request's own time-out ends with the headers. This one covers the body too.
        CompletableFuture<HttpResponse<byte[]>> pending =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), jsonOrMissing(response.body()));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            pending.cancel(true);
        }
    }

    private static JsonNode jsonOrMissing(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    private static String explain(int status) {
        String answered = "answered HTTP " + status;
        if (status == 401 || status == 403) {
            return answered + ". Check basic.auth.user.info or bearer.auth.token";
        }
        return status == 429 || status >= 500
                ? answered
                : answered + ", but not as a schema registry does. Check the URL and its path";
    }

    private static String explain(@Nullable Throwable fault) {
        if (fault instanceof SSLException) {
            return "failed the TLS handshake: " + fault.getMessage();
        }
        return fault == null || fault instanceof ConnectException
                ? "cannot be reached"
                : "cannot be reached (" + fault.getClass().getSimpleName() + ")";
    }

    private static Address address(String url, Map<String, ?> config) {
        // The URL may hold a password, so no message repeats it.
        String rule = URL + " must be one or more URLs such as http://registry:8081, with commas between them";
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw new ConfigException(rule);
        }
        if (!("http".equals(uri.getScheme()) || "https".equals(uri.getScheme())) || uri.getHost() == null) {
            throw new ConfigException(rule);
        }
        String base = uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort())
                + uri.getRawPath().replaceAll("/+$", "");
        return new Address(base, new RegistryCredentials(config, uri.getUserInfo() == null ? "" : uri.getUserInfo()));
    }

    private static Duration millis(Map<String, ?> config, String name, int otherwise) {
        Object value = ConfigDef.parseType(name, setting(config, name, "" + otherwise), ConfigDef.Type.INT);
        ConfigDef.Range.atLeast(1).ensureValid(name, value);
        return Duration.ofMillis((Integer) value);
    }

    static String setting(Map<String, ?> config, String name, String otherwise) {
        Object value = config.get(name);
        if (value instanceof Password password) {
            return password.value();
        }
        if (value instanceof Collection<?> several) {
            return several.stream().map(String::valueOf).collect(Collectors.joining(","));
        }
        return value == null ? otherwise : value.toString();
    }
}
