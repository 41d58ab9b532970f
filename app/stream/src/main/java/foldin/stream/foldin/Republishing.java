package foldin.stream.foldin;

import foldin.stream.history.History;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** Whose vectors a new generation solves and publishes again without waiting for an event: those of the users who have had one so lately. */
public record Republishing(Duration activeWithin) {
    public static final Republishing ALL = new Republishing(ChronoUnit.FOREVER.getDuration());
    public static final Republishing NONE = new Republishing(Duration.ZERO);

    boolean covers(History history, long now) {
        long latest = history.entries().stream()
                .mapToLong(entry -> entry.state().time())
                .max()
                .orElse(0);
        return Duration.ofMillis(now - latest).compareTo(activeWithin) < 0;
    }
}
