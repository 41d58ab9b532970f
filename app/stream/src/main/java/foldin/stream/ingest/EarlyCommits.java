package foldin.stream.ingest;

import java.time.Duration;

/**
 * Lets a stream thread that has time to spare commit before its interval is over, since an event goes on to its user only once
 * it is committed. Each such commit is paid for with time that the thread has spent in polls, so a backlog or a slow
 * cluster gets few.
 */
public final class EarlyCommits {
    static final Duration PRICE = Duration.ofMillis(15);

    private final boolean wanted;
    private final ThreadLocal<Long> waited = ThreadLocal.withInitial(() -> 0L);

    public EarlyCommits(boolean wanted) {
        this.wanted = wanted;
    }

    /** The calling thread has been in a poll for so long. */
    public void waited(long nanos) {
        waited.set(waited.get() + nanos);
    }

    /** Whether the calling thread should commit now. Waiting is not saved up for more than one commit. */
    boolean take() {
        boolean due = wanted && waited.get() >= PRICE.toNanos();
        if (due) {
            waited.set(0L);
        }
        return due;
    }
}
