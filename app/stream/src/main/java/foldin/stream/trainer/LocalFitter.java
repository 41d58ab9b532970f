package foldin.stream.trainer;

import foldin.als.AutoSettings;
import foldin.als.Footprint;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.als.auto.WarmStart;
import foldin.als.blocks.BlockData;
import foldin.als.solve.Workers;
import foldin.als.train.Trainers;
import foldin.recommend.action.Histories;
import foldin.recommend.action.HistoriesBuilder;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.training.BlendTrainer;
import foldin.stream.catalogue.CatalogueLog;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Generation;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.history.TrainingLog;
import foldin.stream.kafka.Connection;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Trains in this heap. It gives up as soon as the data is known not to fit, since a full heap also stops queries.
 *
 * @param firstThreads for the first generation, before which there is nothing to answer queries with
 * @param laterThreads for the others
 */
public record LocalFitter(ModelSettings settings, BlendSettings blend, int firstThreads, int laterThreads)
        implements Fitter {
    private static final Logger LOG = LoggerFactory.getLogger(LocalFitter.class);

    /** What is needed of the live generation. Its links are not. */
    private record Earlier(WarmStart start, Blend outline) {}

    @Override
    public Fitted fit(
            Connection connection,
            long seed,
            @Nullable ModelParameters live,
            Consumer<String> progress,
            Runnable whenRead) {
        return fit(connection, seed, live, null, progress, whenRead);
    }

    @Override
    public Fitted resume(
            Connection connection, long seed, Manifest live, Consumer<String> progress, Runnable whenRead) {
        return fit(
                connection,
                seed,
                live.parameters(),
                settings instanceof AutoSettings ? live : null,
                progress,
                whenRead);
    }

    private @Nullable Earlier load(Connection connection, Manifest live, BlockData data) {
        try (ModelTopicIndex index =
                ModelTopicIndex.open(connection, new AvroModelRecords(connection.topics(), connection.registry()))) {
            Generation generation = index.load(live);
            return WarmStart.of(generation.model(), settings, data)
                    .map(start -> new Earlier(start, generation.blend().outline()))
                    .orElse(null);
        } catch (IllegalArgumentException e) {
            LOG.warn("Training starts anew, since generation {} cannot be read: {}", live.generation(), e.getMessage());
            return null;
        }
    }

    private Fitted fit(
            Connection connection,
            long seed,
            @Nullable ModelParameters live,
            @Nullable Manifest resumed,
            Consumer<String> progress,
            Runnable whenRead) {
        progress.accept("reading the training log");
        Histories histories = read(connection);
        whenRead.run();
        Interactions data = histories.forTaste(blend.goals());
        Fitter.requireInteractions(data.size());
        blend.goals().requireAmong(histories.types());
        int threads = live == null ? firstThreads : laterThreads;
        Footprint.check(data, settings);
        try (Workers workers = new Workers(threads)) {
            BlockData block = Trainers.inOneBlock(data, workers);
            Earlier earlier = resumed == null ? null : load(connection, resumed, block);
            Function<Model, BlendTrainer.Checked> blending = model -> {
                BlendTrainer trainer = new BlendTrainer(model, blend, CatalogueLog.forTraining(connection), threads);
                return earlier == null ? trainer.trainAndCheck(histories) : trainer.resume(histories, earlier.outline);
            };
            return RetrainRecipe.fit(
                    block, settings, earlier == null ? null : earlier.start, blending, seed, live, progress);
        }
    }

    private static Histories read(Connection connection) {
        HistoriesBuilder builder = new HistoriesBuilder();
        TrainingLog.forEach(
                connection,
                (key, state) -> builder.add(key.user(), state.toActivity(key.item())),
                held -> Footprint.check(
                        "reading the training log", held + (long) HistoriesBuilder.PAIR_BYTES * builder.size()));
        return builder.build();
    }
}
