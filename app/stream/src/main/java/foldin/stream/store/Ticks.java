package foldin.stream.store;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** Schedules work by the wall clock. Every punctuation costs a transaction, so all tasks tick at the same moments and share one. */
public final class Ticks {
    private Ticks() {}

    public static void every(Duration interval, ProcessingContext context, Punctuator work) {
        context.schedule(Instant.EPOCH, interval, PunctuationType.WALL_CLOCK_TIME, work);
    }
}
