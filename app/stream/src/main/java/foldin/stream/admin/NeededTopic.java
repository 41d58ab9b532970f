package foldin.stream.admin;

import foldin.stream.deadletter.DeadLetter;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/**
 * One of a deployment's own topics, as Foldin creates it and as it asks others to.
 *
 * @param fixed whether no other number of partitions will do
 */
public record NeededTopic(String name, int partitions, boolean fixed, Map<String, String> settings) {
    private static final String FOR_EVER = "-1";

    /** The most milliseconds that fit its clock of nanoseconds. */
    private static final String REDPANDA_FOR_EVER = "9223372036854";

    private static final Map<String, String> EXPIRING = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG, days(7),
            TopicConfig.SEGMENT_MS_CONFIG, days(1));

    /** Kafka Streams deletes what it has read. That stays on disk until its segment rolls. */
    private static final Map<String, String> PURGED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG,
            FOR_EVER,
            TopicConfig.SEGMENT_MS_CONFIG,
            days(1),
            TopicConfig.SEGMENT_BYTES_CONFIG,
            String.valueOf(64 << 20));

    public NeededTopic {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    /** All of them, with those that Kafka Streams would otherwise make itself. */
    public static List<NeededTopic> all(Topics topics, int partitions) {
        Map<String, String> deadLetters = new HashMap<>(EXPIRING);
        deadLetters.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(DeadLetter.LARGEST_BYTES));
        // Brokers keep the replay's offset for seven days by default. Letters expire sooner, so none is replayed twice.
        deadLetters.put(TopicConfig.RETENTION_MS_CONFIG, days(5));
        List<NeededTopic> all = new ArrayList<>();
        topics.inputs().forEach(input -> all.add(new NeededTopic(input, partitions, false, EXPIRING)));
        all.add(new NeededTopic(topics.deadLetters(), 1, true, deadLetters));
        all.add(new NeededTopic(topics.userFactors(), partitions, false, Topics.COMPACTED));
        all.add(new NeededTopic(topics.impressions(), partitions, false, EXPIRING));
        all.add(new NeededTopic(topics.itemFactors(), 1, true, Topics.COMPACTED));
        all.add(new NeededTopic(topics.catalogue(), 1, true, Topics.COMPACTED));
        all.add(new NeededTopic(topics.trainerRequests(), 1, true, EXPIRING));
        all.add(new NeededTopic(topics.byUser(), partitions, true, PURGED));
        all.add(new NeededTopic(topics.reports(), 1, true, PURGED));
        for (String store : List.of(
                Topics.HISTORY,
                "play-ids",
                "stale-users",
                "user-factors",
                "tally",
                Topics.MERGES,
                Topics.IMPRESSIONS)) {
            all.add(new NeededTopic(topics.changelog(store), partitions, true, Topics.COMPACTED));
        }
        for (String store : List.of("tallies", "trends")) {
            all.add(new NeededTopic(topics.changelog(store), 1, true, Topics.COMPACTED));
        }
        return all;
    }

    /** The names of all the topics that are the deployment's own. */
    public static List<String> names(Topics topics) {
        return all(topics, 1).stream().map(NeededTopic::name).toList();
    }

    /** With more settings. Where the two differ, its own win. */
    NeededTopic with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(more);
        all.putAll(settings);
        return new NeededTopic(name, partitions, fixed, all);
    }

    /** With the user's settings in place of its own, but for those that keep records from being lost. An empty one is left out. */
    NeededTopic overriddenBy(Map<String, String> users) {
        Map<String, String> all = new HashMap<>(settings);
        users.forEach((key, value) -> all.put(key, insistsOn(key) ? settings.get(key) : value));
        all.values().removeIf(String::isBlank);
        return new NeededTopic(name, partitions, fixed, all);
    }

    /** Only the inputs' retention is the user's: the re-keyed events must not expire, and dead letters must before their replay is forgotten. */
    private boolean insistsOn(String key) {
        return key.equals(TopicConfig.CLEANUP_POLICY_CONFIG)
                || (key.equals(TopicConfig.RETENTION_MS_CONFIG)
                        && settings.containsKey(key)
                        && !days(7).equals(settings.get(key)));
    }

    /**
     * How a topic that is there falls short. What could lose data is a problem.
     *
     * @param actual its settings, with the brokers' defaults
     */
    public List<Finding> shortcomings(int actualPartitions, Map<String, String> actual) {
        List<Finding> findings = new ArrayList<>();
        if (fixed && actualPartitions != partitions) {
            findings.add(Finding.problem("topic %s has %d partitions, but must have %d. Create it again."
                    .formatted(name, actualPartitions, partitions)));
        }
        String policy = actual.getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "");
        boolean compacts = policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT);
        boolean deletes = policy.contains(TopicConfig.CLEANUP_POLICY_DELETE);
        boolean ages = deletes && isLimit(actual.get(TopicConfig.RETENTION_MS_CONFIG));
        boolean overflows = deletes && isLimit(actual.get(TopicConfig.RETENTION_BYTES_CONFIG));
        if (settings.equals(Topics.COMPACTED)) {
            if (!compacts || ages || overflows) {
                findings.add(Finding.problem(differs(
                        actual, TopicConfig.CLEANUP_POLICY_CONFIG, "it may lose the only copy of its records")));
            } else if (!isLimit(actual.get(TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG))) {
                findings.add(Finding.warning(differs(
                        actual, TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, "what is erased may stay in it for good")));
            }
        } else if (compacts) {
            findings.add(Finding.problem(
                    differs(actual, TopicConfig.CLEANUP_POLICY_CONFIG, "records may be dropped before they are read")));
        } else if (settings.equals(PURGED) && ages) {
            findings.add(Finding.warning(
                    differs(actual, TopicConfig.RETENTION_MS_CONFIG, "events may expire while the workers are away")));
        } else if (!settings.equals(PURGED) && !ages) {
            findings.add(Finding.warning(
                    differs(actual, TopicConfig.RETENTION_MS_CONFIG, "what is erased stays in it for good")));
        }
        return findings;
    }

    private String differs(Map<String, String> actual, String key, String effect) {
        return "topic %s has %s=%s, so %s. Set it to %s."
                .formatted(name, key, actual.get(key), effect, settings.get(key));
    }

    static boolean isLimit(@Nullable String value) {
        return value != null
                && !value.equals(FOR_EVER)
                && !value.equals(String.valueOf(Long.MAX_VALUE))
                && !value.equals(REDPANDA_FOR_EVER);
    }

    private static String days(int days) {
        return String.valueOf(Duration.ofDays(days).toMillis());
    }
}
