package foldin.stream.trainer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import foldin.als.Model;
import foldin.als.ModelSettings;
import foldin.stream.generation.Generation;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.TopologyProgress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One full retrain: waits for all that has been acknowledged, has a model fitted, and makes it a generation. */
public final class Retrain {
    private static final Logger LOG = LoggerFactory.getLogger(Retrain.class);
    private static final Duration TRANSACTION_PATIENCE = Duration.ofSeconds(10);

    private static final int MOST_ATTEMPTS = 3;

    /** At least one generation in this many is trained from nothing, so that no error can build up. */
    private static final int LONGEST_LINE = 10;

    private final Connection connection;
    private final Fitter fitter;
    private final InstantSource clock;

    /** The generation that this process trained last, whose settings are therefore known to be its own. */
    private volatile Line last = new Line(0, 0);

    /** @param length how many generations, up to this one, have each gone on from the one before, and the first of them */
    private record Line(long generation, int length) {}

    /** A new generation, and whether it is fit to replace the live one. */
    record Outcome(Generation generation, boolean passed) {}

    private record Trained(Fitter.Fitted fitted, TrainingSummary summary) {}

    public Retrain(Connection connection, Fitter fitter, InstantSource clock) {
        this.connection = connection;
        this.fitter = fitter;
        this.clock = clock;
    }

    /** A file that began to arrive while the log was read may be in the model in part. The work is then done again, a few times at most. */
    Outcome run(RetrainRun run, @Nullable Manifest live, Consumer<String> progress) {
        long number = run.generation();
        Line before = last;
        boolean resumes = run.origin() == RetrainRun.Origin.AUTOMATIC
                && live != null
                && live.generation() == before.generation
                && before.length < LONGEST_LINE;
        // If this one fails, as for want of heap, the next starts from nothing.
        last = new Line(0, 0);
        Loads loads = new Loads(connection, clock.instant());
        for (int attempt = 1; ; attempt++) {
            loads.awaitEnd(() -> progress.accept("waiting for an import to end"));
            AtomicReference<@Nullable Boolean> partial = new AtomicReference<>();
            Trained trained = train(number, live, resumes, progress, () -> partial.set(loads.wereUnderWay()));
            boolean whole = !requireNonNullElseGet(partial.get(), loads::wereUnderWay);
            if (whole || attempt == MOST_ATTEMPTS) {
                progress.accept("publishing");
                Fitter.Fitted fitted = trained.fitted();
                TrainingSummary training = whole
                        ? trained.summary()
                        : trained.summary().noting("Imports kept beginning, so it may have only a part of a file.");
                last = new Line(number, resumes ? before.length + 1 : 1);
                return new Outcome(
                        Generation.of(number, fitted.model(), fitted.blend(), training, clock.instant()),
                        fitted.passed() && (whole || live == null));
            }
            LOG.info("Generation {} is trained again, since an import began while its data was read", number);
        }
    }

    private Trained train(
            long number, @Nullable Manifest live, boolean resumes, Consumer<String> progress, Runnable whenRead) {
        progress.accept("waiting for acknowledged events");
        TopologyProgress topology = new TopologyProgress(connection);
        topology.awaitTransactions(TRANSACTION_PATIENCE)
                .ifPresent(open -> LOG.warn("{} Generation {} is trained without them.", open, number));
        List<Long> covers = topology.awaitEverything(Deadline.never()).orElseThrow();
        long start = System.nanoTime();
        Fitter.Fitted fitted = resumes
                ? fitter.resume(connection, number, requireNonNull(live), progress, whenRead)
                : fitter.fit(connection, number, live == null ? null : live.parameters(), progress, whenRead);
        Model model = fitted.model();
        double seconds = (System.nanoTime() - start) / 1e9;
        LOG.info(String.format(
                Locale.ROOT,
                "Trained generation %d (%s) on %,d interactions of %,d users and %,d items in %.1f s",
                number,
                model.parameters().model(),
                fitted.interactions(),
                fitted.users(),
                model.itemCount(),
                seconds));
        TrainingSummary training = fitted.training(covers, seconds);
        if (live != null
                && live.training().covers().isEmpty()
                && !ModelSettings.of(live.parameters()).equals(ModelSettings.of(model.parameters()))) {
            String note =
                    "Generation %d was published with other settings, and this one has the service's. To keep a published model's, give serve the options that 'model publish' prints."
                            .formatted(live.generation());
            LOG.warn(note);
            training = training.noting(note);
        }
        return new Trained(fitted, training);
    }
}
