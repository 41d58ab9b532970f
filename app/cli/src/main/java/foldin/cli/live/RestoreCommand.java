package foldin.cli.live;

import foldin.options.Output;
import foldin.stream.admin.Deployment;
import foldin.stream.backup.Contents;
import foldin.stream.backup.Restore;
import foldin.stream.kafka.Connection;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Puts a backup into a running system that is empty. It may have another number of partitions.")
public final class RestoreCommand extends ClusterCommand {
    @Parameters(paramLabel = "PATH", description = "What foldin backup wrote.")
    private Path file = Path.of("");

    @Option(names = "--resume", description = "Go on with a restore of the same file that was cut short.")
    private boolean resume;

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        try (Connection connection = connect();
                Deployment deployment = new Deployment(connection);
                Restore restore = new Restore(connection, deployment, err()::println)) {
            Contents restored = restore.from(file, resume);
            err().println(
                            restored.retrainsPaused()
                                    ? "Automatic retrains are paused, as they were at the backup, until the next POST /v1/models."
                                    : "Automatic retrains go on as before.");
            output.summary(restored);
        }
    }
}
