package foldin.cli.live;

import static java.util.Objects.requireNonNull;

import foldin.files.AtomicFile;
import foldin.options.Output;
import foldin.stream.admin.Deployment;
import foldin.stream.backup.Backup;
import foldin.stream.backup.Contents;
import foldin.stream.kafka.Connection;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "backup", description = "Saves all that a running system holds, in one file.")
public final class BackupCommand extends ClusterCommand {
    @Option(names = "--out", paramLabel = "PATH", required = true, description = "It is written whole or not at all.")
    private Path file = Path.of("");

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        AtomicReference<Contents> saved = new AtomicReference<>();
        try (Connection connection = connect();
                Deployment deployment = new Deployment(connection)) {
            AtomicFile.write(
                    file,
                    bytes -> saved.set(new Backup(connection, deployment, err()::println)
                            .writeTo(bytes, InstantSource.system().instant())));
        }
        output.summary(requireNonNull(saved.get()));
    }
}
