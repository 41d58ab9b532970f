package foldin.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PollPaceTest {
    private static final Duration ASKED = Duration.ofMillis(15);

    private long now;
    private final PollPace pace = new PollPace(() -> now);

    /** Empty polls for a second, each followed by so much work. */
    private List<Duration> second(Duration work) {
        List<Duration> timeouts = new ArrayList<>();
        for (long end = now + 1_000_000_000; now < end; now += work.toNanos()) {
            Duration timeout = pace.timeout(ASKED);
            timeouts.add(timeout);
            now += timeout.toNanos();
            assertThat(pace.returned(false)).isEqualTo(timeout.toNanos());
        }
        return timeouts;
    }

    @Test
    void anIdleThreadPollsSeldomUntilARecordComes() {
        assertThat(second(Duration.ZERO))
                .startsWith(ASKED, ASKED, ASKED, ASKED, ASKED)
                .endsWith(PollPace.LONGEST)
                .hasSizeLessThan(16);
        assertThat(pace.timeout(Duration.ZERO)).isZero();
        pace.returned(true);
        assertThat(pace.timeout(ASKED)).isEqualTo(ASKED);
    }

    @Test
    void aThreadThatFoldsUsersInKeepsItsPace() {
        assertThat(second(Duration.ofMillis(6))).containsOnly(ASKED);
    }
}
