package foldin.loadgen.bench.training;

import foldin.als.solve.SparseRows;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The options that the benchmarks of training and of top-N share. */
final class TrainingBenchOptions {
    @Option(names = "--users", description = "Synthetic users.")
    int users = 70_000;

    @Option(names = "--items", description = "Synthetic items.")
    int items = 20_000;

    @Option(names = "--interactions", description = "Distinct pairs.")
    int interactions = 5_500_000;

    @Option(names = "--rank", description = "The rank.")
    int rank = 64;

    @Option(names = "--threads", description = "For Foldin and its peer alike.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--rounds", description = "How often each contestant runs, in turns.")
    private int rounds = 3;

    @Option(names = "--python", description = "A Python that can import the peer.")
    private String python = "python3";

    int rounds() {
        return Math.max(1, rounds);
    }

    SparseRows ratings() {
        return Workload.generate(users, items, interactions);
    }

    /** The Python, once it has shown that it has the module. */
    String python(String module) throws IOException, InterruptedException {
        Process check = new ProcessBuilder(python, "-c", "import numpy, " + module)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (check.waitFor() != 0) {
            throw new IOException(python + " cannot import " + module + ". Install it, or name another with --python.");
        }
        return python;
    }
}
