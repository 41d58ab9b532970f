package foldin.spark;

import foldin.als.ModelSettings;
import foldin.options.BlendOptions;
import foldin.options.ClusterOptions;
import foldin.options.CommandSupport;
import foldin.options.ModelOptions;
import foldin.options.Output;
import foldin.stream.admin.Deployment;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.ConnectionSettings;
import foldin.stream.trainer.Fitter;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "retrain",
        description = "Trains on a running system's interactions. A model that passes the check goes live, which pauses"
                + " automatic retrains until the next POST /v1/models.",
        sortOptions = false)
final class RetrainCommand extends CommandSupport implements Runnable {
    private final ClusterSession session;

    @Mixin
    private ClusterOptions clusterOptions = new ClusterOptions();

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private BlendOptions blendOptions = new BlendOptions();

    @Mixin
    private Output output = new Output();

    record Published(
            long generation,
            long users,
            int items,
            long interactions,
            @Nullable String check) {}

    RetrainCommand(ClusterSession session) {
        this.session = session;
    }

    @Override
    public void run() {
        ConnectionSettings cluster = clusterOptions.cluster(List.of());
        require(cluster.isGiven(), "Name the system with --bootstrap-servers and --schema-registry-url");
        ModelSettings settings = modelOptions.settings(err());
        ClusterFitter fitter =
                new ClusterFitter(session, cluster, settings, blendOptions.settings(settings), err()::println);
        try (Connection connection = cluster.connect();
                Deployment deployment = new Deployment(connection)) {
            List<Long> covers = deployment.awaitCaughtUp(err()::println);
            Optional<Manifest> live = deployment.live();
            long start = System.nanoTime();
            Fitter.Fitted fitted = fitter.fit(
                    live.map(Manifest::generation).orElse(0L) + 1,
                    live.map(Manifest::parameters).orElse(null),
                    err()::println);
            TrainingSummary training = fitted.training(covers, (System.nanoTime() - start) / 1e9);
            if (!fitted.passed()) {
                throw new IllegalStateException("the model was not published. " + training.check());
            }
            long number = deployment.publish(fitted.model(), fitted.blend(), training, true, InstantSource.system());
            output.summary(new Published(
                    number, fitted.users(), fitted.model().itemCount(), fitted.interactions(), training.check()));
        }
    }
}
