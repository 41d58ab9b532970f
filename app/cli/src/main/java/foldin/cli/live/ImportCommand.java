package foldin.cli.live;

import foldin.files.ItemFile;
import foldin.options.FileOptions;
import foldin.options.Output;
import foldin.options.Progress;
import foldin.runtime.BulkLoad;
import foldin.stream.admin.Deployment;
import foldin.stream.trainer.LoadNotice;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Sends a file to a running system's topics. Importing the same rows again doubles nothing.")
public final class ImportCommand extends ClusterCommand {
    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Files, a folder, or - for standard input.")
    private List<String> files = List.of();

    @Option(names = "--items", paramLabel = "FILE", description = "Titles, tags, availability and attributes.")
    private @Nullable String items;

    @Option(
            names = "--resume-at",
            paramLabel = "N",
            description = "Skip the pairs that an interrupted import said it had sent.")
    private int resumeAt;

    @Option(names = "--no-wait", description = "End once Kafka has the events, and not when queries show them.")
    private boolean noWait;

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private Output output = new Output();

    record Sent(int interactions, int items) {}

    @Override
    @SuppressWarnings("try") // The notice works by being open.
    public void run() {
        require(!files.isEmpty() || items != null, "Name a FILE, or --items");
        withDeployment(deployment -> {
            BulkLoad load = BulkLoad.of(
                    items == null ? ItemFile.NONE : fileOptions.readItems(items),
                    files.isEmpty() ? null : fileOptions.read(files));
            require(resumeAt >= 0 && resumeAt <= load.rows(), "--resume-at must be from 0 to " + load.rows());
            deployment.send(load.itemsFor(deployment, this::warn));
            try (LoadNotice unused = deployment.holdRetrains()) {
                send(load, deployment);
            }
            if (!noWait) {
                err().println("Kafka has them all. Waiting for the service to apply them.");
                deployment.awaitCaughtUp(err()::println);
            }
            output.summary(new Sent(load.rows() - resumeAt, load.items().items().size()));
        });
    }

    private void send(BulkLoad load, Deployment deployment) {
        AtomicInteger sent = new AtomicInteger(resumeAt);
        Thread advice = new Thread(() -> err().println(
                        "The import stopped early. Run it again, which doubles nothing. To skip what was sent, add --resume-at "
                                + sent.get()));
        Runtime.getRuntime().addShutdownHook(advice);
        try (Progress progress = new Progress("Importing", load.rows() - resumeAt, err())) {
            load.sendInteractions(resumeAt, batch -> {
                deployment.send(batch);
                sent.addAndGet(batch.size());
                progress.advance(batch.size());
            });
        }
        Runtime.getRuntime().removeShutdownHook(advice);
    }
}
