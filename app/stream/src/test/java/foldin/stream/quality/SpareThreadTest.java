package foldin.stream.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SpareThreadTest {
    @Test
    void allThatHasRoomIsDoneAndTheRoomIsBounded() {
        CompletableFuture<Void> go = new CompletableFuture<>();
        AtomicInteger done = new AtomicInteger();
        try (SpareThread spare = new SpareThread(() -> 0.1, () -> 0)) {
            spare.offer(1, go::join);
            int taken = 0;
            for (; spare.hasRoom() && taken < 100_000; taken++) {
                spare.offer(200, done::incrementAndGet);
            }
            assertThat(taken).isEqualTo(1000);

            go.complete(null);
            await().until(() -> done.get() == 1000 && spare.hasRoom());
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

    private static int fill(SpareThread spare) {
        int taken = 0;
        for (; spare.hasRoom() && taken < 100_000; taken++) {
            spare.offer(1, () -> {});
        }
        return taken;
    }
}
