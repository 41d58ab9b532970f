package foldin.loadgen.bench;

import foldin.cli.BenchCommand;
import foldin.cli.Main;
import foldin.loadgen.bench.service.BareTopology;
import foldin.loadgen.bench.service.HeavyBench;
import foldin.loadgen.bench.service.QueryBench;
import foldin.loadgen.bench.service.RetrainBench;
import foldin.loadgen.bench.service.ScaleBench;
import foldin.loadgen.bench.service.SignalsBench;
import foldin.loadgen.bench.service.SizeBench;
import foldin.loadgen.bench.service.StartBench;
import foldin.loadgen.bench.service.StreamBench;
import foldin.loadgen.bench.training.BlendBench;
import foldin.loadgen.bench.training.KernelBench;
import foldin.loadgen.bench.training.TopBench;
import foldin.loadgen.bench.training.TrainBench;
import picocli.CommandLine.Command;

/** The parent of every benchmark. */
@Command(
        name = "bench",
        description = BenchCommand.DESCRIPTION,
        synopsisSubcommandLabel = "NAME",
        subcommands = {
            ReadBench.class,
            GridBench.class,
            BulkBench.class,
            TrainBench.class,
            TopBench.class,
            BlendBench.class,
            KernelBench.class,
            StartBench.class,
            StreamBench.class,
            RetrainBench.class,
            ScaleBench.class,
            QueryBench.class,
            SignalsBench.class,
            HeavyBench.class,
            SizeBench.class,
            BareTopology.class,
            SparkBench.class,
        })
public final class Benchmarks {
    /** The {@code foldin} command with the benchmarks in it, which the launcher runs for {@code foldin bench}. */
    public static void main(String[] arguments) {
        Main.run(new Benchmarks(), arguments);
    }
}
