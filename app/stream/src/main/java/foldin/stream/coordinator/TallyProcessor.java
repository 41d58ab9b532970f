package foldin.stream.coordinator;

import foldin.recommend.trend.TrendMark;
import foldin.stream.format.Packer;
import foldin.stream.format.TrendBytes;
import foldin.stream.ingest.HistoryChange;
import foldin.stream.ingest.HistoryProcessor;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import foldin.stream.store.Ticks;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Counts its partition's interactions, and reports a changed count once a second. Trend marks wait in the stored tally,
 * which each event rewrites anyway, so they are committed with their events and cost no write of their own.
 */
public final class TallyProcessor implements Processor<String, HistoryProcessor.Output, String, PartitionReport> {
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(1);

    /** Marks beyond this are reported at once. */
    private static final int MOST_MARK_BYTES = 2048;

    private ProcessorContext<String, PartitionReport> context;
    private KeyValueStore<Integer, PartitionReport> store;
    private int partition;
    private PartitionReport.@Nullable Tally tally;
    private PartitionReport.@Nullable Tally reported;

    @Override
    public void init(ProcessorContext<String, PartitionReport> context) {
        this.context = context;
        store = context.getStateStore(StateStores.TALLY);
        partition = context.taskId().partition();
        tally = (PartitionReport.Tally) store.get(partition);
        reported = null;
        Ticks.every(REPORT_INTERVAL, context, this::report);
    }

    @Override
    public void process(Record<String, HistoryProcessor.Output> record) {
        long interactions = tally == null ? 0 : tally.interactions();
        if (record.value() instanceof HistoryChange change) {
            add(
                    interactions + change.interactions(),
                    context.recordMetadata().orElseThrow().offset(),
                    change.marks(),
                    record.timestamp());
        } else if (record.value() instanceof HistoryProcessor.Explored explored) {
            add(interactions, tally == null ? -1 : tally.lastChange(), explored.marks(), record.timestamp());
        }
    }

    private void add(long interactions, long offset, List<TrendMark> more, long time) {
        Packer marks =
                new Packer().append(tally == null ? Bytes.EMPTY : tally.marks().get());
        for (TrendMark mark : more) {
            if (TrendBytes.pack(marks, mark).size() > MOST_MARK_BYTES) {
                send(new PartitionReport.Tally(partition, interactions, offset, Bytes.wrap(marks.done())), time);
                marks = new Packer();
            }
        }
        tally = new PartitionReport.Tally(partition, interactions, offset, Bytes.wrap(marks.done()));
        store.put(partition, tally);
    }

    private void report(long now) {
        if (tally != null && !tally.equals(reported)) {
            send(tally, now);
            tally = tally.withoutMarks();
            store.put(partition, tally);
        }
    }

    private void send(PartitionReport.Tally report, long time) {
        context.forward(new Record<>("", report, time));
        reported = report.withoutMarks();
    }
}
