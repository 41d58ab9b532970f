package foldin.stream.topology;

import java.util.concurrent.atomic.LongAdder;

/** Counts the events that had waited in a backlog, for all of an instance's tasks, since those take turns at one. */
final class LateEvents {
    /** An event takes a fraction of this from its producer to its history, unless others are queued before it. */
    static final long LATE_MILLIS = 500;

    private final LongAdder count = new LongAdder();

    void saw(long waitedMillis) {
        if (waitedMillis > LATE_MILLIS) {
            count.increment();
        }
    }

    long count() {
        return count.sum();
    }
}
