package foldin.stream.admin;

import static java.util.Objects.requireNonNull;

import foldin.stream.deadletter.DeadLetter;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UnavailableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics and subjects that are missing, and checks those that are there. It never alters one. */
public final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

    private final Connection connection;
    private final Topics topics;

    public TopicSetup(Connection connection) {
        this.connection = connection;
        topics = connection.topics();
    }

    /** The number of partitions that users are spread over, if the deployment's topics are there. */
    public OptionalInt userPartitions() {
        int count = connection.partitions(topics.trainingLog()).size();
        return count == 0 ? OptionalInt.empty() : OptionalInt.of(count);
    }

    /** The number that users are spread over, or will be. */
    public int partitions(TopicLayout layout) {
        OptionalInt existing = userPartitions();
        int count = layout.partitions().orElse(existing.orElse(layout.defaultPartitions()));
        if (count != existing.orElse(count)) {
            throw new IllegalArgumentException(
                    "--partitions is %d, but this deployment's users are spread over %d, which cannot change. Leave the option out."
                            .formatted(count, existing.getAsInt()));
        }
        return count;
    }

    /** Makes sure of every topic and subject. Where they all exist, it needs no right to create any. */
    public void ensure(int partitions, OptionalInt replicationFactor) {
        Durability durability = durability(replicationFactor);
        Map<String, TopicDescription> existing = connection.describe(NeededTopic.names(topics));
        List<NeededTopic> missing = missing(partitions, existing.keySet());
        TopicPlan plan = missing.isEmpty() ? TopicPlan.unseen(connection, durability) : plan(durability, missing);
        Finding.enforce(shortcomings(partitions, existing, durability, plan));
        Finding.enforce(
                create(missing, plan, new CreateTopicsOptions()).stream().toList());
        awaitLeaders(!missing.isEmpty());
        NeededSubject.all(connection).forEach(needed -> connection.registry().idOf(needed.subject(), needed.schema()));
    }

    /**
     * Each broker learns of a new topic a moment after the controller has answered, and Kafka Streams stops if it asks
     * one that has not. The topics may also be another instance's work of a moment ago.
     */
    private void awaitLeaders(boolean created) {
        List<String> names = NeededTopic.names(topics);
        connection.expect(names);
        try {
            List<TopicPartition> partitions = connection.partitions(names, Deadline.never());
            List<String> absent = new ArrayList<>(names);
            partitions.forEach(partition -> absent.remove(partition.topic()));
            if (!absent.isEmpty()) {
                throw new UnavailableException("topic " + absent.get(0) + " was created, but did not appear");
            }
            connection.ends(partitions);
        } catch (UnavailableException e) {
            if (created) {
                throw e;
            }
            LOG.warn("Not every partition has a leader that answers: {}", e.getMessage());
        }
    }

    Durability durability(OptionalInt replicationFactor) {
        return new Durability(new AccessCheck(connection).brokers(), replicationFactor);
    }

    TopicPlan plan(Durability durability, List<NeededTopic> missing) {
        NeededTopic absent = missing.isEmpty()
                ? new NeededTopic(topics.prefix() + "never-created", 1, true, Map.of())
                : missing.get(0);
        return TopicPlan.ask(connection, durability, absent);
    }

    /** Whether the missing topics could be created. None is. */
    Finding rehearse(List<NeededTopic> missing, TopicPlan plan) {
        return create(missing, plan, new CreateTopicsOptions().validateOnly(true))
                .orElse(Finding.ok("the first start can create the missing topics"));
    }

    /** What is wrong with the topics as they are or will be, or with the names that the deployment goes by. */
    List<Finding> shortcomings(
            int partitions, Map<String, TopicDescription> existing, Durability durability, TopicPlan plan) {
        List<Finding> findings = new ArrayList<>(new DeploymentClashCheck(connection).clashes());
        Map<String, Map<String, String>> settings = settings(existing.keySet());
        if (connection.topicSettings().containsKey(TopicConfig.CLEANUP_POLICY_CONFIG)) {
            findings.add(Finding.warning(
                    "topic.cleanup.policy has no effect, since each topic needs its own. Leave it out."));
        }
        Map<String, List<String>> topicsByRisk = new LinkedHashMap<>();
        for (NeededTopic needed : NeededTopic.all(topics, partitions)) {
            TopicDescription topic = existing.get(needed.name());
            List<String> risks;
            if (topic == null) {
                risks = new ArrayList<>(durability.risks(plan.replicas(), plan.outcome(needed)));
                if (needed.settings().containsKey(TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG)
                        && !NeededTopic.isLimit(plan.outcome(needed).get(TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG))) {
                    risks.add("no max.compaction.lag.ms, so what is erased may stay for good.");
                }
            } else {
                Map<String, String> actual = requireNonNull(settings.get(needed.name()));
                findings.addAll(needed.shortcomings(topic.partitions().size(), actual));
                risks = durability.risks(fewestReplicas(topic), actual);
            }
            risks.forEach(risk -> topicsByRisk
                    .computeIfAbsent(risk, first -> new ArrayList<>())
                    .add(needed.name()));
        }
        topicsByRisk.forEach((risk, names) -> findings.add(Finding.warning(some(names) + " " + risk)));
        return findings;
    }

    private static int fewestReplicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    /** The largest record that the dead-letter topic takes, which is less if someone else made it. */
    public int deadLetterBytes() {
        String limit = requireNonNull(settings(Set.of(topics.deadLetters())).get(topics.deadLetters()))
                .get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        return limit == null
                ? DeadLetter.LARGEST_BYTES / 2
                : Math.min(DeadLetter.LARGEST_BYTES, Integer.parseInt(limit));
    }

    private Map<String, Map<String, String>> settings(Set<String> names) {
        List<ConfigResource> resources = names.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        Map<String, Map<String, String>> settings = new HashMap<>();
        connection
                .awaitKnown(() -> connection.admin().describeConfigs(resources).all())
                .forEach((topic, config) -> settings.put(topic.name(), TopicPlan.values(config)));
        return settings;
    }

    List<NeededTopic> missing(int partitions, Set<String> existing) {
        return NeededTopic.all(topics, partitions).stream()
                .filter(needed -> !existing.contains(needed.name()))
                .toList();
    }

    /** Returns the problem, if any was refused. */
    private Optional<Finding> create(List<NeededTopic> needed, TopicPlan plan, CreateTopicsOptions options) {
        List<NewTopic> missing = needed.stream().map(plan::newTopic).toList();
        List<String> refused = new ArrayList<>();
        Throwable reason = null;
        for (var created :
                new TreeMap<>(connection.admin().createTopics(missing, options).values()).entrySet()) {
            try {
                connection.await(created.getValue());
            } catch (UnavailableException e) {
                // Another instance that starts at the same time may have made it.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    refused.add(created.getKey());
                    reason = Connection.root(e);
                }
            }
        }
        if (reason == null) {
            return Optional.empty();
        }
        return Optional.of(Finding.problem("%s to be created, which Kafka refuses (%s). %s"
                .formatted(
                        some(refused),
                        Connection.rootMessage(reason),
                        reason instanceof InvalidReplicationFactorException
                                ? "Pass a lower --replication-factor."
                                : "'foldin doctor' prints the commands for your cluster's administrator.")));
    }

    private static String some(List<String> names) {
        return "topic " + names.get(0) + (names.size() == 1 ? " has" : " and " + (names.size() - 1) + " more have");
    }
}
