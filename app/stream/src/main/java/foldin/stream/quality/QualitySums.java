package foldin.stream.quality;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Adds up the partitions' samples for each generation and each hour, and publishes the sums. */
public final class QualitySums implements Processor<String, PartitionReport, String, CatalogueRecord> {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final Duration HOURS_KEPT = Duration.ofDays(7);

    private final ModelMirror models;
    private final Catalogue catalogue;
    private final Map<Long, CatalogueRecord.Quality> sums = new HashMap<>();
    private final Set<Long> unpublished = new HashSet<>();
    private final Map<Long, CatalogueRecord.Quality> hours = new HashMap<>();
    private final Set<Long> unpublishedHours = new HashSet<>();
    private ProcessorContext<String, CatalogueRecord> context;

    public QualitySums(ModelMirror models, Catalogue catalogue) {
        this.models = models;
        this.catalogue = catalogue;
    }

    /** The sums need no store: a task that starts goes on from the published ones. */
    @Override
    public void init(ProcessorContext<String, CatalogueRecord> context) {
        this.context = context;
        sums.clear();
        unpublished.clear();
        hours.clear();
        unpublishedHours.clear();
        catalogue.qualityHours().forEach(hour -> hours.put(hour.start(), hour.sums()));
        catalogue.qualities().forEach(quality -> sums.put(quality.generation(), quality));
        Ticks.every(INTERVAL, context, this::publish);
    }

    @Override
    public void process(Record<String, PartitionReport> record) {
        if (record.value() instanceof PartitionReport.Sample sample) {
            // A restore may have published some since this task began.
            catalogue
                    .quality(sample.quality().generation())
                    .ifPresent(held -> sums.putIfAbsent(held.generation(), held));
            sums.merge(sample.quality().generation(), sample.quality(), CatalogueRecord.Quality::plus);
            unpublished.add(sample.quality().generation());
            long hour = context.currentSystemTimeMs() / HOUR * HOUR;
            if (!hours.containsKey(hour)) {
                catalogue.qualityHours().forEach(held -> hours.putIfAbsent(held.start(), held.sums()));
            }
            hours.merge(hour, sample.quality(), CatalogueRecord.Quality::plus);
            unpublishedHours.add(hour);
        }
    }

    private void publish(long now) {
        TrainerStatus status = models.view().status();
        for (CatalogueRecord.Quality quality : List.copyOf(sums.values())) {
            long generation = quality.generation();
            if (generation < status.live() && !status.needs(generation)) {
                sums.remove(generation);
                context.forward(new Record<String, CatalogueRecord>(quality.key(), null, now));
            } else if (unpublished.contains(generation)) {
                context.forward(new Record<>(quality.key(), quality, now));
            }
        }
        unpublished.clear();
        Map.copyOf(hours).forEach((start, quality) -> {
            CatalogueRecord hour = new CatalogueRecord.QualityHour(start, quality);
            if (start <= now - HOURS_KEPT.toMillis()) {
                hours.remove(start);
                context.forward(new Record<String, CatalogueRecord>(hour.key(), null, now));
            } else if (unpublishedHours.contains(start)) {
                context.forward(new Record<>(hour.key(), hour, now));
            }
        });
        unpublishedHours.clear();
    }
}
