package foldin.stream.trainer;

import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What an instance does from its election as the trainer until it stops or is replaced. Training runs on another
 * thread. All writing is on the caller's, in transactions of a bounded size, so requests are answered throughout.
 */
final class TrainerSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TrainerSession.class);
    private static final Duration PROGRESS_GAP = Duration.ofSeconds(2);
    private static final int TRANSACTION_RECORDS = 20_000;
    private static final int TRANSACTION_BYTES = 8 << 20;
    private static final Duration REPAIR_GAP = Duration.ofSeconds(5);

    private final Producer<byte[], byte[]> producer;
    private final AvroModelRecords records;
    private final ModelTopicIndex index;
    private final CurrentTraining training;
    private final InstantSource clock;
    private TrainerStatus status = TrainerStatus.INITIAL;
    private Deadline nextProgress = Deadline.after(PROGRESS_GAP);
    /** Null unless this session is publishing. Another session's records are simply written again. */
    private @Nullable Iterator<ModelRecord> unpublished;

    private Iterator<String> obsoleteKeys = Collections.emptyIterator();
    private Deadline nextRepair = Deadline.after(REPAIR_GAP);

    /** The producer has the transactional id that all trainers share. The session closes it, and the index. */
    TrainerSession(
            Producer<byte[], byte[]> producer,
            ModelTopicIndex index,
            AvroModelRecords records,
            CurrentTraining training,
            InstantSource clock) {
        this.producer = producer;
        this.index = index;
        this.records = records;
        this.training = training;
        this.clock = clock;
    }

    /** Fences the previous trainer, and takes over its unfinished work. This instance's own goes on. */
    void begin() {
        // The status is read afterwards, since the previous trainer can change it until it is fenced.
        producer.initTransactions();
        status = index.catchUp();
        // Any other trainer would have abandoned the run before it wrote anything else.
        if (status.retrain(RetrainRun.State.RUNNING)
                .flatMap(run -> training.of(run.generation()))
                .isEmpty()) {
            training.discard();
            writeStatus(status.takenOver(clock.instant()));
        }
        findObsoleteKeys();
    }

    long nextRequest() {
        return status.nextRequest();
    }

    boolean isBusy() {
        return status.isRetraining() || obsoleteKeys.hasNext();
    }

    void step(Iterable<ConsumerRecord<byte[], byte[]>> requests) {
        TrainerStatus next = status.expiring(clock.instant());
        for (ConsumerRecord<byte[], byte[]> request : requests) {
            // After a rebalance the consumer starts again from the first request.
            if (request.offset() >= next.nextRequest()) {
                next = take(next, request);
            }
        }
        writeStatus(next);

        Optional<RetrainRun> running = status.retrain(RetrainRun.State.RUNNING);
        if (running.isPresent()) {
            advance(running.get());
        } else {
            status.retrain(RetrainRun.State.QUEUED).ifPresent(this::startTraining);
        }
        writeSome(obsoleteKeys, records::tombstone);
        if (!isBusy() && nextRepair.passed()) {
            writeSome(index.repairs().iterator(), Function.identity());
            nextRepair = Deadline.after(REPAIR_GAP);
        }
    }

    private TrainerStatus take(TrainerStatus current, ConsumerRecord<byte[], byte[]> record) {
        TrainerRequest request;
        try {
            request = TrainerRequest.unpack(record.value());
        } catch (RuntimeException e) {
            // To stop here would hold up every later request, and a request is safe to make again.
            LOG.warn(
                    "Skipped an unreadable request at offset {} of {}. Make it again once every trainer is of"
                            + " the release that sent it. Cause: {}",
                    record.offset(),
                    record.topic(),
                    Connection.rootMessage(e));
            return current.skipping(record.offset());
        }
        return current.take(request, record.offset(), clock.instant());
    }

    private void startTraining(RetrainRun run) {
        Manifest previous = index.manifest(status.live()).orElse(null);
        nextProgress = Deadline.after(PROGRESS_GAP);
        // In this order, since a write that times out may succeed all the same, and the next session must find the
        // task.
        training.start(run, previous);
        writeStatus(status.started(run, clock.instant()));
    }

    private void advance(RetrainRun run) {
        TrainingTask task = training.of(run.generation())
                .orElseThrow(() -> new IllegalStateException("another instance has been the trainer meanwhile"));
        if (nextProgress.passed()) {
            writeStatus(status.progressed(run, task.progress()));
            nextProgress = Deadline.after(PROGRESS_GAP);
        }
        TrainingTask.Result result = task.result().orElse(null);
        if (result instanceof TrainingTask.Failed failed) {
            LOG.warn("Generation {} failed: {}", run.generation(), failed.problem());
            end(status.failed(run, failed.problem(), clock.instant()));
            findObsoleteKeys();
        } else if (result instanceof TrainingTask.Trained trained) {
            try {
                publishSome(run, trained.outcome());
            } catch (RuntimeException e) {
                task.publishingFailed(e);
                throw e;
            }
        }
    }

    private void publishSome(RetrainRun run, Retrain.Outcome outcome) {
        Iterator<ModelRecord> rest = unpublished == null ? outcome.generation().records() : unpublished;
        unpublished = rest;
        writeSome(rest, records::write);
        if (rest.hasNext()) {
            return;
        }
        String rejection = outcome.passed()
                ? null
                : outcome.generation().manifest().training().check();
        if (rejection == null) {
            end(status.finished(run, clock.instant()));
        } else {
            LOG.warn("Generation {} was not activated. {}", run.generation(), rejection);
            end(status.rejected(run, rejection, clock.instant()));
        }
    }

    /** The task is kept until its end is on the topic. */
    private void end(TrainerStatus next) {
        writeStatus(next);
        training.discard();
        unpublished = null;
    }

    private void writeStatus(TrainerStatus next) {
        if (next.equals(status)) {
            return;
        }
        writeSome(List.of(next).iterator(), records::write);
        TrainerStatus before = status;
        status = next;
        if (next.live() != before.live()) {
            LOG.info("Generation {} is live", next.live());
        }
        if (!next.kept().equals(before.kept())) {
            findObsoleteKeys();
        }
    }

    private void findObsoleteKeys() {
        index.catchUp();
        obsoleteKeys = index.obsoleteKeys(status).iterator();
    }

    /** Writes the next few records in one transaction. */
    private <T> void writeSome(Iterator<? extends T> source, Function<T, ProducerRecord<byte[], byte[]>> encode) {
        if (!source.hasNext()) {
            return;
        }
        producer.beginTransaction();
        long bytes = 0;
        for (int count = 0; count < TRANSACTION_RECORDS && bytes < TRANSACTION_BYTES && source.hasNext(); count++) {
            ProducerRecord<byte[], byte[]> record = encode.apply(source.next());
            bytes += record.value() == null ? 0 : record.value().length;
            // A failed send fails the commit.
            var unused = producer.send(record);
        }
        producer.commitTransaction();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
        index.close();
    }
}
