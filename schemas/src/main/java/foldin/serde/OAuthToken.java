package foldin.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** A token by OAuth's client credentials grant (RFC 6749, section 4.4), which is renewed before it expires. */
final class OAuthToken {
    private static final double USED_SHARE = 0.8;
    private static final long USUAL_SECONDS = 300;

    private final HttpRequest request;
    private @Nullable String token;
    private long renewAt;

    /** The client is its id, a colon and its secret. */
    OAuthToken(String issuer, String client, String scope) {
        try {
            request = HttpRequest.newBuilder(URI.create(issuer))
                    .header("Authorization", RegistryCredentials.basic(client))
                    .header("Accept", "application/json")
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString("grant_type=client_credentials"
                            + (scope.isEmpty() ? "" : "&scope=" + URLEncoder.encode(scope, UTF_8))))
                    .build();
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    "bearer.auth.issuer.endpoint.url must be a URL that starts with https:// or http://");
        }
    }

    synchronized String current(Function<HttpRequest, RegistryConnection.Answer> http) {
        if (token == null || System.nanoTime() - renewAt >= 0) {
            RegistryConnection.Answer answer = http.apply(request);
            String issued = answer.body().path("access_token").asText("");
            if (answer.status() != 200 || !issued.matches("[!-~]+")) {
                throw new RegistryUnavailableException("the issuer at "
                        + request.uri().getHost() + " gave no token for the schema registry, and answered HTTP "
                        + answer.status() + ". Check bearer.auth.client.id and bearer.auth.client.secret");
            }
            token = issued;
            renewAt = System.nanoTime()
                    + TimeUnit.MILLISECONDS.toNanos((long) (1000
                            * USED_SHARE
                            * answer.body().path("expires_in").asLong(USUAL_SECONDS)));
        }
        return token;
    }

    synchronized void forget() {
        token = null;
    }
}
