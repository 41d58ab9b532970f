package foldin.stream.quality;

import foldin.stream.health.Daemons;
import foldin.stream.kafka.Deadline;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Does its work at once while the CPU has time to spare, and with a fiftieth of one core while it has not. It takes only so
 * many pieces a second, since a larger sample would tell no more. Preparing them may take a fiftieth of the callers' time,
 * so a long history, which is slow to read, counts as many pieces.
 */
public final class SpareThread implements SpareTime, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SpareThread.class);
    static final int BURST = 2000;
    static final int PER_SECOND = 20;
    private static final long GAP_NANOS = Duration.ofSeconds(1).toNanos() / PER_SECOND;
    private static final int ROOM = 200_000;
    private static final int LEAST_WEIGHT = 20;
    private static final double BUSY = 0.85;
    private static final int REST_FACTOR = 50;
    private static final Duration LONGEST_REST = Duration.ofSeconds(2);
    /** The most that one piece is charged. Its preparation may have met a long pause of the whole process. */
    private static final Duration DEAREST = Duration.ofMinutes(1);

    private static final Duration LOOK_EVERY = Duration.ofMillis(250);

    /** Work holds on to the ranker of its moment, so it cannot wait for long. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    private final ExecutorService thread = Executors.newSingleThreadExecutor(Daemons.named("quality"));
    private final AtomicInteger waiting = new AtomicInteger();
    private final DoubleSupplier cpuLoad;
    private final LongSupplier nanoTime;

    /** When the work that has been taken would end, if each piece took as long as it is charged. */
    private volatile long paidUntil;

    private volatile boolean busy;
    private volatile boolean overtaken;
    private Deadline nextLook = Deadline.after(Duration.ZERO);

    /** Goes by the machine's load, or the container's. */
    public SpareThread() {
        this(
                ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)::getCpuLoad,
                System::nanoTime);
    }

    SpareThread(DoubleSupplier cpuLoad, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        paidUntil = nanoTime.getAsLong();
        this.cpuLoad = cpuLoad;
    }

    @Override
    public void offer(Supplier<@Nullable Work> preparation) {
        if (hasRoom()) {
            long start = nanoTime.getAsLong();
            Work work = preparation.get();
            pay(Math.max(work == null ? 0 : GAP_NANOS, REST_FACTOR * (nanoTime.getAsLong() - start)));
            if (work != null) {
                take(work);
            }
        }
    }

    /** Once work has waited in vain, none is taken until the rest is done or dropped. */
    private boolean hasRoom() {
        return waiting.get() < (overtaken && busy ? 1 : ROOM) && paidUntil - nanoTime.getAsLong() < BURST * GAP_NANOS;
    }

    private synchronized void pay(long nanos) {
        long now = nanoTime.getAsLong();
        paidUntil = now + Math.max(0, paidUntil - now) + Math.min(nanos, DEAREST.toNanos());
    }

    private synchronized void take(Work work) {
        if (thread.isShutdown()) {
            return;
        }
        int held = Math.max(work.weight(), LEAST_WEIGHT);
        Deadline tooLate = Deadline.after(LONGEST_WAIT);
        waiting.addAndGet(held);
        thread.execute(() -> {
            try {
                overtaken = tooLate.passed() || (overtaken && busy);
                if (!tooLate.passed()) {
                    run(work.task());
                }
            } catch (RuntimeException e) {
                if (!thread.isShutdown()) {
                    LOG.warn("An event could not be scored for live quality", e);
                }
            } finally {
                waiting.addAndGet(-held);
            }
        });
    }

    private void run(Runnable work) {
        long start = System.nanoTime();
        work.run();
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        if (nextLook.passed()) {
            busy = cpuLoad.getAsDouble() > BUSY;
            nextLook = Deadline.after(LOOK_EVERY);
        }
        if (busy) {
            Deadline.pause(Collections.min(List.of(took.multipliedBy(REST_FACTOR), LONGEST_REST)));
        }
    }

    @Override
    public synchronized void close() {
        thread.shutdownNow();
    }
}
