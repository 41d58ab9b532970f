package foldin.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.AutoSettings;
import foldin.als.ModelParameters;
import foldin.recommend.action.Action;
import foldin.recommend.action.Goals;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.blend.SignalName;
import foldin.runtime.embedded.EmbeddedBroker;
import foldin.runtime.embedded.EmbeddedRegistry;
import foldin.stream.admin.TopicSetup;
import foldin.stream.event.Timing;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.Topics;
import foldin.stream.trainer.Fitter;
import foldin.stream.trainer.LocalFitter;
import foldin.stream.trainer.Retrain;
import foldin.stream.trainer.Trainer;
import foldin.stream.trainer.TrainerRequests;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which retrains go on from the live generation, with a real broker and the real fitter. */
class ScheduledRetrainTest {
    @TempDir
    Path dir;

    @Test
    void onlyScheduledOnesDoAndOnlyFromThisProcessesOwnWorkAndNeverTenInARow() {
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(dir.resolve("registry"), 0);
                EmbeddedBroker broker = EmbeddedBroker.start(dir.resolve("kafka"), 0);
                Connection connection = new Connection(
                        Map.of("bootstrap.servers", broker.bootstrapServers()),
                        Map.of("schema.registry.url", registry.url()),
                        new Topics(Topics.DEFAULT_PREFIX))) {
            new TopicSetup(connection).ensure(1, OptionalInt.empty());
            fillLog(connection);

            assertThat(retrain(connection, "RSSSSSSSSSSSRS")).isEqualTo("-+++++++++-+-+");
            assertThat(retrain(connection, "SSFSS")).isEqualTo("-+!-+");
        }
    }

    private record Failing(Fitter real, BooleanSupplier fails) implements Fitter {
        @Override
        public Fitted fit(
                Connection connection, long seed, ModelParameters live, Consumer<String> progress, Runnable whenRead) {
            return real.fit(connection, seed, live, progress, whenRead);
        }

        @Override
        public Fitted resume(
                Connection connection, long seed, Manifest live, Consumer<String> progress, Runnable whenRead) {
            if (fails.getAsBoolean()) {
                throw new IllegalStateException("no room");
            }
            return real.resume(connection, seed, live, progress, whenRead);
        }
    }

    /** Starts a trainer, and has it do requested and scheduled retrains. An F is a scheduled one that fails. Gives a plus for each that went on from the one before. */
    private static String retrain(Connection connection, String kinds) {
        InstantSource clock = InstantSource.system();
        LocalFitter fitter = new LocalFitter(
                AutoSettings.defaults().with("rank", 4), new BlendSettings(Goals.ANY, Set.of(SignalName.TASTE)), 1, 1);
        StringBuilder resumed = new StringBuilder();
        AtomicBoolean fails = new AtomicBoolean();
        Fitter failing = new Failing(fitter, fails::get);
        try (Trainer trainer = new Trainer(connection, new Retrain(connection, failing, clock), "a", clock);
                Sender sender = new Sender(connection);
                ModelTopicIndex index = ModelTopicIndex.open(
                        connection, new AvroModelRecords(connection.topics(), connection.registry()))) {
            trainer.start();
            kinds.chars().forEach(kind -> {
                long before = index.catchUp().live();
                fails.set(kind == 'F');
                new TrainerRequests(sender, connection.topics())
                        .send(
                                kind == 'R'
                                        ? TrainerRequest.of(TrainerRequest.Kind.RETRAIN)
                                        : new TrainerRequest(TrainerRequest.Kind.AUTOMATIC, before));
                assertThat(Deadline.after(Duration.ofMinutes(2))
                                .await(() -> kind == 'F'
                                        ? index.catchUp().runs().stream()
                                                .anyMatch(run -> run.state() == RetrainRun.State.FAILED)
                                        : index.catchUp().live() != before))
                        .isTrue();
                String check = index.manifest(index.catchUp().live())
                        .orElseThrow()
                        .training()
                        .check();
                resumed.append(kind == 'F' ? '!' : String.valueOf(check).contains("went on from") ? '+' : '-');
            });
        }
        return resumed.toString();
    }

    private static void fillLog(Connection connection) {
        String log = connection.topics().trainingLog();
        byte[] played =
                PairState.SERDE.serializer().serialize(log, PairState.EMPTY.played(Action.PLAY, 1, Timing.given(1)));
        Random random = new Random(1);
        List<ProducerRecord<byte[], byte[]>> pairs = new ArrayList<>();
        for (int user = 0; user < 300; user++) {
            for (int item : random.ints(0, 25).distinct().limit(10).toArray()) {
                pairs.add(new ProducerRecord<>(
                        log,
                        new PairKey("u" + user, "i" + (4 * item + user % 4))
                                .bytes()
                                .get(),
                        played));
            }
        }
        try (Sender sender = new Sender(connection)) {
            sender.send(pairs);
        }
    }
}
