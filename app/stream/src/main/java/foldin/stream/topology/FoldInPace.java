package foldin.stream.topology;

/**
 * Decides which of a task's batches of fold-ins run. Events come first: a query needs them in the history, and can solve
 * for itself. So batches are left out during a backlog, and to pay for one that overran its budget.
 */
final class FoldInPace {
    /** A batch runs after this many have been left out, whatever the reason. */
    static final int MOST_SKIPPED = 20;

    /** Fewer late events than this between two batches are no backlog: a producer's clock may be slow. */
    static final int BACKLOG = 30;

    private final FoldInBudget budget;
    private final LateEvents late;
    private long lateBefore;
    private long owed;
    private int skipped;

    FoldInPace(FoldInBudget budget, LateEvents late) {
        this.budget = budget;
        this.late = late;
    }

    void offer(Runnable batch) {
        long allowed = budget.perBatch().toNanos();
        long lateNow = late.count();
        // A backlog is worked off in bursts, with commits between them, so it has a say in the next few batches.
        if (lateNow - lateBefore >= BACKLOG) {
            owed = Math.max(owed, MOST_SKIPPED / 4 * allowed);
        }
        lateBefore = lateNow;
        if (owed >= allowed && skipped < MOST_SKIPPED) {
            owed -= allowed;
            skipped++;
            return;
        }
        skipped = 0;
        long start = budget.nanoTime().getAsLong();
        batch.run();
        owed = Math.max(0, owed % allowed + budget.nanoTime().getAsLong() - start - allowed);
    }
}
