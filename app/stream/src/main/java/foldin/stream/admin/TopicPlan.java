package foldin.stream.admin;

import foldin.stream.kafka.Connection;
import foldin.stream.kafka.UnavailableException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;

/**
 * How new topics are made on one cluster, by Foldin or by the commands that {@code doctor} prints.
 *
 * @param defaults the settings that a new topic gets from the brokers. Empty if they do not tell
 * @param own the user's settings for new topics
 */
record TopicPlan(int replicas, Map<String, String> defaults, Map<String, String> own) {
    /** For a cluster that cannot be asked. */
    static TopicPlan unseen(Connection connection, Durability durability) {
        return new TopicPlan(durability.replicas(1), Map.of(), connection.topicSettings());
    }

    /** Learns the brokers' defaults by having them check the creation of a topic, which needs no right on the cluster. */
    static TopicPlan ask(Connection connection, Durability durability, NeededTopic absent) {
        try {
            return ask(connection, durability, absent, durability.asked());
        } catch (UnavailableException e) {
            if (e.getCause() instanceof InvalidReplicationFactorException) {
                // The default exceeds the brokers that are up. The creation is refused too, and says what to do.
                return new TopicPlan(
                        durability.replicas(durability.brokers() + 1), Map.of(), connection.topicSettings());
            }
            if (!(e.getCause() instanceof PolicyViolationException)) {
                return unseen(connection, durability);
            }
        }
        try {
            return ask(connection, durability, absent, OptionalInt.of(durability.replicas(1)));
        } catch (UnavailableException e) {
            return unseen(connection, durability);
        }
    }

    private static TopicPlan ask(
            Connection connection, Durability durability, NeededTopic absent, OptionalInt replicas) {
        Optional<Short> count = replicas.stream().mapToObj(each -> (short) each).findFirst();
        NewTopic topic = new NewTopic(absent.name(), Optional.of(absent.partitions()), count)
                .configs(absent.overriddenBy(connection.topicSettings()).settings());
        CreateTopicsResult answer =
                connection.admin().createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true));
        return new TopicPlan(
                durability.replicas(connection.await(answer.replicationFactor(topic.name()))),
                values(connection.await(answer.config(topic.name()))),
                connection.topicSettings());
    }

    static Map<String, String> values(Config config) {
        return config.entries().stream()
                .filter(entry -> entry.value() != null)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }

    /** With all the settings that it is created with. */
    NeededTopic complete(NeededTopic needed) {
        return new NeededTopic(
                needed.name(),
                needed.partitions(),
                needed.fixed(),
                withoutLeftOut(
                        Durability.secure(needed.overriddenBy(own), replicas, defaults)
                                .settings(),
                        needed));
    }

    /** A safe value that was added for a key is left out on request too. */
    private Map<String, String> withoutLeftOut(Map<String, String> settings, NeededTopic needed) {
        Map<String, String> kept = new HashMap<>(settings);
        kept.keySet()
                .removeIf(key -> !needed.settings().containsKey(key)
                        && own.getOrDefault(key, "given").isBlank());
        return kept;
    }

    /** The settings that it will have. */
    Map<String, String> outcome(NeededTopic needed) {
        Map<String, String> all = new HashMap<>(defaults);
        all.putAll(complete(needed).settings());
        return all;
    }

    NewTopic newTopic(NeededTopic needed) {
        return new NewTopic(needed.name(), needed.partitions(), (short) replicas)
                .configs(complete(needed).settings());
    }
}
