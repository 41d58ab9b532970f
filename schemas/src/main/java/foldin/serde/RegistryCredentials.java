package foldin.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/** The headers that tell a registry who is asking, from Confluent's settings. */
final class RegistryCredentials {
    private static final String BASIC_SOURCE = "basic.auth.credentials.source";
    private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    private static final String JAAS = "sasl.jaas.config";
    private static final String VISIBLE = "[!-~]+";

    private final Map<String, String> fixed = new HashMap<>();
    private @Nullable OAuthToken token;

    /** The settings include Kafka's {@code sasl.*}, for the sources that inherit those. */
    RegistryCredentials(Map<String, ?> config, String userInUrl) {
        String user = switch (setting(config, BASIC_SOURCE, "").strip()) {
            case "", "USER_INFO", "URL" -> setting(config, "basic.auth.user.info", userInUrl);
            case "SASL_INHERIT" ->
                required(jaas(config), "username", "SASL_INHERIT") + ":"
                        + required(jaas(config), "password", "SASL_INHERIT");
            default -> throw unsupported(config, BASIC_SOURCE, "URL, USER_INFO or SASL_INHERIT");
        };
        String bearer = setting(config, "bearer.auth.token", "").strip();
        Map<String, String> oauth = new HashMap<>();
        switch (setting(config, BEARER_SOURCE, "").strip()) {
            case "", "STATIC_TOKEN" -> readOwn(config, oauth);
            case "OAUTHBEARER" -> token = token(readOwn(config, oauth), "OAUTHBEARER");
            case "SASL_OAUTHBEARER_INHERIT" ->
                token = token(readOwn(config, inherit(config, oauth)), "SASL_OAUTHBEARER_INHERIT");
            default ->
                throw unsupported(config, BEARER_SOURCE, "STATIC_TOKEN, OAUTHBEARER or SASL_OAUTHBEARER_INHERIT");
        }
        if (token == null && oauth.containsKey("bearer.auth.client.id")) {
            throw new ConfigException("bearer.auth.client.id needs " + BEARER_SOURCE + "=OAUTHBEARER");
        }
        if (!user.isEmpty() && (token != null || !bearer.isEmpty())) {
            throw new ConfigException("Set either basic.auth.user.info or bearer.auth.token, not both");
        }
        if (!user.isEmpty()) {
            fixed.put("Authorization", basic(user));
        }
        header("Authorization", "Bearer ", "bearer.auth.token", bearer);
        header(
                "target-sr-cluster",
                "",
                "bearer.auth.logical.cluster",
                oauth.getOrDefault("bearer.auth.logical.cluster", ""));
        header(
                "Confluent-Identity-Pool-Id",
                "",
                "bearer.auth.identity.pool.id",
                oauth.getOrDefault("bearer.auth.identity.pool.id", ""));
    }

    private static String setting(Map<String, ?> config, String name, String otherwise) {
        return RegistryConnection.setting(config, name, otherwise);
    }

    private void header(String name, String prefix, String setting, String value) {
        if (!value.isEmpty() && !value.matches(VISIBLE)) {
            throw new ConfigException(setting + " may hold only visible ASCII characters");
        }
        if (!value.isEmpty()) {
            fixed.put(name, prefix + value);
        }
    }

    static String basic(String user) {
        return "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
    }

    private static Map<String, String> readOwn(Map<String, ?> config, Map<String, String> into) {
        config.keySet().stream()
                .filter(key -> key.startsWith("bearer.auth."))
                .forEach(key -> into.put(key, setting(config, key, "").strip()));
        return into;
    }

    private static Map<String, String> inherit(Map<String, ?> config, Map<String, String> into) {
        Map<String, Object> kafka = new HashMap<>(config);
        kafka.putAll(jaas(config));
        Map.of(
                        "issuer.endpoint.url", List.of("sasl.oauthbearer.token.endpoint.url"),
                        "client.id", List.of("clientId", "sasl.oauthbearer.client.credentials.client.id"),
                        "client.secret", List.of("clientSecret", "sasl.oauthbearer.client.credentials.client.secret"),
                        "scope", List.of("scope", "sasl.oauthbearer.scope"),
                        "identity.pool.id", List.of("extension_identityPoolId"))
                .forEach((own, theirs) -> theirs.stream()
                        .filter(kafka::containsKey)
                        .forEach(key -> into.put("bearer.auth." + own, setting(kafka, key, ""))));
        return into;
    }

    private static OAuthToken token(Map<String, String> oauth, String source) {
        return new OAuthToken(
                required(oauth, "bearer.auth.issuer.endpoint.url", source),
                required(oauth, "bearer.auth.client.id", source) + ":"
                        + required(oauth, "bearer.auth.client.secret", source),
                oauth.getOrDefault("bearer.auth.scope", ""));
    }

    private static Map<String, ?> jaas(Map<String, ?> config) {
        try {
            return JaasContext.loadClientContext(Map.of(JAAS, new Password(setting(config, JAAS, ""))))
                    .configurationEntries()
                    .get(0)
                    .getOptions();
        } catch (IllegalArgumentException | KafkaException e) {
            // Kafka's own message may quote a part of the password.
            throw new ConfigException(
                    "The registry's credentials are to be Kafka's, but " + JAAS + " is missing or cannot be parsed");
        }
    }

    private static String required(Map<String, ?> settings, String name, String source) {
        String value = setting(settings, name, "");
        if (value.isEmpty()) {
            throw new ConfigException(source + " needs " + name + (name.contains(".") ? "" : " in " + JAAS));
        }
        return value;
    }

    private static ConfigException unsupported(Map<String, ?> config, String name, String known) {
        return new ConfigException(name + "=" + setting(config, name, "") + " is not supported. It may be " + known);
    }

    /** It may ask the issuer for a token, and then throws {@link RegistryUnavailableException} if it gets none. */
    Map<String, String> headers(Function<HttpRequest, RegistryConnection.Answer> http) {
        Map<String, String> all = new HashMap<>(fixed);
        if (token != null) {
            all.put("Authorization", "Bearer " + token.current(http));
        }
        return all;
    }

    /** The registry has not taken them. */
    void refused() {
        if (token != null) {
            token.forget();
        }
    }
}
