package foldin.loadgen.bench.service;

import static java.util.Objects.requireNonNull;

import foldin.loadgen.ChildProcess;
import foldin.loadgen.SyntheticVisits;
import foldin.loadgen.bench.process.FoldinProcess;
import foldin.options.CommandSupport;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.kafka.common.TopicPartition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A broker, a trainer and one worker, each in a process of its own, with the default model and the blend. */
@Command(
        name = "scale",
        description = "Loads, trains and serves a large deployment, and one of a tenth of its size.",
        showDefaultValues = true)
public final class ScaleBench extends CommandSupport implements Callable<Integer> {
    private static final int TIMES = 10;
    private static final int QUERIES = 300;
    private static final double GIGA = 1e9;
    private static final Duration WATCHED = Duration.ofSeconds(30);

    @Option(names = "--users", description = "How many users, of whom a third have no visit at the default size.")
    private int users = 3_100_000;

    @Option(names = "--items", description = "How many items.")
    private int items = 1_000_000;

    @Option(names = "--events", description = "How many visits.")
    private int events = 6_200_000;

    @Option(names = "--trainer-heap", description = "As for -Xmx.")
    private String trainerHeap = "11g";

    @Option(names = "--worker-heap", description = "As for -Xmx.")
    private String workerHeap = "8g";

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, Double> small = measure(TIMES);
        small.forEach((name, tenth) -> printLine("%-48s %,10.2f", name, tenth));
        measure(1).forEach((name, large) -> {
            double tenth = requireNonNull(small.get(name));
            printLine("%-48s %,10.2f, which is %4.1f times %,.2f", name, large, large / tenth, tenth);
        });
        return 0;
    }

    private Map<String, Double> measure(int divisor) throws IOException, InterruptedException {
        Map<String, Double> figures = new LinkedHashMap<>();
        try (BenchProcesses processes = new BenchProcesses()) {
            List<Object> load = new ArrayList<>(
                    processes.visits(new SyntheticVisits(1, users / divisor, items / divisor), events / divisor));
            ChildProcess host = processes.host();
            String brokers = host.awaitOutput("Kafka is on (\\S+) ");
            String registry = host.awaitOutput("its registry on (\\S+),");
            List<Object> shared =
                    List.of("--bootstrap-servers", brokers, "--schema-registry-url", registry, "--retrain-every=off");
            ChildProcess trainer =
                    start(processes, "trainer", trainerHeap, shared, List.of("--goal", SyntheticVisits.WATCH));
            trainer.awaitReady();

            long start = System.nanoTime();
            ChildProcess worker = start(processes, "worker", workerHeap, shared, load);
            String url = BenchProcesses.awaitLong(worker, "is ready at (\\S+)\n");
            figures.put("Seconds to load, train and be ready", BenchProcesses.secondsSince(start));
            printLine("%s", trainer.awaitOutput("(Trained generation .*)"));
            figures.put(
                    "Seconds of that in training",
                    Double.valueOf(trainer.awaitOutput("Trained generation .* in (\\S+) s")));
            figures.put(
                    "The trainer's most heap after a collection, GB",
                    heaps(trainer, "Pause").max().orElseThrow());
            trainer.stop();

            figures.put("Users solved and published in a second", publishedPerSecond(brokers, registry));
            figures.put("A query's median, ms", queryMillis(url, users / divisor));
            figures.put("The worker's heap after a full collection, GB", liveHeap(worker));
            // A stop writes what the stores still hold in memory.
            worker.stop();
            figures.put("The worker's disk, GB", BenchProcesses.bytes(processes.folder("worker"), ".*") / GIGA);
            figures.put(
                    "Kafka's disk, before compaction, GB",
                    BenchProcesses.bytes(processes.folder("host"), ".*\\.log") / GIGA);
        }
        return figures;
    }

    private static ChildProcess start(
            BenchProcesses processes, String role, String heap, List<Object> shared, List<Object> own)
            throws IOException {
        List<Object> words = processes.serving(role, shared);
        words.add("--role=" + role);
        words.addAll(own);
        ProcessBuilder command = FoldinProcess.of(heap, words.toArray());
        command.environment().put("JDK_JAVA_OPTIONS", "-Xlog:gc");
        return processes.start(command);
    }

    /** Solving them all takes long, so the later figures are taken while that goes on. */
    private static double publishedPerSecond(String brokers, String registry) {
        try (Connection connection = BareTopology.connect(brokers, registry, new Topics(Topics.DEFAULT_PREFIX))) {
            List<TopicPartition> factors =
                    connection.partitions(connection.topics().userFactors());
            LongSupplier published = () -> connection.ends(factors).values().stream()
                    .mapToLong(end -> end)
                    .sum();
            long before = published.getAsLong();
            Deadline.pause(WATCHED);
            return (double) (published.getAsLong() - before) / WATCHED.toSeconds();
        }
    }

    /** The first round warms up. */
    private static double queryMillis(String url, int users) {
        SplittableRandom random = new SplittableRandom(1);
        Samples millis = new Samples();
        try (HttpConnection http = new HttpConnection(url)) {
            for (int query = -QUERIES; query < QUERIES; query++) {
                long start = System.nanoTime();
                http.get("/v1/users/u" + (1 + random.nextInt(users)) + "/recommendations");
                if (query >= 0) {
                    millis.add(1000 * BenchProcesses.secondsSince(start));
                }
            }
        }
        return millis.percentile(50);
    }

    private static double liveHeap(ChildProcess process) throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.run")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        return heaps(process, "Pause Full").reduce((earlier, later) -> later).orElseThrow();
    }

    /** What was left after each collection of a kind, in GB. */
    private static DoubleStream heaps(ChildProcess process, String kind) throws IOException {
        return Pattern.compile(kind + ".*->([0-9]+)M")
                .matcher(process.output())
                .results()
                .mapToDouble(found -> (Long.parseLong(found.group(1)) << 20) / GIGA);
    }
}
