package foldin.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class FoldInPaceTest {
    private static final long BUDGET = 100;
    private static final long LATE = LateEvents.LATE_MILLIS + 1;

    private final AtomicLong clock = new AtomicLong();
    private final LateEvents late = new LateEvents();
    private final FoldInPace pace = new FoldInPace(new FoldInBudget(Duration.ofNanos(BUDGET), clock::get), late);

    @Test
    void everyBatchRunsWhileEventsAreOnTimeOrFew() {
        assertThat(batchesRun(100, BUDGET, 1000, LateEvents.LATE_MILLIS)).isEqualTo(100);
        assertThat(batchesRun(100, BUDGET, FoldInPace.BACKLOG - 1, LATE)).isEqualTo(100);
    }

    @Test
    void overrunsArePaidBack() {
        assertThat(batchesRun(100, BUDGET * 5 / 2, 0, 0)).isBetween(40, 41);
    }

    @Test
    void aBacklogSlowsFoldInWithoutStoppingItAndThenLetsItGoOn() {
        assertThat(batchesRun(10 * (FoldInPace.MOST_SKIPPED + 1), BUDGET, FoldInPace.BACKLOG, LATE))
                .isEqualTo(10);
        assertThat(batchesRun(100, BUDGET, 0, 0)).isEqualTo(100);
    }

    @Test
    void oneHugeSolveHoldsUpTheOthersOnlyBriefly() {
        batchesRun(1, 1000 * BUDGET, 0, 0);

        assertThat(batchesRun(100, BUDGET, 0, 0)).isEqualTo(100 - FoldInPace.MOST_SKIPPED);
    }

    private int batchesRun(int offers, long cost, int eventsBetween, long waitedMillis) {
        AtomicInteger run = new AtomicInteger();
        for (int offer = 0; offer < offers; offer++) {
            for (int event = 0; event < eventsBetween; event++) {
                late.saw(waitedMillis);
            }
            pace.offer(() -> {
                run.incrementAndGet();
                clock.addAndGet(cost);
            });
        }
        return run.get();
    }
}
