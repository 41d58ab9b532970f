package foldin.stream.kafka;

import static java.util.Objects.requireNonNull;

import foldin.serde.RegistryClient;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The clients of one deployment: its Kafka cluster, its registry and its topics. */
public final class Connection implements AutoCloseable {
    public static final String ACL_REMEDY = "'foldin doctor' prints the ACLs that are needed.";

    private static final String FOR_TOPICS = "topic.";

    private final Map<String, String> kafka;
    private final Topics topics;
    private final RegistryClient registry;
    private final Admin admin;
    private final KnownTopics known = new KnownTopics(Duration.ofSeconds(15));

    /**
     * Opens the clients, without calling anything yet.
     *
     * @param kafka settings for every Kafka client, with {@code bootstrap.servers}
     * @param registry Confluent's settings, with {@code schema.registry.url}
     */
    public Connection(Map<String, String> kafka, Map<String, String> registry, Topics topics) {
        this.kafka = Map.copyOf(kafka);
        this.topics = topics;
        // Time-outs that contradict each other are refused now, and not when a background job first needs its client.
        producerTimeouts(Map.of());
        timeouts().member();
        Map<String, Object> settings = settings(timeouts().admin(), Map.of());
        Map<String, String> withSasl = new HashMap<>(kafka);
        // One file may serve both clients, so the registry's own keys are not taken from Kafka's.
        withSasl.keySet().removeIf(key -> !key.startsWith("sasl."));
        withSasl.putAll(registry);
        this.registry = new RegistryClient(withSasl, topics.ratings() + "-value");
        try {
            admin = Admin.create(settings);
        } catch (KafkaException e) {
            this.registry.close();
            if (Stream.of(root(e).getStackTrace())
                    .anyMatch(at -> at.getClassName().endsWith(".JaasConfig"))) {
                // Kafka's own message may quote a part of the password.
                throw new IllegalArgumentException(
                        "sasl.jaas.config cannot be parsed. Check its quotes, and the semicolon at its end.");
            }
            if (!isAboutAddresses(e)) {
                throw Timeouts.refusal(rootMessage(e));
            }
            throw new IllegalArgumentException(
                    "cannot connect to Kafka at %s: %s. Check --bootstrap-servers and --kafka-config."
                            .formatted(bootstrapServers(), rootMessage(e)),
                    e);
        }
    }

    public Topics topics() {
        return topics;
    }

    public RegistryClient registry() {
        return registry;
    }

    public Admin admin() {
        return admin;
    }

    /** A client's settings: the user's override {@code defaults}, and {@code required} overrides the user's. */
    public Map<String, Object> settings(Map<String, ?> defaults, Map<String, ?> required) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.put("enable.metrics.push", false);
        // A start meets several answers of "not yet". The pause still doubles with each, up to a second.
        settings.putIfAbsent(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 20);
        settings.putAll(kafka);
        settings.putAll(required);
        return settings;
    }

    /** The time-outs of a client that reads the user's settings under these prefixes first, and then without any. */
    public Timeouts timeouts(String... prefixes) {
        return new Timeouts(
                kafka, Stream.concat(Stream.of(prefixes), Stream.of("")).toList());
    }

    /** The user's settings for new topics. As with Kafka Streams, they are those that start with "topic.". */
    public Map<String, String> topicSettings() {
        return kafka.entrySet().stream()
                .filter(setting -> setting.getKey().startsWith(FOR_TOPICS))
                .collect(Collectors.toMap(
                        setting -> setting.getKey().substring(FOR_TOPICS.length()), Map.Entry::getValue));
    }

    /** A producer whose sends are acknowledged by every in-sync replica, and never doubled by its retries. */
    public KafkaProducer<byte[], byte[]> producer(Map<String, ?> required) {
        Map<String, Object> defaults = new HashMap<>(producerTimeouts(required));
        defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        defaults.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 10_000);
        Map<String, Object> settings = settings(defaults, required);
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        return open(() -> new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    private Map<String, Integer> producerTimeouts(Map<String, ?> required) {
        return new Timeouts(settings(Map.of(), required), List.of("")).producer(1, 30_000);
    }

    /** A consumer of committed records that commits no offsets. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, ?> defaults, Map<String, ?> required) {
        Map<String, Object> settings = settings(defaults, required);
        timeouts().member().forEach(settings::putIfAbsent);
        timeouts().consumer().forEach(settings::putIfAbsent);
        // The user's value is meant for Kafka Streams. The other protocols refuse a session's time-out.
        settings.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return open(() -> new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    private static <T> T open(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            // The names resolved when the admin client was made, so they may again.
            if (isAboutAddresses(e)) {
                throw new UnavailableException("cannot connect to Kafka: " + rootMessage(e), e);
            }
            throw root(e) instanceof ConfigException ? Timeouts.refusal(rootMessage(e)) : e;
        }
    }

    private static boolean isAboutAddresses(KafkaException problem) {
        return rootMessage(problem).contains("bootstrap");
    }

    /** Each partition's high watermark: every acknowledged record lies below it. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return ends(partitions, Deadline.never());
    }

    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, Deadline deadline) {
        return offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED, deadline);
    }

    /** Each partition's last stable offset: nothing beyond it can be read until a transaction ends. */
    public Map<TopicPartition, Long> stableEnds(Collection<TopicPartition> partitions, Deadline deadline) {
        return offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED, deadline);
    }

    /** Offsets that lie before any open transaction, which on someone else's topic may stay open for minutes. */
    public Map<TopicPartition, Long> offsets(Collection<TopicPartition> partitions, OffsetSpec which) {
        return offsets(partitions, which, IsolationLevel.READ_COMMITTED, Deadline.never());
    }

    private Map<TopicPartition, Long> offsets(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation, Deadline deadline) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        partitions.forEach(partition -> asked.put(partition, which));
        ListOffsetsOptions options = new ListOffsetsOptions(isolation);
        Map<TopicPartition, Long> offsets = new HashMap<>();
        known.insist(() -> await(admin.listOffsets(asked, options).all(), deadline), deadline)
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    /** The offsets that a consumer group has committed. */
    public Map<TopicPartition, Long> committed(String group) {
        return await(askCommitted(group));
    }

    KafkaFuture<Map<TopicPartition, Long>> askCommitted(String group) {
        return admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .thenApply(offsets -> offsets.entrySet().stream()
                        .filter(offset -> offset.getValue() != null)
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, offset -> offset.getValue().offset())));
    }

    public long end(TopicPartition partition) {
        return requireNonNull(ends(List.of(partition)).get(partition));
    }

    /** A topic's partitions in order, or none if it does not exist. */
    public List<TopicPartition> partitions(String topic) {
        return partitions(List.of(topic), Deadline.never());
    }

    /** The partitions of those of the topics that exist. Each topic's are in order. */
    public List<TopicPartition> partitions(Collection<String> names, Deadline deadline) {
        return known.describe(names, asked -> describeOnce(asked, deadline), deadline).values().stream()
                .flatMap(topic -> IntStream.range(0, topic.partitions().size())
                        .mapToObj(partition -> new TopicPartition(topic.name(), partition)))
                .toList();
    }

    /** Those of the topics that exist, by name. */
    public Map<String, TopicDescription> describe(Collection<String> names) {
        return known.describe(names, asked -> describeOnce(asked, Deadline.never()), Deadline.never());
    }

    /** From now on, a broker that does not know one of these topics is taken to be behind, and is asked again. */
    public void expect(Collection<String> names) {
        known.add(names);
    }

    private Map<String, TopicDescription> describeOnce(Collection<String> names, Deadline deadline) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(names).topicNameValues().forEach((name, answer) -> {
            try {
                found.put(name, await(answer, deadline));
            } catch (UnavailableException e) {
                if (e.getCause() instanceof TopicAuthorizationException refusal) {
                    throw new UnavailableException("topic " + name + " may not be used. " + ACL_REMEDY, refusal);
                }
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
            }
        });
        return found;
    }

    /** The answer of an admin call about topics that exist. It is made again if a broker does not know them yet. */
    public <T> T awaitKnown(Supplier<KafkaFuture<T>> call) {
        return known.insist(() -> await(call.get()), Deadline.never());
    }

    /** The answer of an admin call. Kafka's own failure is the cause of the exception. */
    public <T> T await(KafkaFuture<T> call) {
        return await(call, Deadline.never());
    }

    <T> T await(KafkaFuture<T> call, Deadline deadline) {
        try {
            return call.get(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (TimeoutException e) {
            throw new UnavailableException("Kafka at " + bootstrapServers() + " did not answer in time");
        } catch (ExecutionException e) {
            throw new UnavailableException(
                    "a call to Kafka at " + bootstrapServers() + " failed: " + rootMessage(e)
                            + (e.getCause() instanceof AuthorizationException ? " " + ACL_REMEDY : ""),
                    Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** The innermost message, which is the one that says what went wrong. */
    public static String rootMessage(Throwable problem) {
        Throwable root = root(problem);
        return Objects.requireNonNullElse(root.getMessage(), root.toString());
    }

    public static Throwable root(Throwable problem) {
        Throwable cause = problem.getCause();
        return cause == null ? problem : root(cause);
    }

    public String bootstrapServers() {
        return String.valueOf(kafka.get("bootstrap.servers"));
    }

    @Override
    public void close() {
        admin.close(Duration.ofSeconds(1));
        registry.close();
    }
}
