package foldin.loadgen.bench.training;

import foldin.loadgen.ChildProcess;
import foldin.loadgen.bench.process.FoldinProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.utils.Utils;

/** A temporary folder in which trainers, each a fresh process, find their input and leave their output. */
final class TrialFolder implements AutoCloseable {
    private static final String SCRIPT = "peers.py";

    /** The time that a trainer measured around its own work. CPU time covers all its threads, compilers too. */
    record Timing(double seconds, double cpuSeconds) {}

    private final Path folder = Files.createTempDirectory("foldin-bench");

    TrialFolder() throws IOException {
        try (InputStream script = Objects.requireNonNull(TrialFolder.class.getResourceAsStream(SCRIPT))) {
            Files.copy(script, folder.resolve(SCRIPT));
        }
    }

    Path folder() {
        return folder;
    }

    Timing runFoldin(String heap, List<String> arguments) throws IOException, InterruptedException {
        return run(FoldinProcess.java(heap, FoldinTrial.class.getName()), arguments);
    }

    Timing runPeer(String python, List<String> arguments) throws IOException, InterruptedException {
        return run(List.of(python, folder.resolve(SCRIPT).toString()), arguments);
    }

    private Timing run(List<String> program, List<String> arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(program);
        words.add(folder.toString());
        words.addAll(arguments);
        try (ChildProcess child = new ChildProcess(new ProcessBuilder(words), folder.resolve("log"))) {
            child.awaitExit();
            String[] times = child.awaitOutput("took ([0-9.]+ \\S+)").split(" ", -1);
            return new Timing(Double.parseDouble(times[0]), Double.parseDouble(times[1]));
        }
    }

    @Override
    public void close() throws IOException {
        Utils.delete(folder.toFile());
    }
}
