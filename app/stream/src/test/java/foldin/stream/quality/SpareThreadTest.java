package foldin.stream.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import foldin.stream.quality.SpareTime.Work;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SpareThreadTest {
    private static final Work NOTHING = new Work(1, () -> {});

    @Test
    void allThatHasRoomIsDoneAndTheRoomIsBounded() {
        CompletableFuture<Void> go = new CompletableFuture<>();
        AtomicInteger done = new AtomicInteger();
        try (SpareThread spare = new SpareThread(() -> 0.1, () -> 0)) {
            spare.offer(() -> new Work(1, go::join));
            assertThat(fill(spare, () -> new Work(200, done::incrementAndGet))).isEqualTo(1000);

            go.complete(null);
            await().until(() -> done.get() == 1000 && fill(spare) > 0);
        }
    }

    @Test
    void afterABurstItTakesOnlySoManyASecond() {
        AtomicLong now = new AtomicLong();
        try (SpareThread spare = new SpareThread(() -> 0.1, now::get)) {
            assertThat(fill(spare)).isEqualTo(SpareThread.BURST);
            now.addAndGet(Duration.ofSeconds(3).toNanos());
            assertThat(fill(spare)).isEqualTo(3 * SpareThread.PER_SECOND);
            now.addAndGet(Duration.ofDays(1).toNanos());
            assertThat(fill(spare)).isEqualTo(SpareThread.BURST);
        }
    }

    @Test
    void aSlowPreparationCountsFiftyTimesItsLength() {
        for (Work found : Arrays.asList(NOTHING, null)) {
            AtomicLong now = new AtomicLong();
            try (SpareThread spare = new SpareThread(() -> 0.1, now::get)) {
                Supplier<Work> slow = () -> {
                    now.addAndGet(Duration.ofMillis(200).toNanos());
                    return found;
                };
                // Each is charged 10 s. A burst is worth 100 s, and 2 s pass meanwhile.
                assertThat(fill(spare, slow)).isEqualTo(11);
                now.addAndGet(Duration.ofSeconds(30).toNanos());
                assertThat(fill(spare, slow)).isEqualTo(3);
            }
        }
    }

    @Test
    void aLongPauseDuringAPreparationDoesNotStopTheWork() {
        AtomicLong now = new AtomicLong();
        try (SpareThread spare = new SpareThread(() -> 0.1, now::get)) {
            spare.offer(() -> {
                now.addAndGet(Duration.ofSeconds(10).toNanos());
                return NOTHING;
            });

            assertThat(fill(spare)).isEqualTo(SpareThread.BURST - 60 * SpareThread.PER_SECOND);
        }
    }

    private static int fill(SpareThread spare) {
        return fill(spare, () -> NOTHING);
    }

    /** Offers until one is refused, and says how many were prepared. */
    private static int fill(SpareThread spare, Supplier<Work> preparation) {
        AtomicInteger prepared = new AtomicInteger();
        for (int offered = 0; offered == prepared.get() && offered < 100_000; offered++) {
            spare.offer(() -> {
                prepared.incrementAndGet();
                return preparation.get();
            });
        }
        return prepared.get();
    }
}
