package foldin.stream.foldin;

import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.als.Source;
import foldin.factors.UserFactors;
import foldin.stream.event.Event;
import foldin.stream.generation.AvroVectors;
import foldin.stream.generation.Generation;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.history.History;
import foldin.stream.history.PairState;
import foldin.stream.ingest.EventLoad;
import foldin.stream.ingest.HistoryChange;
import foldin.stream.store.InstanceState;
import foldin.stream.store.Ownership;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.SolvedUser;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import foldin.stream.store.UserIndexes;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Keeps each user's stored and published factors in step with their history and with the live generation. */
public final class FoldInProcessor implements Processor<String, HistoryChange, String, FoldInProcessor.Output> {
    /** After a fold-in, at most this many of the user's new items are reported: the latest. */
    private static final int NEW_ITEMS_PER_SOLVE = 32;

    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);
    private static final int SWEEP_STEP = 1024;
    /** A rebuild of the index may take a batch's time divided by this. */
    private static final int REBUILD_DIVISOR = 2;

    /** The format version on the user-factors topic, which only other programs read. */
    private static final int USER_FACTORS_VERSION = 1;

    private final ModelMirror models;
    private final FoldInBudget budget;
    private final Republishing republishing;
    private final EventLoad load;
    private final Timer solves;
    private final Ownership ownership;
    private final UserIndexes indexes;
    private ProcessorContext<String, Output> context;
    private KeyValueStore<Bytes, PairState> histories;
    private KeyValueStore<String, SolvedUser> solved;
    private StaleUsers stale;
    private FoldInPace pace;
    private UserIndexer indexer;

    /** Every punctuation costs a transaction, so the quick one runs only while there is work. */
    private @Nullable Cancellable batches;

    private long sweptFor = TrainerStatus.NONE;

    /** The search for users of other generations. */
    private StoreLap<SolvedUser> sweep;

    public sealed interface Output {}

    /** For the user-factors topic. Null is a tombstone. */
    public record Published(@Nullable UserFactors factors) implements Output {}

    public record Reported(PartitionReport report) implements Output {}

    public FoldInProcessor(
            InstanceState state, FoldInBudget budget, Republishing republishing, EventLoad load, Timer solves) {
        ownership = state.ownership();
        indexes = state.userIndexes();
        this.solves = solves;
        models = state.models();
        this.budget = budget;
        this.republishing = republishing;
        this.load = load;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        // A task that starts again, as after an aborted transaction, keeps its processors but loses their schedules.
        close();
        batches = null;
        sweptFor = TrainerStatus.NONE;
        this.context = context;
        histories = context.getStateStore(StateStores.HISTORY);
        solved = context.getStateStore(StateStores.USER_FACTORS);
        stale = new StaleUsers(context.getStateStore(StateStores.STALE_USERS), budget);
        sweep = new StoreLap<>(solved);
        pace = new FoldInPace(budget, load);
        indexer = new UserIndexer(
                indexes,
                context.taskId().partition(),
                context.stateDir().toPath(),
                histories,
                solved,
                context::currentSystemTimeMs);
        Ticks.every(WATCH_INTERVAL, context, now -> {
            indexer.watch();
            wake();
        });
    }

    @Override
    public void close() {
        // There is none before the first start.
        if (indexer != null) {
            indexer.close();
        }
    }

    @Override
    public void process(Record<String, HistoryChange> record) {
        Event event = record.value().event();
        if (event instanceof Event.Removed removed
                && models.view()
                        .live()
                        .filter(live -> isNew(removed.item(), live))
                        .isPresent()) {
            forward(event.user(), new Reported(new PartitionReport.Withdrawal(event.user(), removed.item())));
        }
        if (event instanceof Event.Erased || event instanceof Event.Merged) {
            stale.remove(record.key());
            withdraw(record.key());
            forward(event.user(), new Reported(new PartitionReport.Withdrawal(event.user(), null)));
            // An erasure spares what is newer than it.
            if (History.read(histories, record.key()).entries().isEmpty()) {
                return;
            }
        }
        stale.enqueueDurably(record.key());
        wake();
    }

    private void wake() {
        if (batches == null && models.view().live().filter(this::hasWork).isPresent()) {
            batches = context.schedule(
                    FoldInBudget.BATCH_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> pace.offer(this::batch));
        }
    }

    private boolean hasWork(Generation live) {
        return hasFoldIns(live) || indexer.isRebuilding();
    }

    private boolean hasFoldIns(Generation live) {
        return !stale.isEmpty() || sweptFor != live.number() || sweep.isUnderWay();
    }

    private void batch(long nanos) {
        Generation live = models.view().live().orElseThrow();
        sweep(live);
        stale.solveBatch(nanos, user -> solves.record(() -> solve(user, live)));
        if (!sweep.isUnderWay() && stale.swept() == 0) {
            indexer.sweepEnded();
        }
        if (!hasFoldIns(live)) {
            ownership.caughtUp(context.taskId().partition(), live.number());
        }
        long start = budget.nanoTime().getAsLong();
        indexer.rebuild(() -> budget.nanoTime().getAsLong() - start < nanos / REBUILD_DIVISOR);
        if (batches != null && !hasWork(live)) {
            batches.cancel();
            batches = null;
        }
    }

    /** After an activation or a restart, queues the users of other generations, a few at a time. */
    private void sweep(Generation live) {
        if (sweptFor != live.number()) {
            sweptFor = live.number();
            sweep.start();
            ownership.fellBehind(context.taskId().partition());
            indexer.sweepStarted(live);
        }
        if (stale.swept() < SWEEP_STEP) {
            sweep.advance(SWEEP_STEP, (user, stored) -> {
                if (stored.generation() == live.number()) {
                    indexer.swept(user, stored);
                } else if (!republishing.equals(Republishing.NONE)) {
                    stale.enqueueSwept(user);
                }
            });
        }
    }

    private void solve(String user, Generation live) {
        History history = History.read(histories, user);
        if (history.entries().isEmpty()) {
            withdraw(user);
            return;
        }
        SolvedUser stored = solved.get(user);
        if (stored != null
                && !republishing.covers(history, context.currentSystemTimeMs())
                && stored.history().equals(history.fingerprint())) {
            return;
        }
        SolvedUser current = SolvedUser.current(stored, history, live);
        if (!current.equals(stored)) {
            indexer.solved(user, stored, current, history);
            solved.put(user, current);
            forward(
                    user,
                    new Published(new UserFactors(
                            USER_FACTORS_VERSION, user, live.number(), AvroVectors.write(current.factors()))));
            reportNewItems(user, history, current.factors(), live);
        }
    }

    private void reportNewItems(String user, History history, Factors factors, Generation live) {
        List<Interaction> touched = history.entries().stream()
                .filter(entry ->
                        isNew(entry.item(), live) && !live.blend().goals().isNegative(entry.activity()))
                .sorted(History.NEWEST_FIRST)
                .limit(NEW_ITEMS_PER_SOLVE)
                .map(entry -> entry.state().toInteraction(entry.item()))
                .toList();
        if (!touched.isEmpty() && live.model().source(factors) == Source.PERSONAL) {
            forward(user, new Reported(new PartitionReport.Touches(user, live.number(), factors, touched)));
        }
    }

    private static boolean isNew(String item, Generation live) {
        return live.model().indexOf(item).isEmpty();
    }

    private void withdraw(String user) {
        if (solved.get(user) != null) {
            solved.delete(user);
            indexer.withdrawn();
            forward(user, new Published(null));
        }
    }

    private void forward(String user, Output output) {
        context.forward(new Record<>(user, output, context.currentSystemTimeMs()));
    }
}
