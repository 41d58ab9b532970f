package foldin.loadgen.bench.training;

import foldin.als.AlsSettings;
import foldin.als.AutoSettings;
import foldin.als.Factors;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.ModelSettings;
import foldin.als.blocks.BlockData;
import foldin.als.classic.AlsTrainer;
import foldin.als.kernel.Matrix;
import foldin.als.solve.Workers;
import foldin.als.train.Trainers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** One training run in a fresh JVM, so that its time includes the JIT's warm-up. A classic model's time includes vectors for its users. */
final class FoldinTrial {
    private static final String FACTORS = "factors";
    private static final Path STATUS = Path.of("/proc/self/status");

    private FoldinTrial() {}

    /** Takes the folder, the threads, the model, and then its options as NAME=VALUE. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        int threads = Integer.parseInt(arguments[1]);
        ModelSettings settings = arguments[2].equals("auto") ? AutoSettings.defaults() : AlsSettings.defaults();
        for (String option : Arrays.asList(arguments).subList(3, arguments.length)) {
            settings =
                    settings.with(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        Interactions data = Workload.interactions(Workload.read(folder));
        int[] shape = RawArrays.ints(folder.resolve("shape"));
        int rank = settings instanceof AlsSettings als ? als.rank() : 0;

        Stopwatch watch = new Stopwatch();
        List<Matrix> solved = new ArrayList<>();
        Model model;
        try (Workers workers = new Workers(threads)) {
            BlockData block = Trainers.inOneBlock(data, workers);
            model = settings instanceof AlsSettings als
                    ? new AlsTrainer(block, als).train(null, last -> solved.add(last.collect()))
                    : Trainers.train(block, settings, null, null);
        }
        TrialFolder.Timing timing = watch.read();
        Files.writeString(folder.resolve("remarks"), "peak memory " + peakMemory());

        float[] users = new float[shape[0] * rank];
        for (Matrix vectors : solved) {
            for (int user = 0; user < vectors.rows(); user++) {
                System.arraycopy(vectors.row(user), 0, users, Workload.number(data.userId(user)) * rank, rank);
            }
        }
        float[] items = new float[shape[1] * rank];
        for (int item = 0; item < model.itemCount(); item++) {
            copy(model.itemFactors(item), items, Workload.number(model.itemId(item)), rank);
        }
        RawArrays.write(folder.resolve("users"), users);
        RawArrays.write(folder.resolve("items"), items);
        System.out.printf(Locale.ROOT, "took %f %f%n", timing.seconds(), timing.cpuSeconds());
    }

    /** Puts a classic model's vector in its row. */
    static void copy(Factors factors, float[] matrix, int row, int rank) {
        System.arraycopy(factors.vectors().getOrDefault(FACTORS, new float[rank]), 0, matrix, row * rank, rank);
    }

    private static String peakMemory() throws IOException {
        return Files.exists(STATUS)
                ? Files.readAllLines(STATUS).stream()
                        .filter(line -> line.startsWith("VmHWM:"))
                        .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MiB")
                        .findFirst()
                        .orElse("unknown")
                : "unknown";
    }
}
