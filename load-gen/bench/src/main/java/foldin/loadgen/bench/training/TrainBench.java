package foldin.loadgen.bench.training;

import foldin.als.Models;
import foldin.als.holdout.RandomTenth;
import foldin.als.solve.SparseRows;
import foldin.als.solve.Workers;
import foldin.options.CommandSupport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Trains on the same data as a peer, in turns, and measures both sets of factors. */
@Command(
        name = "train",
        description = "Times training on synthetic ratings or a file's pairs, beside a peer.",
        showDefaultValues = true)
public final class TrainBench extends CommandSupport implements Callable<Integer> {
    /** A tenth of these first users' ratings is held back. */
    private static final int TEST_USERS = 30_000;

    enum Peer {
        NONE,
        IMPLICIT,
        SPARK,
        ONE_THREAD
    }

    @Mixin
    private TrainingBenchOptions options = new TrainingBenchOptions();

    @Option(names = "--peer", description = "${COMPLETION-CANDIDATES}.")
    private Peer peer = Peer.NONE;

    @Option(names = "--auto", description = "Train the auto model with its defaults, and not classic ALS.")
    private boolean auto;

    @Option(names = "--implicit-prefs", description = "Implicit feedback. Always on beside implicit.")
    private boolean implicit;

    @Option(names = "--max-iter", description = "Iterations.")
    private int maxIter = 15;

    @Option(
            names = "--own-iter",
            description = "Foldin's iterations, to compare the times to one loss. By default the peer's.")
    private @Nullable Integer ownIter;

    @Option(names = "--reg-param", description = "By default 20 beside implicit, which does not scale it, or else 0.1.")
    private @Nullable Double regParam;

    @Option(names = "--solver", split = ",", description = "Foldin's solvers, each timed apart.")
    private List<String> solvers = List.of("auto");

    @Option(
            names = "--resample",
            paramLabel = "FILE",
            description = "Real pairs, whose users are drawn up to --interactions. Each pair weighs 4.")
    private @Nullable Path file;

    @Option(names = "--heap", description = "Foldin's heap.")
    private String heap = "4g";

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (auto && (peer == Peer.IMPLICIT || peer == Peer.SPARK)) {
            throw wrongCall("that peer has no auto model. Leave out --auto.");
        }
        implicit |= peer == Peer.IMPLICIT;
        String python = peer == Peer.IMPLICIT
                ? options.python("implicit")
                : peer == Peer.SPARK ? options.python("pyspark") : "";
        SparseRows all = file == null ? options.ratings() : Workload.resample(file, options.interactions, 4);
        RandomTenth tenth = new RandomTenth(0);
        IntPredicate held = entry -> entry < all.start(Math.min(TEST_USERS, all.rowCount())) && tenth.has(entry);
        SparseRows train = all.filter(held.negate());
        SparseRows test = all.filter(held);
        printLine("%d interactions, %s", train.size(), Models.kernels());
        Map<String, RoundTimings> results = new LinkedHashMap<>();
        String rival = peer.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        try (TrialFolder trials = new TrialFolder();
                Workers workers = new Workers(options.threads)) {
            Workload.write(train, trials.folder());
            List<String> trainers = new ArrayList<>(solvers);
            if (peer != Peer.NONE) {
                trainers.add(rival);
            }
            for (int round = 0; round < options.rounds(); round++) {
                for (String name : trainers) {
                    boolean ours = !name.equals(rival);
                    TrialFolder.Timing timing = ours
                            ? trials.runFoldin(heap, arguments(options.threads, auto ? "auto" : "als", name))
                            : peer == Peer.ONE_THREAD
                                    ? trials.runFoldin(heap, arguments(1, auto ? "auto" : "als", solvers.get(0)))
                                    : trials.runPeer(python, arguments(options.threads, rival, "auto"));
                    results.computeIfAbsent(name, key -> new RoundTimings()).add(timing);
                    printLine(
                            "%s: %.2f s, %.2f s of CPU%s%s",
                            ours ? "Foldin, solver " + name : name,
                            timing.seconds(),
                            timing.cpuSeconds(),
                            ours ? ", " + Files.readString(trials.folder().resolve("remarks")) : "",
                            round > 0 || auto
                                    ? ""
                                    : ", " + quality(new FactorQuality(train, test, trials.folder()), workers));
                }
            }
        }
        RoundTimings theirs = results.remove(rival);
        if (theirs != null) {
            results.forEach(
                    (solver, ours) -> printLine("Solver %s against %s: %s", solver, rival, ours.against(theirs)));
        }
        return 0;
    }

    private double regParam() {
        return regParam != null ? regParam : peer == Peer.IMPLICIT ? 20 : 0.1;
    }

    private List<String> arguments(int threads, String job, String solver) {
        List<String> words = new ArrayList<>(List.of(Integer.toString(threads), job));
        if (!auto) {
            words.addAll(List.of(
                    "rank=" + options.rank,
                    "max-iter=" + (job.equals("als") && ownIter != null ? ownIter : maxIter),
                    "reg-param=" + regParam(),
                    "implicit-prefs=" + implicit,
                    "reg-scaling=" + (peer == Peer.IMPLICIT ? "plain" : "count"),
                    "solver=" + solver));
        }
        return words;
    }

    private String quality(FactorQuality quality, Workers workers) {
        if (peer == Peer.IMPLICIT) {
            return quality.loss(regParam(), workers) + ", " + quality.ofLists(workers);
        }
        return implicit ? quality.ofLists(workers) : quality.ofRatings(workers);
    }
}
