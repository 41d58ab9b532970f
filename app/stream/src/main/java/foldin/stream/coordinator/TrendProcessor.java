package foldin.stream.coordinator;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import foldin.stream.store.TrendJournal;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Counts the marks that come with the partitions' tallies, and publishes a snapshot of the trends while they change. */
public final class TrendProcessor implements Processor<String, PartitionReport, String, CatalogueRecord> {
    private static final Duration INTERVAL = Duration.ofSeconds(3);

    private final Catalogue catalogue;

    private KeyValueStore<Integer, byte[]> store;

    /** Null until it is next needed, once a backup has changed its store. */
    private @Nullable TrendJournal journal;

    private long published;

    public TrendProcessor(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public void init(ProcessorContext<String, CatalogueRecord> context) {
        store = context.getStateStore(StateStores.TRENDS);
        journal = new TrendJournal(store);
        published = catalogue.trends().number();
        Ticks.every(INTERVAL, context, now -> {
            if (published != journal().number()) {
                published = journal().number();
                CatalogueRecord snapshot =
                        new CatalogueRecord.Snapshot(journal().snapshot());
                context.forward(new Record<>(snapshot.key(), snapshot, now));
            }
        });
    }

    @Override
    public void process(Record<String, PartitionReport> record) {
        if (record.value() instanceof PartitionReport.Tally tally
                && tally.marks().get().length > 0) {
            journal().add(tally.marks().get());
        } else if (record.value() instanceof PartitionReport.TrendEntry entry) {
            store.put(entry.key(), entry.value().get());
            journal = null;
        }
    }

    private TrendJournal journal() {
        if (journal == null) {
            journal = new TrendJournal(store);
        }
        return journal;
    }
}
