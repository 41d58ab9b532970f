package foldin.als.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs numbered tasks on the calling thread and on daemon threads. Work is cut into tasks by the data alone, and sums
 * are taken in task order, so no result depends on the number of threads.
 */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
        AtomicInteger number = new AtomicInteger();
        this.pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), work -> {
            Thread thread = new Thread(work, "foldin-train-" + number.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Runs tasks 0 to {@code tasks} - 1. Each thread asks for one worker, which may keep scratch space.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public void run(int tasks, Supplier<IntConsumer> workers) {
        Thread caller = Thread.currentThread();
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            try {
                IntConsumer worker = workers.get();
                for (int task; !caller.isInterrupted() && (task = next.getAndIncrement()) < tasks; ) {
                    worker.accept(task);
                }
            } finally {
                // After a failure, the other threads need not go on.
                next.set(tasks);
            }
        };
        List<Future<?>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.min(threads, tasks); thread++) {
            others.add(pool.submit(drain));
        }
        drain.run();
        others.forEach(Workers::await);
        if (caller.isInterrupted()) {
            throw cancelled();
        }
    }

    /** Does something for each row of a sparse matrix, in tasks of about equal work. */
    public void forEachRow(SparseRows rows, Supplier<IntConsumer> workers) {
        int[] cuts = rows.cuts();
        run(cuts.length - 1, () -> {
            IntConsumer worker = workers.get();
            // A loop here would be hot before a new worker is, and be compiled with all of it inside,
            // ahead of its kernels.
            return task -> IntStream.range(cuts[task], cuts[task + 1]).forEach(worker);
        });
    }

    private static void await(Future<?> work) {
        try {
            work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw cancelled();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private static CancellationException cancelled() {
        return new CancellationException("training was interrupted");
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
