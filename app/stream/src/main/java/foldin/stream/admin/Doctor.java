package foldin.stream.admin;

import foldin.serde.SchemaRefusedException;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.source.SourceCheck;
import foldin.stream.source.TopicSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Checks all that a deployment needs of its cluster and its registry, and changes nothing in either. */
public final class Doctor {
    private final Connection connection;
    private final TopicSetup setup;
    private final TopicLayout layout;
    private final List<Finding> findings = new ArrayList<>();
    private final Set<String> present = new HashSet<>();
    private int partitions;
    private TopicPlan plan;

    /**
     * What was found, and what is needed.
     *
     * @param replicas how many a new topic is to have
     * @param present the topics and subjects that were seen to be there
     */
    public record Diagnosis(
            List<Finding> findings,
            List<NeededTopic> topics,
            int replicas,
            List<NeededSubject> subjects,
            List<NeededAcl> acls,
            Set<String> present) {
        public long problems() {
            return findings.stream()
                    .filter(finding -> finding.level() == Finding.Level.PROBLEM)
                    .count();
        }
    }

    private Doctor(Connection connection, TopicLayout layout) {
        this.connection = connection;
        this.layout = layout;
        setup = new TopicSetup(connection);
        partitions = layout.partitions().orElse(layout.defaultPartitions());
        plan = TopicPlan.unseen(connection, new Durability(Durability.SAFE_REPLICAS, layout.replicationFactor()));
    }

    /** What is needed is told even if nothing can be reached. */
    public static Diagnosis examine(Connection connection, TopicLayout layout, List<TopicSource> sources) {
        Doctor doctor = new Doctor(connection, layout);
        AccessCheck access = new AccessCheck(connection);
        boolean kafka = doctor.attempt(() -> List.of(Finding.ok("Kafka answers. Brokers: " + access.brokers())));
        if (kafka) {
            doctor.attempt(doctor::brokerVersion);
            doctor.attempt(doctor::topics);
            doctor.attempt(() -> orElse(access.shortcomings(), "no ACL is seen to be lacking"));
        }
        boolean registry = doctor.attempt(doctor::subjects);
        if (kafka && registry) {
            sources.forEach(source -> doctor.attempt(() -> SourceCheck.of(connection, source)));
        }
        return new Diagnosis(
                doctor.findings,
                NeededTopic.all(connection.topics(), doctor.partitions).stream()
                        .map(doctor.plan::complete)
                        .toList(),
                doctor.plan.replicas(),
                NeededSubject.all(connection),
                NeededAcl.all(connection.topics()),
                doctor.present);
    }

    /** Whether the check ran to its end. */
    private boolean attempt(Supplier<List<Finding>> check) {
        try {
            findings.addAll(check.get());
            return true;
        } catch (UnavailableException | KafkaException | IllegalArgumentException e) {
            findings.add(Finding.problem(String.valueOf(e.getMessage())));
            return false;
        }
    }

    /** No call gives a broker's version without a right on the cluster. Listing transactions came with 3.0, and needs none. */
    private List<Finding> brokerVersion() {
        try {
            connection.await(connection.admin().listTransactions().all());
            return List.of(Finding.ok("the brokers are of Kafka 3.0 or newer"));
        } catch (UnavailableException e) {
            return List.of(
                    Connection.root(e) instanceof UnsupportedVersionException
                            ? Finding.problem(
                                    "a broker lacks calls of Kafka 3.0, which is the oldest release that Foldin runs on. Upgrade the brokers.")
                            : Finding.warning("the brokers' release cannot be told: " + Connection.rootMessage(e)));
        }
    }

    private List<Finding> topics() {
        Durability durability = setup.durability(layout.replicationFactor());
        // This stands if the topics may not even be described yet.
        plan = TopicPlan.unseen(connection, durability);
        Map<String, TopicDescription> existing = connection.describe(NeededTopic.names(connection.topics()));
        present.addAll(existing.keySet());
        partitions = setup.partitions(layout);
        List<NeededTopic> missing = setup.missing(partitions, existing.keySet());
        plan = setup.plan(durability, missing);
        List<Finding> found = new ArrayList<>(setup.shortcomings(partitions, existing, durability, plan));
        int needed = NeededTopic.names(connection.topics()).size();
        if (found.isEmpty()) {
            found.add(Finding.ok("%d of %d topics exist, and their settings fit".formatted(present.size(), needed)));
        }
        if (!missing.isEmpty()) {
            found.add(setup.rehearse(missing, plan));
        }
        return found;
    }

    private List<Finding> subjects() {
        List<Finding> found = new ArrayList<>();
        int registered = 0;
        List<NeededSubject> all = NeededSubject.all(connection);
        for (NeededSubject needed : all) {
            try {
                if (connection.registry().isRegistered(needed.subject(), needed.schema())) {
                    present.add(needed.subject());
                    registered++;
                }
            } catch (SchemaRefusedException e) {
                found.add(Finding.problem(String.valueOf(e.getMessage())));
            }
        }
        return orElse(
                found,
                "the registry has %d of %d schemas%s"
                        .formatted(
                                registered,
                                all.size(),
                                registered < all.size() ? ". The first start registers the rest, if it may" : ""));
    }

    private static List<Finding> orElse(List<Finding> faults, String allIsWell) {
        return faults.isEmpty() ? List.of(Finding.ok(allIsWell)) : faults;
    }
}
