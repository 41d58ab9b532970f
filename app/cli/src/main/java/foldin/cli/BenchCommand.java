package foldin.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** Stands in the help and the completions for the benchmarks, whose jar the launcher loads only to run one. */
@Command(name = "bench", description = BenchCommand.DESCRIPTION)
public final class BenchCommand implements Runnable {
    public static final String DESCRIPTION = "Measures Foldin on this machine.";

    @Parameters(paramLabel = "NAME", arity = "0..1", completionCandidates = Names.class)
    String name = "";

    @Unmatched
    List<String> options = new ArrayList<>();

    /** The benchmarks. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of(
                            "read", "grid", "bulk", "train", "top", "blend", "kernels", "start", "stream", "retrain",
                            "scale", "queries", "signals", "heavy", "size", "spark")
                    .iterator();
        }
    }

    @Override
    public void run() {
        throw new IllegalStateException(
                "the benchmarks are not in foldin.jar. Run them with the launcher: foldin bench " + name);
    }
}
