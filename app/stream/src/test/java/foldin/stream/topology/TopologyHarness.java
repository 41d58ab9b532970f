package foldin.stream.topology;

import foldin.als.AlsSettings;
import foldin.als.Interaction;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.Models;
import foldin.recommend.Ranker;
import foldin.recommend.action.Goals;
import foldin.recommend.blend.Blend;
import foldin.stream.MemoryRegistry;
import foldin.stream.coordinator.RetrainPolicy;
import foldin.stream.deadletter.DeadLetter;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.Event;
import foldin.stream.event.Input;
import foldin.stream.foldin.FoldInBudget;
import foldin.stream.foldin.Republishing;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Generation;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.history.History;
import foldin.stream.history.PairState;
import foldin.stream.ingest.EarlyCommits;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.quality.SpareTime;
import foldin.stream.store.InstanceState;
import foldin.stream.store.StateStores;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The real topology on real stores, without a broker, and with a clock that the test moves. */
public final class TopologyHarness implements AutoCloseable {
    static final Topics TOPICS = new Topics("t.");
    static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    static final SpareTime AT_ONCE = preparation ->
            Optional.ofNullable(preparation.get()).ifPresent(work -> work.task().run());

    final InstanceState state = new InstanceState();
    final AtomicBoolean held = new AtomicBoolean();
    public final TopologyTestDriver driver;
    final MemoryRegistry registry = new MemoryRegistry();
    final MeterRegistry meters = new SimpleMeterRegistry();
    Executor activations = Runnable::run;
    final AvroInputs inputs = new AvroInputs(TOPICS, registry);
    private Instant now = START;
    private long events;

    public TopologyHarness(Path dir) {
        this(dir, Republishing.ALL, Goals.ANY);
    }

    @SuppressWarnings({"deprecation", "removal"})
    TopologyHarness(Path dir, Republishing republishing, Goals goals) {
        RecommenderTopology topology = new RecommenderTopology(
                TOPICS,
                new UserPartitions(1),
                registry,
                state,
                new RetrainPolicy(Optional.of(Duration.ofHours(1)), held::get),
                goals,
                new FoldInBudget(Duration.ofSeconds(1), () -> 0),
                republishing,
                TOPICS.inputs().stream()
                        .collect(Collectors.toMap(topic -> topic, topic -> (long) topic.hashCode() << 8)),
                work -> activations.execute(work),
                AT_ONCE,
                new EarlyCommits(false),
                DeadLetter.LARGEST_BYTES);
        Properties settings = new Properties();
        settings.putAll(Map.of("application.id", TOPICS.applicationId(), "state.dir", dir.toString()));
        driver = new TopologyTestDriver(topology.build(meters), settings, START);
    }

    long now() {
        return now.toEpochMilli();
    }

    void send(Input... all) {
        events += Stream.of(all).filter(Event.class::isInstance).count();
        Stream.of(all).map(inputs::write).forEach(this::pipe);
    }

    void rate(String user, String item, double stars) {
        send(new Event.Rated(user, item, stars, now()));
    }

    void pipe(ProducerRecord<byte[], byte[]> record) {
        long timestamp = Objects.requireNonNullElse(record.timestamp(), now());
        driver.createInputTopic(record.topic(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(record.key(), record.value(), record.headers(), timestamp));
    }

    Ranker ranker() {
        return state.catalogue().live((generation, ranker) -> ranker);
    }

    double dropped(String reason) {
        return meters.get("foldin.events.dropped")
                .tag("reason", reason)
                .counter()
                .count();
    }

    void skip(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    void runFor(int seconds) {
        for (int step = 0; step < 2 * seconds; step++) {
            skip(Duration.ofMillis(500));
        }
    }

    /** Publishes a generation that was trained on everything so far, and makes it live. */
    Model activate(long number, Model model, long interactions) {
        long covered = events;
        AvroModelRecords records = new AvroModelRecords(TOPICS, registry);
        Generation.of(
                        number,
                        model,
                        Blend.NONE,
                        new TrainingSummary(1, interactions, List.of(covered), 0, null, List.of()),
                        now)
                .records()
                .forEachRemaining(each -> pipe(records.write(each)));
        pipe(records.write(new TrainerStatus(number, number - 1, false, List.of(number), 0, List.of())));
        return model;
    }

    Map<String, PairState> history(String user) {
        return History.read(driver.getKeyValueStore(StateStores.HISTORY), user).entries().stream()
                .collect(Collectors.toMap(History.Entry::item, History.Entry::state));
    }

    /** What has come out on a topic since the last call. */
    List<TestRecord<byte[], byte[]>> drain(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    /** Two groups of users, of which one likes the items a… and the other the items b…. */
    public static Model twoTastes() {
        Interactions.Builder data = Interactions.builder();
        for (int user = 0; user < 20; user++) {
            for (int item = 0; item < 12; item++) {
                if ((user + item) % 5 != 0) {
                    data.add("trained" + user, Interaction.rated((user % 2 == 0 ? "a" : "b") + item, 5));
                }
            }
        }
        return Models.train(
                data.build(),
                AlsSettings.defaults().with("implicit-prefs", true).with("rank", 2),
                null,
                1);
    }

    @Override
    public void close() {
        driver.close();
    }
}
