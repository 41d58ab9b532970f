package foldin.stream.impression;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.RecordedList;
import foldin.stream.history.PairKey;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Publishes its partition's totals as they change, and deletes what has expired from the store of impressions. It reads no event. */
public final class ImpressionUpkeep<V> implements Processor<String, V, String, CatalogueRecord> {
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(10);

    /** This instance may learn of an experiment after its first lists, so it waits before it drops the totals of an unknown one. */
    private static final Duration UNKNOWN_FOR = Duration.ofHours(1);

    private static final int LEAST_SWEPT = 1000;

    /** A sweep goes round the store in about this many steps, which take a day. */
    private static final int SWEEPS = 8640;

    private final Catalogue catalogue;
    private final Map<String, Published> published = new HashMap<>();
    private ProcessorContext<String, CatalogueRecord> context;
    private KeyValueStore<Bytes, byte[]> store;
    private StoredImpressions stored;
    private @Nullable Bytes cursor;

    private record Published(CatalogueRecord.Totals totals, long at) {}

    public ImpressionUpkeep(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public void init(ProcessorContext<String, CatalogueRecord> context) {
        this.context = context;
        store = context.getStateStore(StateStores.IMPRESSIONS);
        stored = new StoredImpressions(store);
        published.clear();
        Ticks.every(REPORT_INTERVAL, context, this::report);
        Ticks.every(SWEEP_INTERVAL, context, this::sweep);
    }

    @Override
    public void process(Record<String, V> record) {
        // It works by the clock.
    }

    private void report(long now) {
        for (CatalogueRecord.Totals totals : stored.allTotals()) {
            Published last = published.get(totals.key());
            if (last == null || !last.totals.equals(totals)) {
                published.put(totals.key(), new Published(totals, now));
                context.forward(new Record<>(totals.key(), totals, now));
            }
        }
    }

    private void sweep(long now) {
        Set<Long> kept = new HashSet<>();
        Set<Long> current = new HashSet<>();
        for (CatalogueRecord.Scenario scenario : catalogue.scenarios().values()) {
            scenario.experiments().forEach(experiment -> kept.add(experiment.id()));
            current.add(scenario.current().id());
        }
        for (Published last : List.copyOf(published.values())) {
            CatalogueRecord.Totals totals = last.totals;
            if (!kept.contains(totals.experiment()) && now - last.at > UNKNOWN_FOR.toMillis()) {
                published.remove(totals.key());
                store.put(StoredImpressions.totalsKey(totals.experiment(), totals.variant()), null);
                context.forward(new Record<String, CatalogueRecord>(totals.key(), null, now));
            }
        }
        nextStretch().forEach(entry -> expire(entry.key, entry.value, current, now));
    }

    private List<KeyValue<Bytes, byte[]>> nextStretch() {
        List<KeyValue<Bytes, byte[]>> stretch = new ArrayList<>();
        long most = LEAST_SWEPT + store.approximateNumEntries() / SWEEPS;
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(cursor, null)) {
            while (stretch.size() < most && entries.hasNext()) {
                stretch.add(entries.next());
            }
            cursor = entries.hasNext() ? entries.next().key : null;
        }
        return stretch;
    }

    /** A user's part in a current experiment stays, or they would count as a new user when they come back. */
    private void expire(Bytes key, byte[] value, Set<Long> current, long now) {
        PairKey pair = PairKey.of(key);
        long oldest = now - RecordedList.LIFE.toMillis();
        if (pair.user().isEmpty()) {
            return;
        }
        if (!pair.item().isEmpty()) {
            if (StoredImpressions.unpack(value).time() < oldest) {
                store.put(key, null);
            }
            return;
        }
        UserCredits before = UserCredits.unpack(value);
        UserCredits after = before.withActions(before.actions(), now)
                .keeping((assignment, part) -> current.contains(assignment.experiment()) || part.lastList() >= oldest);
        if (after.parts().isEmpty()
                && after.actions().isEmpty()
                && stored.lists(pair.user()).isEmpty()) {
            store.put(key, null);
        } else if (!after.equals(before)) {
            store.put(key, after.pack());
        }
    }
}
