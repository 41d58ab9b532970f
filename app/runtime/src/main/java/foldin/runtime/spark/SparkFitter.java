package foldin.runtime.spark;

import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.files.model.ModelDirectory;
import foldin.files.model.SavedModel;
import foldin.recommend.blend.BlendSettings;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.ConnectionSettings;
import foldin.stream.spark.DriverFolder;
import foldin.stream.trainer.Fitter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has a Spark job fit and check the service's model. The driver writes to no topic: the trainer publishes, as ever. */
public record SparkFitter(SparkSubmitter spark, ConnectionSettings cluster, ModelSettings settings, BlendSettings blend)
        implements Fitter {
    private static final Logger LOG = LoggerFactory.getLogger(SparkFitter.class);

    @Override
    public Fitted fit(
            Connection connection,
            long seed,
            @Nullable ModelParameters live,
            Consumer<String> progress,
            Runnable whenRead) {
        progress.accept("starting Spark's driver");
        try {
            DriverFolder exchange = new DriverFolder(Files.createTempDirectory("foldin-spark-"));
            try {
                exchange.leave(new DriverFolder.Order(
                        cluster.kafka(),
                        cluster.registry(),
                        cluster.topics(),
                        new ModelParameters(settings.model(), settings.options(), Map.of()),
                        blend,
                        seed,
                        live));
                spark.run(List.of("fit", exchange.folder().toString()), progress, LOG::info);
                SavedModel saved = ModelDirectory.read(exchange.modelDirectory());
                return exchange.result(saved.model(), saved.blend());
            } finally {
                Utils.delete(exchange.folder().toFile());
            }
        } catch (IOException e) {
            throw new IllegalStateException("cannot exchange files with Spark's driver: " + e, e);
        }
    }
}
