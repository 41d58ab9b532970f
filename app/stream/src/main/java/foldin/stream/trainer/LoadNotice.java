package foldin.stream.trainer;

import foldin.stream.generation.TrainerRequest;
import foldin.stream.health.Daemons;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;

/** While it is open, retrains wait, so that none learns from a part of a file. If its process dies, they go on within a minute. */
public final class LoadNotice implements AutoCloseable {
    private static final Duration RENEWAL = Duration.ofSeconds(10);
    static final Duration LIFE = Duration.ofMinutes(1);

    private final TrainerRequests requests;
    private final long id = ThreadLocalRandom.current().nextLong();
    private final ScheduledExecutorService renewals;
    private boolean closed;

    public LoadNotice(TrainerRequests requests) {
        this.requests = requests;
        renew();
        renewals = Daemons.repeat("load-notice", RENEWAL, this::renew);
    }

    private synchronized void renew() {
        if (!closed) {
            requests.send(new TrainerRequest(TrainerRequest.Kind.LOADING, id));
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        renewals.shutdown();
        requests.send(new TrainerRequest(TrainerRequest.Kind.LOADED, id));
    }
}
