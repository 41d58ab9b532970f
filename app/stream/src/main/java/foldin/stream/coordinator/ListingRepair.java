package foldin.stream.coordinator;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.Ticks;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Writes an item's latest listing again when an older one came after it, so that compaction keeps the right one. */
public final class ListingRepair implements Processor<String, PartitionReport, String, CatalogueRecord> {
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final int PER_ROUND = 5000;

    private final Catalogue catalogue;
    private final Counter replaced;

    /** Those that are on their way. */
    private final Set<CatalogueRecord.Listing> written = new HashSet<>();

    public ListingRepair(Catalogue catalogue, Counter replaced) {
        this.catalogue = catalogue;
        this.replaced = replaced;
    }

    @Override
    public void init(ProcessorContext<String, CatalogueRecord> context) {
        written.clear();
        Ticks.every(INTERVAL, context, now -> {
            List<CatalogueRecord.Listing> due =
                    catalogue.displaced().stream().limit(PER_ROUND).toList();
            written.retainAll(new HashSet<>(due));
            for (CatalogueRecord.Listing listing : due) {
                if (written.add(listing)) {
                    // Changes that crossed have both taken effect.
                    replaced.increment(listing.state().changed().isEmpty() ? 1 : 0);
                    context.forward(new Record<>(listing.key(), listing, now));
                }
            }
        });
    }

    @Override
    public void process(Record<String, PartitionReport> record) {
        // It needs no report. It stands on that topic because only one task does.
    }
}
