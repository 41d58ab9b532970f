package foldin.stream.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SpareThreadTest {
    @Test
    void allThatHasRoomIsDoneAndTheRoomIsBounded() {
        CompletableFuture<Void> go = new CompletableFuture<>();
        AtomicInteger done = new AtomicInteger();
        try (SpareThread spare = new SpareThread(() -> 0.1)) {
            spare.offer(1, go::join);
            int taken = 0;
            for (; spare.hasRoom() && taken < 100_000; taken++) {
                spare.offer(100, done::incrementAndGet);
            }
            assertThat(taken).isEqualTo(2000);

            go.complete(null);
            await().until(() -> done.get() == 2000 && spare.hasRoom());
        }
    }
}
