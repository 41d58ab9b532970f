package foldin.options;

import foldin.recommend.attribute.Spelling;
import foldin.stream.kafka.ConnectionSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks the keys of the clients' settings, since Kafka passes over one that it does not know. One file may serve both
 * Kafka's clients and the registry's, as Confluent hands them out.
 */
final class ClientSettings {
    private static final Logger LOG = LoggerFactory.getLogger(ClientSettings.class);

    /** These say which of Kafka Streams' clients a setting is for, or that it is for the registry's. */
    private static final Pattern ADDRESSEE =
            Pattern.compile("^(((main|restore|global)\\.)?consumer|producer|admin|schema\\.registry(?=\\.ssl))\\.");

    /** What follows these is up to the brokers, a plug-in or the user. */
    private static final List<String> OPEN = List.of("topic.", "config.providers.", "client.tag.", "metrics.context.");

    private static final List<String> REGISTRY = List.of(
            "auto.register.schemas",
            "basic.auth.credentials.source",
            "basic.auth.user.info",
            "bearer.auth.client.id",
            "bearer.auth.client.secret",
            "bearer.auth.credentials.source",
            "bearer.auth.identity.pool.id",
            "bearer.auth.issuer.endpoint.url",
            "bearer.auth.logical.cluster",
            "bearer.auth.scope",
            "bearer.auth.token",
            "http.connect.timeout.ms",
            "http.read.timeout.ms",
            ConnectionSettings.REGISTRY);

    /** To pass over one of these would send a request elsewhere, or with other credentials, than the user meant. */
    private static final Pattern UNSUPPORTED =
            Pattern.compile("(schema\\.registry\\.)?((basic|bearer)\\.auth\\.[a-z.]+|proxy\\.(host|port))");

    private static final Map<String, String> OPTIONS = Map.of(
            "application.id", "--application-id", "replication.factor", "--replication-factor", "state.dir", "--dir");

    private ClientSettings() {}

    /** Refuses a misspelt key. One that is like no known key may be a plug-in's, and gets only a warning. */
    static void check(Map<String, String> settings, String option) {
        Set<String> known = new TreeSet<>(REGISTRY);
        // The usual case is spared the loading of Kafka's definitions.
        if (settings.keySet().stream().allMatch(key -> key.equals(ConnectionSettings.BROKERS) || known.contains(key))) {
            return;
        }
        known.addAll(AdminClientConfig.configNames());
        known.addAll(ConsumerConfig.configNames());
        known.addAll(ProducerConfig.configNames());
        known.addAll(StreamsConfig.configDef().names());
        for (String key : settings.keySet()) {
            if (OPTIONS.containsKey(key)) {
                throw new IllegalArgumentException(
                        "%s: \"%s\" has no effect there. Pass %s instead.".formatted(option, key, OPTIONS.get(key)));
            }
            String bare = ADDRESSEE.matcher(key).replaceFirst("");
            if (known.contains(bare) || OPEN.stream().anyMatch(key::startsWith)) {
                continue;
            }
            Optional<String> meant = Spelling.slipFor(bare, known);
            if (meant.isPresent()) {
                throw new IllegalArgumentException("%s: \"%s\" is not a setting. Did you mean \"%s\"?"
                        .formatted(option, key, key.substring(0, key.length() - bare.length()) + meant.get()));
            }
            if (UNSUPPORTED.matcher(key).matches()) {
                throw new IllegalArgumentException(
                        "%s: \"%s\" is a setting of Confluent's client that Foldin does not support. Leave it out."
                                .formatted(option, key));
            }
            // The key is not repeated if it may be a piece of a value, such as a password, that ran over its line.
            LOG.warn(
                    "{}: {} is no setting of Kafka's or the registry's, and has no effect unless a plug-in reads it",
                    option,
                    key.matches("[a-z0-9]+(\\.[a-z0-9]+)+") ? key : "one key");
        }
    }
}
