package foldin.cli.live;

import foldin.als.ModelSettings;
import foldin.files.model.ModelDirectory;
import foldin.files.model.SavedModel;
import foldin.options.Output;
import foldin.options.SettingsView;
import foldin.runtime.BulkLoad;
import foldin.stream.event.CatalogueItem;
import foldin.stream.generation.TrainingSummary;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "publish",
        description = "Makes a model directory the live generation of a running system, and pauses automatic retrains"
                + " until the next POST /v1/models. Users' histories are not sent: use import for those.")
public final class PublishCommand extends ClusterCommand {
    @Parameters(paramLabel = "MODEL")
    private Path dir = Path.of("");

    @Mixin
    private Output output = new Output();

    @Option(names = "--no-activate", description = "Only keeps it, so that a variant of an experiment can name it.")
    private boolean onlyKept;

    record Published(long generation, int items, int titlesAdded) {}

    @Override
    public void run() {
        SavedModel saved = ModelDirectory.read(dir);
        withDeployment(deployment -> {
            // What the service already lists stays as it is, since it may be newer than the model directory.
            deployment.awaitCaughtUp(err()::println);
            Set<String> listed = deployment.catalogue().keySet();
            List<CatalogueItem> unlisted = saved.items().values().stream()
                    .filter(item -> !listed.contains(item.item()))
                    .map(item -> BulkLoad.listing(item, !saved.unavailable().contains(item.item())))
                    .toList();
            deployment.send(unlisted);
            deployment.awaitCaughtUp(err()::println);
            long number = deployment.publish(
                    saved.model(),
                    saved.blend(),
                    TrainingSummary.elsewhere(
                            saved.histories().users().size(), saved.histories().size()),
                    !onlyKept,
                    InstantSource.system());
            err().println("Generation " + number + (onlyKept ? " is kept" : " is live")
                    + ". Automatic retrains are paused until the next POST /v1/models.");
            warn("a retrain uses the options of serve, and not this model's. To keep its settings, run serve with "
                    + SettingsView.asOptions(ModelSettings.of(saved.model().parameters())) + ".");
            if (deployment.hasNoHistories()) {
                warn(
                        "the service has no histories, so every user gets the popular list. Send them with 'foldin import'.");
            }
            output.summary(new Published(number, saved.model().itemCount(), unlisted.size()));
        });
    }
}
