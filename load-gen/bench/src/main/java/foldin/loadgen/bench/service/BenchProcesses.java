package foldin.loadgen.bench.service;

import foldin.loadgen.ChildProcess;
import foldin.loadgen.EventKind;
import foldin.loadgen.SyntheticCsv;
import foldin.loadgen.SyntheticVisits;
import foldin.loadgen.SyntheticWorld;
import foldin.loadgen.bench.process.FoldinProcess;
import foldin.stream.kafka.Deadline;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** A temporary folder, and the processes that a benchmark runs in it. */
final class BenchProcesses implements AutoCloseable {
    static final SyntheticWorld WORLD = new SyntheticWorld(1, 5000, 10_000);

    private static final int TRAINED_EVENTS = 200_000;

    private final Path dir = Files.createTempDirectory("foldin-bench");
    private final Deque<ChildProcess> processes = new ArrayDeque<>();

    private final String heap;

    BenchProcesses() throws IOException {
        this("1g");
    }

    /** The heap of each process, written as for -Xmx. */
    BenchProcesses(String heap) throws IOException {
        this.heap = heap;
    }

    Path folder(String name) {
        return dir.resolve(name);
    }

    ChildProcess start(List<?> words) throws IOException {
        return start(FoldinProcess.of(heap, words.toArray()));
    }

    ChildProcess start(ProcessBuilder command) throws IOException {
        processes.push(new ChildProcess(command, folder(processes.size() + ".log")));
        return processes.element();
    }

    ChildProcess serve(String name, List<?> options) throws IOException {
        return start(serving(name, options));
    }

    /** A broker and a registry for other processes. Its own topology stays idle. */
    ChildProcess host() throws IOException {
        return serve("host", List.of("--topic-prefix=idle.", "--partitions=1", "--retrain-every=off"));
    }

    List<Object> serving(String name, List<?> options) {
        List<Object> words = new ArrayList<>(
                List.of("serve", "--dir", folder(name), "--port=0", "--kafka-port=0", "--registry-port=0"));
        words.addAll(options);
        return words;
    }

    /** The options that load the world, and train on it only when asked. */
    List<Object> world() throws IOException {
        try (Writer ratings = Files.newBufferedWriter(folder("ratings.csv"));
                Writer items = Files.newBufferedWriter(folder("items.csv"))) {
            SyntheticCsv.writeEvents(WORLD, EventKind.RATINGS, TRAINED_EVENTS, ratings);
            SyntheticCsv.writeItems(WORLD.items(), items);
        }
        return List.of("--load", folder("ratings.csv"), "--items", folder("items.csv"), "--retrain-every=off");
    }

    /** The options that load so many visits, which give every signal of the blend work to do. */
    List<Object> visits(SyntheticVisits visits, int count) throws IOException {
        try (Writer actions = Files.newBufferedWriter(folder("visits.csv"));
                Writer items = Files.newBufferedWriter(folder("items.csv"))) {
            SyntheticCsv.writeVisits(visits, count, actions);
            SyntheticCsv.writeItems(visits.items(), items);
        }
        return List.of("--load", folder("visits.csv"), "--items", folder("items.csv"), "--goal", SyntheticVisits.WATCH);
    }

    /** Of the files below a folder whose paths end so. */
    static long bytes(Path folder, String ending) throws IOException {
        Pattern wanted = Pattern.compile(".*/" + ending);
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> wanted.matcher(file.toString()).matches())
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    /** Waits for output that matches, however long a large load takes, and returns the pattern's first group. */
    static String awaitLong(ChildProcess process, String regex) throws IOException, InterruptedException {
        while (process.isAlive()
                && !Pattern.compile(regex).matcher(process.output()).find()) {
            Deadline.pause(Duration.ofMillis(200));
        }
        return process.awaitOutput(regex);
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    @Override
    public void close() throws IOException {
        processes.forEach(ChildProcess::close);
        Utils.delete(dir.toFile());
    }
}
