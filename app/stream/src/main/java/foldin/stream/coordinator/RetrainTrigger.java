package foldin.stream.coordinator;

import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Sums the partitions' tallies, and asks for a retrain when there is data but no generation, when the data has grown by
 * a tenth, or when a change has waited for the policy's interval. It compares with the newest manifest and remembers no
 * request, so one that is lost is simply made again.
 */
public final class RetrainTrigger implements Processor<String, PartitionReport, String, TrainerRequest> {
    /** Growth is measured over this many checks. */
    private static final int WINDOW = 3;
    /** In a backfill the data grows within that window both by more interactions than this, and by a twentieth. */
    private static final long BACKFILL_INTERACTIONS = 2000;

    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);
    private static final Duration BETWEEN_REQUESTS = Duration.ofSeconds(5);
    private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);

    private final ModelMirror models;
    private final RetrainPolicy policy;
    private final Map<Integer, PartitionReport.Tally> tallies = new HashMap<>();
    private final Deque<Long> lastSizes = new ArrayDeque<>();
    private ProcessorContext<String, TrainerRequest> context;
    private KeyValueStore<Integer, PartitionReport> store;
    private Instant askedAt = Instant.EPOCH;

    public RetrainTrigger(ModelMirror models, RetrainPolicy policy) {
        this.models = models;
        this.policy = policy;
    }

    @Override
    public void init(ProcessorContext<String, TrainerRequest> context) {
        this.context = context;
        store = context.getStateStore(StateStores.TALLIES);
        tallies.clear();
        try (KeyValueIterator<Integer, PartitionReport> stored = store.all()) {
            stored.forEachRemaining(tally -> tallies.put(tally.key, (PartitionReport.Tally) tally.value));
        }
        policy.every()
                .ifPresent(
                        every -> Ticks.every(CHECK_INTERVAL, context, now -> check(Instant.ofEpochMilli(now), every)));
    }

    @Override
    public void process(Record<String, PartitionReport> record) {
        if (record.value() instanceof PartitionReport.Tally tally) {
            tallies.put(tally.partition(), tally.withoutMarks());
            store.put(tally.partition(), tally.withoutMarks());
        }
    }

    private void check(Instant now, Duration every) {
        ModelMirror.View view = models.view();
        long interactions = tallies.values().stream()
                .mapToLong(PartitionReport.Tally::interactions)
                .sum();
        if (hasSettled(interactions) && mayAsk(view.status(), now, every) && isDue(view, interactions, now, every)) {
            TrainerRequest request = new TrainerRequest(
                    TrainerRequest.Kind.AUTOMATIC, view.status().live());
            context.forward(new Record<>("automatic", request, now.toEpochMilli()));
            askedAt = now;
        }
    }

    /** Whether there has been data for a few checks, and no backfill is under way. */
    private boolean hasSettled(long interactions) {
        lastSizes.addLast(interactions);
        long earlier = lastSizes.size() < WINDOW ? 0 : lastSizes.removeFirst();
        long growth = interactions - earlier;
        return earlier > 0 && interactions > 0 && (growth <= BACKFILL_INTERACTIONS || 20 * growth <= earlier);
    }

    private boolean mayAsk(TrainerStatus status, Instant now, Duration every) {
        boolean failedLately = status.runs().stream()
                .filter(run -> run.state() == RetrainRun.State.FAILED && run.generation() > status.live())
                // The first events after a retrain of nothing must not wait.
                .filter(run -> run.origin() == RetrainRun.Origin.AUTOMATIC)
                .anyMatch(run -> now.isBefore(run.since().plus(AFTER_FAILURE)));
        Duration gap = Collections.min(List.of(BETWEEN_REQUESTS, every));
        return !policy.held().getAsBoolean()
                && !status.paused()
                && !status.isRetraining()
                && !failedLately
                && !now.isBefore(askedAt.plus(gap));
    }

    private boolean isDue(ModelMirror.View view, long interactions, Instant now, Duration every) {
        if (view.live().isEmpty() || view.manifests().isEmpty()) {
            return true;
        }
        // Not the live one, or a generation that failed its check would be trained again and again on the same data.
        Manifest newest = view.manifests().get(view.manifests().size() - 1);
        boolean changed = tallies.values().stream()
                .anyMatch(tally -> !newest.training().includes(tally.partition(), tally.lastChange()));
        boolean grown = 10 * interactions >= 11 * newest.training().interactions();
        return changed && (grown || !now.isBefore(newest.createdAt().plus(every)));
    }
}
