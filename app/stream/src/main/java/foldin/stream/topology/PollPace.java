package foldin.stream.topology;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Lengthens a thread's polls while it has nothing to do. They are short so that commits and fold-ins are on time, and that alone
 * would keep an idle service busy. A record ends a poll at once, however long it is.
 */
final class PollPace {
    static final Duration LONGEST = Duration.ofMillis(250);

    /** Longer than the time between commits, so that none waits for a long poll. */
    private static final long QUIET_NANOS = Duration.ofMillis(100).toNanos();

    /** A thread that stays away from its consumer for this long has done some work. */
    private static final long WORK_NANOS = Duration.ofMillis(1).toNanos();

    private final LongSupplier nanoTime;
    private long begunAt;
    private long returnedAt;
    private long busyAt;

    PollPace(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        returnedAt = nanoTime.getAsLong();
        busyAt = returnedAt;
    }

    /** How long to wait in a poll that begins now. */
    Duration timeout(Duration asked) {
        long now = nanoTime.getAsLong();
        begunAt = now;
        if (now - returnedAt > WORK_NANOS) {
            busyAt = now;
        }
        long quiet = now - busyAt;
        return asked.isZero() || quiet < QUIET_NANOS
                ? asked
                : Duration.ofNanos(Math.max(asked.toNanos(), Math.min(LONGEST.toNanos(), quiet / 2)));
    }

    /** Says how many nanoseconds the poll took. */
    long returned(boolean withRecords) {
        returnedAt = nanoTime.getAsLong();
        if (withRecords) {
            busyAt = returnedAt;
        }
        return returnedAt - begunAt;
    }
}
