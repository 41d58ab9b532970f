package foldin.stream.ingest;

import foldin.recommend.action.Action;
import foldin.recommend.action.Goals;
import foldin.recommend.trend.TrendMark;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.event.Event;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.Timing;
import foldin.stream.generation.ModelMirror;
import foldin.stream.history.History;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.impression.Attribution;
import foldin.stream.metrics.DropReason;
import foldin.stream.metrics.TopologyMeters;
import foldin.stream.store.Erasures;
import foldin.stream.store.InstanceState;
import foldin.stream.store.Ownership;
import foldin.stream.store.PlayIds;
import foldin.stream.store.ReadMarks;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Applies each event to its user's history. Apart from an erasure or a merge, an event costs the same whatever that holds. */
public final class HistoryProcessor implements Processor<String, RekeyedEvent, String, HistoryProcessor.Output> {
    private final Ownership ownership;
    private final ModelMirror models;
    private final Catalogue catalogue;
    private final EventLoad load;
    private final Goals ownGoals;
    private final TopologyMeters meters;
    private ProcessorContext<String, Output> context;
    private MergeRouter merges;
    private Attribution attribution;
    private KeyValueStore<Bytes, PairState> history;
    private Erasures erasures;
    private PlayIds playIds;
    private ReadMarks marks;
    private int partition;
    private long epoch;

    public sealed interface Output permits HistoryChange, Relayed, Explored {}

    /** For another user's partition. */
    public record Relayed(RekeyedEvent event) implements Output {}

    /** Some items were given explored places. */
    public record Explored(List<TrendMark> marks) implements Output {}

    /** @param ownGoals the service's, by which actions convert whatever model is live. Without any, the live model's count */
    public HistoryProcessor(InstanceState state, Goals ownGoals, EventLoad load, TopologyMeters meters) {
        this.load = load;
        this.ownGoals = ownGoals;
        ownership = state.ownership();
        models = state.models();
        catalogue = state.catalogue();
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        this.context = context;
        history = context.getStateStore(StateStores.HISTORY);
        erasures = new Erasures(history);
        merges = new MergeRouter(
                context.getStateStore(StateStores.MERGES),
                next -> context.forward(
                        new Record<>(next.event().user(), new Relayed(next), context.currentSystemTimeMs())));
        marks = new ReadMarks(context.getStateStore(StateStores.TALLY));
        playIds = new PlayIds(context.getStateStore(StateStores.PLAY_IDS));
        Ticks.every(PlayIds.SWEEP_INTERVAL, context, playIds::sweep);
        partition = context.taskId().partition();
        attribution = new Attribution(context.getStateStore(StateStores.IMPRESSIONS), catalogue, partition);
        epoch = ownership.open(partition);
    }

    @Override
    public void process(Record<String, RekeyedEvent> record) {
        Event event = record.value().event();
        long now = context.currentSystemTimeMs();
        Timing timing = record.value().timing(now);
        load.sawEvent();
        if (record.value().relay() == null && !(event instanceof Event.Shown)) {
            meters.events().increment();
            meters.freshness().record(Math.max(0, now - record.value().sentAt()), TimeUnit.MILLISECONDS);
        }
        if (!marks.admit(record.value())) {
            meters.dropped(DropReason.REPEATED).increment();
        } else if (event instanceof Event.Restored entry) {
            merges.forget(entry.user());
            new StoreRestorer(context, erasures).restore(entry).ifPresent(gained -> changed(record, gained, List.of()));
        } else if (event instanceof Event.Erased || event instanceof Event.Released) {
            erase(record, timing);
        } else if (!timing.follows(erasures.of(event.user()))) {
            dropErased(record.value());
        } else if (event instanceof Event.Played played && !playIds.admit(played, now)) {
            meters.dropped(DropReason.REPEATED).increment();
        } else if (event instanceof Event.Merged merged) {
            merge(record, merged);
        } else if (!merges.isMerged(event.user())) {
            apply(record, timing);
        } else if (wasRemoved(event, timing)) {
            meters.dropped(DropReason.REMOVED).increment();
        } else if (!merges.relay(record.value())) {
            apply(record, timing);
        }
    }

    /** A merged id keeps the memory of its removals. */
    private boolean wasRemoved(Event event, Timing timing) {
        String item = event instanceof Event.Rated rated
                ? rated.item()
                : event instanceof Event.Played played ? played.item() : null;
        PairState pair = item == null ? null : history.get(new PairKey(event.user(), item).bytes());
        return pair != null && pair.wasRemovedSince(timing);
    }

    private void apply(Record<String, RekeyedEvent> record, Timing timing) {
        Event event = record.value().event();
        if (event instanceof Event.Rated rated) {
            update(record, rated.item(), timing, pair -> pair.rated(rated.rating(), timing));
        } else if (event instanceof Event.Removed removed) {
            update(record, removed.item(), timing, pair -> pair.removed(timing));
        } else if (event instanceof Event.Played played) {
            update(record, played.item(), timing, pair -> pair.played(played.type(), played.count(), timing));
        } else if (event instanceof Event.Moved moved) {
            long erased = erasures.of(event.user()).time();
            moved.activity()
                    .keeping(moved.activity().ratedAt() > erased, action -> action.time() > erased)
                    .ifPresent(since -> update(record, since.item(), timing, pair -> pair.joined(since)));
        } else if (event instanceof Event.Shown shown) {
            if (attribution.show(shown, timing.now()) && !shown.explored().isEmpty()) {
                context.forward(record.withValue(new Explored(shown.explored().stream()
                        .map(item -> new TrendMark(item, TrendMark.EXPLORED, Action.NO_TIME, shown.time()))
                        .toList())));
            }
        } else if (event instanceof Event.Credited credited) {
            attribution.receive(credited, timing.now());
        } else {
            merges.join((Event.Joined) event);
        }
    }

    /** An erasure that overtook a merge reaches the merged ids this way. */
    private void dropErased(RekeyedEvent late) {
        meters.dropped(DropReason.ERASED).increment();
        if (late.event() instanceof Event.Joined joined) {
            merges.step(
                    late,
                    new Event.Released(
                            joined.member(),
                            joined.mergedAt(),
                            erasures.of(joined.user()).time()));
        }
    }

    private void merge(Record<String, RekeyedEvent> record, Event.Merged merge) {
        if (!merges.begin(record.value(), merge)) {
            meters.dropped(DropReason.REPEATED).increment();
            return;
        }
        List<History.Entry> entries = History.read(history, merge.user()).entries();
        List<TrendMark> gone = new ArrayList<>();
        for (History.Entry entry : entries) {
            merges.move(record.value(), new Event.Moved(merge.into(), entry.activity(), merge.time()));
            PairState left = PairState.marker(entry.state().removedAt());
            history.put(new PairKey(merge.user(), entry.item()).bytes(), left.equals(PairState.EMPTY) ? null : left);
            gone.addAll(trendMarks(entry.item(), entry.state(), PairState.EMPTY));
        }
        attribution.handOver(merge).forEach(part -> merges.move(record.value(), part));
        changed(record, -entries.size(), gone);
    }

    private void update(
            Record<String, RekeyedEvent> record, String item, Timing timing, UnaryOperator<PairState> rule) {
        Bytes key = new PairKey(record.key(), item).bytes();
        PairState before = Objects.requireNonNullElse(history.get(key), PairState.EMPTY);
        PairState after = rule.apply(before);
        if (!after.equals(before)) {
            history.put(key, after);
            Event event = record.value().event();
            if (event instanceof Event.Played || event instanceof Event.Rated) {
                attribution.act(event, ownGoals.equals(Goals.ANY) ? goals() : ownGoals, timing.now());
            }
            changed(
                    record,
                    Boolean.compare(after.isInteraction(), before.isInteraction()),
                    trendMarks(item, before, after));
        } else if (before.wasRemovedSince(timing)) {
            meters.dropped(DropReason.REMOVED).increment();
        } else {
            meters.dropped(timing.replaces(before.ratedAt()) ? DropReason.REPEATED : DropReason.REPLACED)
                    .increment();
        }
    }

    private void erase(Record<String, RekeyedEvent> record, Timing timing) {
        String user = record.key();
        if (record.value().event() instanceof Event.Released released) {
            if (!merges.release(released)) {
                return;
            }
        } else if (erasures.isDone(user, timing)) {
            meters.dropped(DropReason.ERASED).increment();
            return;
        } else {
            merges.erase(record.value(), timing);
        }
        List<TrendMark> gone = new ArrayList<>();
        Erasures.Outcome outcome =
                erasures.erase(user, timing, (item, before, after) -> gone.addAll(trendMarks(item, before, after)));
        playIds.forget(user, timing.time(), outcome.stillPlayed());
        attribution.erase(user, timing, timing.now());
        changed(record, -outcome.deleted(), gone);
    }

    private List<TrendMark> trendMarks(String item, PairState before, PairState after) {
        return TrendMark.between(
                item,
                before.isInteraction() ? before.toActivity(item) : null,
                after.isInteraction() ? after.toActivity(item) : null,
                goals());
    }

    private Goals goals() {
        return models.view().live().map(live -> live.blend().goals()).orElse(Goals.ANY);
    }

    private void changed(Record<String, RekeyedEvent> record, long gained, List<TrendMark> trendMarks) {
        ownership.changed(record.key());
        context.forward(record.withValue(new HistoryChange(record.value().event(), gained, trendMarks)));
    }

    @Override
    public void close() {
        ownership.close(partition, epoch);
    }
}
