package foldin.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Action;
import foldin.runtime.embedded.EmbeddedBroker;
import foldin.runtime.embedded.EmbeddedRegistry;
import foldin.stream.admin.Doctor;
import foldin.stream.admin.TopicLayout;
import foldin.stream.admin.TopicSetup;
import foldin.stream.event.Timing;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.history.TrainingLog;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.PartitionReader;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.Topics;
import foldin.stream.trainer.Fitter;
import foldin.stream.trainer.Retrain;
import foldin.stream.trainer.Trainer;
import foldin.stream.trainer.TrainerRequests;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the setup of topics, the training log and the trainer assume of Kafka, on a broker with unsafe defaults. */
class RealBrokerTest {
    private static final TopicLayout LAYOUT = new TopicLayout(OptionalInt.empty(), 1, OptionalInt.empty());

    @TempDir
    static Path dir;

    @AutoClose
    private static EmbeddedBroker broker;

    @AutoClose
    private static EmbeddedRegistry registry;

    private final List<String> trainings = new CopyOnWriteArrayList<>();
    private final CountDownLatch finish = new CountDownLatch(1);

    @BeforeAll
    static void start() {
        registry = EmbeddedRegistry.start(dir.resolve("registry"), 0);
        broker = EmbeddedBroker.start(
                dir.resolve("kafka"), 0, Map.of("log.retention.bytes", "5000000", "log.cleaner.backoff.ms", "50"));
    }

    @Test
    void topicsOverrideOnlyTheDefaultsThatAreUnsafeAndOneBrokerIsNoCauseForAWarning() {
        try (Connection connection = connect("safe.", Map.of())) {
            Doctor.Diagnosis before = Doctor.examine(connection, LAYOUT, List.of());
            new TopicSetup(connection).ensure(1, OptionalInt.empty());
            Doctor.Diagnosis after = Doctor.examine(connection, LAYOUT, List.of());

            assertThat(before.replicas()).isEqualTo(1);
            assertThat(before.topics().get(0).settings())
                    .containsEntry("retention.bytes", "-1")
                    .doesNotContainKeys("unclean.leader.election.enable", "min.insync.replicas");
            assertThat(after.topics()).isEqualTo(before.topics());
            assertThat(before.findings()).extracting(Finding::level).containsOnly(Finding.Level.OK);
            assertThat(after.findings()).extracting(Finding::level).containsOnly(Finding.Level.OK);
        }
    }

    @Test
    void theUsersUnsafeSettingIsKeptAndWarnedOfOnce() {
        try (Connection connection = provisioned("own.", Map.of("topic.retention.bytes", "7000000"))) {
            assertThat(Doctor.examine(connection, LAYOUT, List.of()).findings())
                    .filteredOn(finding -> finding.level() != Finding.Level.OK)
                    .extracting(Finding::text)
                    .singleElement()
                    .asString()
                    .startsWith("topic own.ratings and 8 more have retention.bytes=7000000");
        }
    }

    @Test
    void aPairThatIsRewrittenAndCompactedDuringTheReadIsNotMissed() {
        Map<String, String> eager = Map.of(
                "topic.segment.ms", "1", "topic.min.cleanable.dirty.ratio", "0", "max.partition.fetch.bytes", "1");
        try (Connection connection = provisioned("compacted.", eager);
                Sender sender = new Sender(connection)) {
            TopicPartition log = new TopicPartition(connection.topics().trainingLog(), 0);
            List<String> items = List.of("a", "b", "c", "d", "rewritten", "e");
            items.forEach(item -> play(sender, log, item));

            List<String> read = new ArrayList<>();
            TrainingLog.forEach(connection, (key, state) -> read.add(key.item()), held -> {
                if (connection.end(log) == items.size()) {
                    play(sender, log, "rewritten");
                    await(() -> {
                        // Only a segment that has been rolled is compacted.
                        play(sender, log, "filler");
                        return !offsets(connection, log).contains((long) items.indexOf("rewritten"));
                    });
                }
            });

            assertThat(read).containsAll(items);

            // The two steps in which Spark reads.
            read.clear();
            TrainingLog.forEachChange(connection, 0, 0, items.size(), (key, state) -> read.add(key.item()));
            assertThat(read).doesNotContain("rewritten");
            TrainingLog.forEachChangeSince(connection, 0, items.size(), (key, state) -> read.add(key.item()));
            assertThat(read).containsAll(items);
        }
    }

    @Test
    void aRetrainSurvivesAJoiningInstanceAndAFaultOfItsSession() {
        try (Connection connection = provisioned("kept.", Map.of());
                Trainer first = trainer(connection, "b");
                Trainer second = trainer(connection, "a")) {
            joinDuringARetrain(connection, first, second);

            // As after a failover, the session's next write fails.
            connection.await(connection
                    .admin()
                    .fenceProducers(List.of(connection.topics().trainerId()))
                    .all());
            finish.countDown();

            try (ModelTopicIndex index = ModelTopicIndex.open(
                    connection, new AvroModelRecords(connection.topics(), connection.registry()))) {
                await(() -> !index.catchUp().isRetraining());
                assertThat(index.catchUp().runs())
                        .extracting(RetrainRun::problem)
                        .containsExactly("b ran to its end");
            }
            assertThat(trainings).containsExactly("b began");
        }
    }

    @Test
    void aRetrainIsStoppedOnceAnotherInstanceHasTakenOver() {
        try (Connection connection = provisioned("lost.", Map.of());
                Trainer first = trainer(connection, "b");
                Trainer second = trainer(connection, "a")) {
            joinDuringARetrain(connection, first, second);

            connection.await(connection
                    .admin()
                    .removeMembersFromConsumerGroup(
                            connection.topics().trainerId(),
                            new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove("b"))))
                    .all());

            await(() -> trainings.containsAll(List.of("b was stopped", "a began")));
        }
    }

    @Test
    void aNewTrainerGoesOnPollingWhileItReadsTheGenerations() {
        Map<String, String> watched = Map.of("interceptor.classes", Polls.class.getName(), "max.poll.records", "1");
        try (Connection connection = provisioned("long.", watched);
                Sender sender = new Sender(connection);
                Trainer trainer = trainer(connection, "a")) {
            Topics topics = connection.topics();
            sender.send(Collections.nCopies(2000, new ProducerRecord<>(topics.itemFactors(), new byte[1], null)));
            TrainerRequests requests = new TrainerRequests(sender, topics);
            // The poll that brings the partition may take the first.
            requests.send(TrainerRequest.of(TrainerRequest.Kind.RESERVE));
            requests.send(TrainerRequest.of(TrainerRequest.Kind.RETRAIN));

            trainer.start();
            await(() -> !trainings.isEmpty());

            List<String> polled = List.copyOf(Polls.TOPICS);
            int first = polled.indexOf(topics.itemFactors());
            assertThat(polled.subList(first, first + 2000)).contains(topics.trainerRequests());
        }
    }

    /** Notes the topic of each poll. Producers read the same setting, so it must suit them too. */
    public static final class Polls
            implements ConsumerInterceptor<byte[], byte[]>, ProducerInterceptor<byte[], byte[]> {
        static final Queue<String> TOPICS = new ConcurrentLinkedQueue<>();

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            records.partitions().forEach(partition -> TOPICS.add(partition.topic()));
            return records;
        }

        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            return record;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    private void joinDuringARetrain(Connection connection, Trainer first, Trainer second) {
        first.start();
        try (Sender sender = new Sender(connection)) {
            new TrainerRequests(sender, connection.topics()).send(TrainerRequest.of(TrainerRequest.Kind.RETRAIN));
        }
        await(() -> !trainings.isEmpty());
        second.start();
        String id = connection.topics().trainerId();
        await(() -> connection
                .await(connection.admin().describeConsumerGroups(List.of(id)).all())
                .values()
                .stream()
                .allMatch(RealBrokerTest::hasSettledWithTwo));
    }

    private static boolean hasSettledWithTwo(ConsumerGroupDescription group) {
        return group.groupState() == GroupState.STABLE && group.members().size() == 2;
    }

    private Trainer trainer(Connection connection, String id) {
        Fitter fitter = (same, seed, live, progress, whenRead) -> {
            trainings.add(id + " began");
            try {
                finish.await();
            } catch (InterruptedException e) {
                trainings.add(id + " was stopped");
            }
            throw new IllegalStateException(id + " ran to its end");
        };
        InstantSource clock = InstantSource.system();
        return new Trainer(connection, new Retrain(connection, fitter, clock), id, clock);
    }

    private static void play(Sender sender, TopicPartition log, String item) {
        sender.send(List.of(new ProducerRecord<>(
                log.topic(),
                new PairKey("user", item).bytes().get(),
                PairState.SERDE
                        .serializer()
                        .serialize(log.topic(), PairState.EMPTY.played(Action.PLAY, 1, Timing.given(1))))));
    }

    private static List<Long> offsets(Connection connection, TopicPartition log) {
        List<Long> offsets = new ArrayList<>();
        try (PartitionReader reader = new PartitionReader(connection, log, 0)) {
            reader.forEachTo(connection.end(log), record -> offsets.add(record.offset()));
        }
        return offsets;
    }

    private static void await(BooleanSupplier condition) {
        assertThat(Deadline.after(Duration.ofMinutes(2)).await(condition)).isTrue();
    }

    private static Connection provisioned(String prefix, Map<String, String> settings) {
        Connection connection = connect(prefix, settings);
        new TopicSetup(connection).ensure(1, OptionalInt.empty());
        return connection;
    }

    private static Connection connect(String prefix, Map<String, String> settings) {
        Map<String, String> kafka = new HashMap<>(settings);
        kafka.put("bootstrap.servers", broker.bootstrapServers());
        return new Connection(kafka, Map.of("schema.registry.url", registry.url()), new Topics(prefix));
    }
}
