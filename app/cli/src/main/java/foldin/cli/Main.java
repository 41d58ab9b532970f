package foldin.cli;

import foldin.als.Footprint;
import foldin.cli.data.ConvertCommand;
import foldin.cli.data.LoadGenCommand;
import foldin.cli.data.StatsCommand;
import foldin.cli.evaluate.EvaluateCommand;
import foldin.cli.evaluate.SplitCommand;
import foldin.cli.evaluate.TuneCommand;
import foldin.cli.live.BackupCommand;
import foldin.cli.live.DeadLettersCommand;
import foldin.cli.live.DemoCommand;
import foldin.cli.live.DoctorCommand;
import foldin.cli.live.DryRunCommand;
import foldin.cli.live.ExportCommand;
import foldin.cli.live.ImportCommand;
import foldin.cli.live.ListsCommand;
import foldin.cli.live.RestoreCommand;
import foldin.cli.live.ServeCommand;
import foldin.cli.model.ModelCommand;
import foldin.cli.model.PredictCommand;
import foldin.cli.model.RecommendCommand;
import foldin.cli.model.TrainCommand;
import foldin.files.table.StandardOutput;
import foldin.options.CommandConventions;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The {@code foldin} command. It exits with 0, with 1 for a failed job or bad data, or with 2 for a wrong call. */
@Command(
        name = "foldin",
        description = "A recommender that learns from each event as it arrives.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            ListsCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            DeadLettersCommand.class,
            DoctorCommand.class,
            DryRunCommand.class,
            ConvertCommand.class,
            StatsCommand.class,
            TrainCommand.class,
            PredictCommand.class,
            RecommendCommand.class,
            SplitCommand.class,
            EvaluateCommand.class,
            TuneCommand.class,
            ModelCommand.class,
            LoadGenCommand.class,
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        run(new BenchCommand(), arguments);
    }

    /** Runs the command and exits. {@code bench} is the subcommand of that name. */
    public static void run(Object bench, String[] arguments) {
        // Messages are in English. Formatting in any other locale also slows Kafka Streams, which does it per record.
        Locale.setDefault(Locale.US);
        StandardOutput out = new StandardOutput();
        CommandLine command = commandLine(bench)
                .setOut(out)
                .setErr(new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.exit(out.finish(execute(command, arguments), command.getErr()));
    }

    private static int execute(CommandLine command, String[] arguments) {
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError full) {
            command.getErr()
                    .println("foldin: the job does not fit in "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB of heap. " + Footprint.REMEDIES);
            return ExitCode.SOFTWARE;
        }
    }

    /** The whole command, which tests run in their own process with other streams. */
    public static CommandLine commandLine() {
        return commandLine(new BenchCommand());
    }

    /** The same, with this as its subcommand {@code bench}. */
    public static CommandLine commandLine(Object bench) {
        return CommandConventions.applyTo(
                new CommandLine(new Main()).addSubcommand(bench).addSubcommand(new CompletionCommand()));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"foldin " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
