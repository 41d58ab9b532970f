package foldin.loadgen.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a {@code foldin} command in a JVM of its own, as the launcher would, so that its time includes the start. */
public final class FoldinProcess {
    /**
     * What a command took.
     *
     * @param lines how many it printed
     * @param start the first of them
     */
    public record Outcome(double seconds, long lines, List<String> start) {}

    private FoldinProcess() {}

    /** The heap is written as for -Xmx. */
    public static ProcessBuilder of(String heap, Object... arguments) {
        List<String> words =
                java(heap, arguments[0].equals("bench") ? "foldin.loadgen.bench.Benchmarks" : Main.class.getName());
        Arrays.stream(arguments).map(Object::toString).forEach(words::add);
        return new ProcessBuilder(words);
    }

    /** The words that run a class with this JVM's options, which are the launcher's and JAVA_OPTS. */
    public static List<String> java(String heap, String mainClass) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        words.addAll(List.of(
                "--add-modules=jdk.incubator.vector",
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                mainClass));
        return words;
    }

    /** Throws IOException, with the command's last message, if it fails. */
    public static Outcome run(String heap, Object... arguments) throws IOException, InterruptedException {
        Path log = Files.createTempFile("foldin-bench", ".log");
        long begun = System.nanoTime();
        Process process = of(heap, arguments).redirectError(log.toFile()).start();
        try (BufferedReader out = process.inputReader(UTF_8)) {
            List<String> start = new ArrayList<>();
            long lines = 0;
            for (String line = out.readLine(); line != null; line = out.readLine()) {
                if (lines++ < 2) {
                    start.add(line);
                }
            }
            if (process.waitFor() != 0) {
                throw new IOException(arguments[0] + " failed: "
                        + Files.readAllLines(log).stream().reduce("", (a, b) -> b));
            }
            return new Outcome((System.nanoTime() - begun) / 1e9, lines, start);
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
