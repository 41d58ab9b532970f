package foldin.spark;

import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.training.BlendTrainer;
import foldin.stream.catalogue.CatalogueLog;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.ConnectionSettings;
import foldin.stream.trainer.Fitter;
import foldin.stream.trainer.RetrainRecipe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads the training log on a cluster, and runs the {@link RetrainRecipe} there.
 *
 * @param notes takes what belongs in a log
 */
record ClusterFitter(
        ClusterSession session,
        ConnectionSettings cluster,
        ModelSettings settings,
        BlendSettings blend,
        Consumer<String> notes) {
    /** As {@link Fitter#fit}. */
    Fitter.Fitted fit(long seed, @Nullable ModelParameters live, Consumer<String> progress) {
        JavaSparkContext spark = session.spark();
        return session.run(notes, () -> {
            progress.accept("reading the training log on Spark");
            ClusterData dataset = new ClusterData(spark, LogSnapshot.take(spark, cluster), settings, blend.goals());
            notes.accept("Training " + settings.model() + " on Spark: " + dataset.description() + ".");
            return RetrainRecipe.fit(
                    dataset.data(),
                    settings,
                    null,
                    model -> blend(model, dataset),
                    seed,
                    live,
                    step -> progress.accept(step + " on Spark"));
        });
    }

    /** The driver does this, from the histories on its disk. */
    private BlendTrainer.Checked blend(Model model, ClusterData dataset) {
        if (!BlendTrainer.blends(settings, blend)) {
            return new BlendTrainer.Checked(Blend.tasteAlone(blend.goals()), null);
        }
        try (Connection connection = cluster.connect()) {
            return new BlendTrainer(
                            model,
                            blend,
                            CatalogueLog.forTraining(connection),
                            Runtime.getRuntime().availableProcessors())
                    .trainAndCheck(dataset.histories());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
