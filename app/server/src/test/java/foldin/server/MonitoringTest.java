package foldin.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    @Test
    void aLatencyIsRememberedForTwoMinutes() {
        MockClock clock = new MockClock();
        Timer timer = Monitoring.recentTimer(clock);
        timer.record(Duration.ofMillis(3));

        clock.addSeconds(114);
        assertThat(timer.takeSnapshot().percentileValues()[0].value()).isPositive();
        clock.addSeconds(7);
        assertThat(timer.takeSnapshot().percentileValues()[0].value()).isZero();
    }
}
