package foldin.stream.trainer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.recommend.blend.Blend;
import foldin.stream.generation.Generation;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.RetrainRun.State;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerRequest.Kind;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.topology.TopologyHarness;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TrainerSessionTest {
    private static final Model MODEL = TopologyHarness.twoTastes();
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
    private static final TrainerRequest RETRAIN = TrainerRequest.of(Kind.RETRAIN);

    private final MemoryModelTopic topic = new MemoryModelTopic();
    private final ModelTopicIndex reader = topic.index();
    private final List<@Nullable ModelParameters> comparedWith = new CopyOnWriteArrayList<>();
    private volatile LongFunction<Retrain.Outcome> training = number -> outcome(number, true);
    private CurrentTraining instance = newInstance();
    private TrainerSession session = begin();

    @AfterEach
    void stop() {
        instance.discard();
        session.close();
    }

    @Test
    void aGenerationGoesLiveOnlyAfterAllOfItIsWritten() {
        retrain();

        assertThat(status().live()).isEqualTo(1);
        assertThat(reader.load(1).model().itemCount()).isEqualTo(MODEL.itemCount());

        topic.committed.remove(topic.committed.size() - 1);
        try (ModelTopicIndex aMomentEarlier = topic.index()) {
            assertThat(aMomentEarlier.catchUp().live()).isEqualTo(TrainerStatus.NONE);
            assertThat(aMomentEarlier.load(1).model().itemCount()).isEqualTo(MODEL.itemCount());
        }
    }

    @Test
    void aRollbackIsAnsweredDuringARetrainWhichThenStaysOutOfUse() {
        retrain();
        retrain();
        CompletableFuture<Boolean> trained = new CompletableFuture<>();
        training = number -> outcome(number, trained.join());
        request(RETRAIN);

        request(new TrainerRequest(Kind.ACTIVATE, 1));
        assertThat(status().live()).isEqualTo(1);
        assertThat(status().retrain(State.RUNNING)).isPresent();

        trained.complete(true);
        finishWork();
        assertThat(status().kept()).contains(3L);
        assertThat(status().live()).isEqualTo(1);
    }

    @Test
    void aRequestThatIsDeliveredAgainIsTakenOnce() {
        retrain();

        deliver(0, RETRAIN.pack());
        finishWork();

        assertThat(status().runs()).hasSize(1);
    }

    @Test
    void anUnreadableRequestHoldsUpNoLaterOne() {
        deliver(0, new byte[] {99});
        assertThat(status().nextRequest()).isEqualTo(1);

        retrain();
        assertThat(status().live()).isEqualTo(1);
    }

    @Test
    void aFailedTrainingGivesItsCauseAndLeavesTheLiveGeneration() {
        retrain();
        training = number -> {
            throw new IllegalStateException("no interactions");
        };

        retrain();

        assertThat(status().live()).isEqualTo(1);
        assertThat(status().run(2).orElseThrow())
                .extracting(RetrainRun::state, RetrainRun::problem)
                .containsExactly(State.FAILED, "no interactions");
    }

    @Test
    void aGenerationThatFailsItsCheckAgainstTheLiveOneIsKeptButNotUsed() {
        retrain();
        training = number -> outcome(number, false);

        retrain();

        assertThat(comparedWith).extracting(live -> live != null).containsExactly(false, true);
        assertThat(status().live()).isEqualTo(1);
        assertThat(status().kept()).contains(2L);
        assertThat(status().run(2).orElseThrow())
                .extracting(RetrainRun::state, RetrainRun::problem)
                .containsExactly(State.REJECTED, "the check's reason");
    }

    @Test
    void aRetrainOutlastsAShortOutageUnderItsOwnNumber() {
        training = number -> {
            if (comparedWith.size() < 3) {
                throw new UnavailableException("no broker");
            }
            return outcome(number, true);
        };

        retrain();

        assertThat(status().live()).isEqualTo(1);
    }

    @Test
    void aRetrainThatKafkaNeverAnswersFailsWithThatCause() {
        training = number -> {
            throw new TimeoutException("no broker");
        };

        retrain();

        assertThat(comparedWith).hasSize(TrainingTask.MOST_ATTEMPTS);
        assertThat(status().run(1).orElseThrow().problem()).contains("Kafka", "no broker");
    }

    @Test
    void aNewSessionOfTheSameInstanceGoesOnWithTheRunningRetrain() {
        CompletableFuture<Boolean> trained = new CompletableFuture<>();
        training = number -> outcome(number, trained.join());
        request(RETRAIN);

        beginAgain();
        trained.complete(true);
        finishWork();

        assertThat(status().live()).isEqualTo(1);
        assertThat(comparedWith).hasSize(1);
    }

    @Test
    void anOutcomeWhosePublishingFailsIsPublishedByTheNextSession() {
        topic.refusesItems = true;
        assertThatThrownBy(this::retrain).hasMessage("too large");

        topic.refusesItems = false;
        beginAgain();
        finishWork();

        assertThat(status().live()).isEqualTo(1);
        assertThat(reader.load(1).model().itemCount()).isEqualTo(MODEL.itemCount());
        assertThat(comparedWith).hasSize(1);
    }

    @Test
    void anOutcomeThatCanNeverBePublishedFailsWithItsCause() {
        topic.refusesItems = true;
        request(RETRAIN);

        for (int attempt = 0; attempt < TrainingTask.MOST_ATTEMPTS; attempt++) {
            assertThatThrownBy(this::finishWork).hasMessage("too large");
            beginAgain();
        }
        finishWork();

        assertThat(status().run(1).orElseThrow().problem()).contains("could not be published", "too large");
    }

    @Test
    void aRetrainThatAnotherInstanceHasTakenOverIsDoneAgainAndNotResumed() {
        topic.refusesItems = true;
        assertThatThrownBy(this::retrain).hasMessage("too large");
        topic.refusesItems = false;
        CurrentTraining first = instance;

        instance = newInstance();
        beginAgain();
        instance = first;
        beginAgain();

        assertThat(first.isPresent()).isFalse();
        finishWork();
        assertThat(status().runs()).extracting(RetrainRun::state).containsExactly(State.ABANDONED, State.DONE);
    }

    @Test
    void aNewSessionSeesWhatThePreviousOneCommittedAtTheLastMoment() {
        session.close();
        topic.inFlight.add(topic.records.write(TrainerStatus.INITIAL.skipping(41)));

        session = begin();

        assertThat(session.nextRequest()).isEqualTo(42);
    }

    @Test
    void aGenerationThatIsNoLongerKeptIsDeletedWholeAndNoOtherIs() {
        for (int count = 0; count < 4; count++) {
            retrain();
        }

        assertThat(status().kept()).containsExactly(2L, 3L, 4L);
        assertThat(topic.committed)
                .filteredOn(record -> record.value() == null)
                .extracting(record -> new String(record.key(), UTF_8))
                .hasSize(MODEL.itemCount() + 1)
                .allMatch(key -> key.startsWith("1/"));
    }

    private CurrentTraining newInstance() {
        return new CurrentTraining(
                (run, live, progress) -> {
                    comparedWith.add(live == null ? null : live.parameters());
                    return training.apply(run.generation());
                },
                Duration.ZERO);
    }

    private void beginAgain() {
        session.close();
        session = begin();
    }

    private TrainerSession begin() {
        TrainerSession next =
                new TrainerSession(topic.producer(), topic.index(), topic.records, instance, InstantSource.fixed(NOW));
        next.begin();
        return next;
    }

    private static Retrain.Outcome outcome(long number, boolean passed) {
        TrainingSummary summary = new TrainingSummary(1, 1, List.of(), 0, "the check's reason", List.of());
        return new Retrain.Outcome(Generation.of(number, MODEL, Blend.NONE, summary, NOW), passed);
    }

    private void retrain() {
        request(RETRAIN);
        finishWork();
    }

    private void request(TrainerRequest request) {
        deliver(session.nextRequest(), request.pack());
    }

    private void deliver(long offset, byte[] request) {
        session.step(List.of(new ConsumerRecord<>("requests", 0, offset, new byte[0], request)));
    }

    private void finishWork() {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .atMost(Duration.ofMinutes(1))
                .until(() -> {
                    session.step(List.of());
                    return !session.isBusy();
                });
    }

    /** As another instance reads it from the topic. */
    private TrainerStatus status() {
        return reader.catchUp();
    }
}
