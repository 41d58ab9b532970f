package foldin.stream.kafka;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The names of one deployment's topics and groups.
 *
 * @param prefix the start of the names of the topics that others produce to or consume, and of a few of its own
 * @param applicationId the consumer group of the topology, and the start of the names of its internal topics, and of
 *     every other group and transactional id
 * @param sources by a source's name, the topic of someone else's that it reads
 */
public record Topics(String prefix, String applicationId, Map<String, String> sources) {
    public static final String DEFAULT_PREFIX = "foldin.";

    /** Kafka Streams names the re-keyed topic after this. */
    public static final String BY_USER = "by-user";

    /** Kafka Streams names the topic of the partitions' reports after this. */
    public static final String REPORTS = "reports";

    /** Kafka Streams names the training log after this store. */
    public static final String HISTORY = "history";

    /** The store of the ids that have been merged. */
    public static final String MERGES = "merges";

    /** The store of recorded lists, and of what has been attributed to them. */
    public static final String IMPRESSIONS = "impressions";

    /** A deleted record leaves a compacted topic within about a day, and its tombstone a day later. */
    public static final Map<String, String> COMPACTED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
                    String.valueOf(Duration.ofDays(1).toMillis()),
            TopicConfig.DELETE_RETENTION_MS_CONFIG,
                    String.valueOf(Duration.ofDays(1).toMillis()),
            TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(64 << 20));

    public Topics {
        check("--topic-prefix", prefix, 99);
        check("--application-id", applicationId, 127);
        sources = Collections.unmodifiableMap(new TreeMap<>(sources));
    }

    /** With the application id that goes with the prefix, and no sources. */
    public Topics(String prefix) {
        this(prefix, prefix + "app", Map.of());
    }

    private static void check(String option, String name, int more) {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0," + more + "}")) {
            throw new IllegalArgumentException(option + " must start with a letter or a digit, and go on with at most "
                    + more + " letters, digits, '.', '_' or '-'");
        }
    }

    /** The consumer group that reads a source, and the start of its members' transactional ids. */
    public String sourceId(String source) {
        return applicationId + "-source-" + source;
    }

    /** The consumer group that elects the trainer, and the trainer's transactional id. */
    public String trainerId() {
        return applicationId + "-trainer";
    }

    /** The consumer group that remembers which dead letters were replayed, and the replay's transactional id. */
    public String replayId() {
        return applicationId + "-replay";
    }

    public String ratings() {
        return prefix + "ratings";
    }

    public String plays() {
        return prefix + "plays";
    }

    public String removals() {
        return prefix + "removals";
    }

    public String items() {
        return prefix + "items";
    }

    public List<String> inputs() {
        return List.of(ratings(), plays(), removals(), items());
    }

    public String deadLetters() {
        return prefix + "dead-letters";
    }

    public String userFactors() {
        return prefix + "user-factors";
    }

    public String impressions() {
        return prefix + "impressions";
    }

    public String itemFactors() {
        return prefix + "item-factors";
    }

    public String catalogue() {
        return prefix + "catalogue";
    }

    public String trainerRequests() {
        return prefix + "trainer-requests";
    }

    public String byUser() {
        return applicationId + "-" + BY_USER + "-repartition";
    }

    public String reports() {
        return applicationId + "-" + REPORTS + "-repartition";
    }

    public String changelog(String store) {
        return applicationId + "-" + store + "-changelog";
    }

    /** The history store's changelog: compacted, with the latest state of every pair. */
    public String trainingLog() {
        return changelog(HISTORY);
    }
}
