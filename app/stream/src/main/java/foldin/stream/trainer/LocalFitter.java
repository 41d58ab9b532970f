package foldin.stream.trainer;

import foldin.als.Footprint;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.als.blocks.BlockData;
import foldin.als.blocks.LocalBlocks;
import foldin.als.blocks.PairBlock;
import foldin.als.solve.Workers;
import foldin.recommend.action.Histories;
import foldin.recommend.action.HistoriesBuilder;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.training.BlendTrainer;
import foldin.stream.catalogue.CatalogueLog;
import foldin.stream.history.TrainingLog;
import foldin.stream.kafka.Connection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Trains in this heap. It gives up as soon as the data is known not to fit, since a full heap also stops queries.
 *
 * @param firstThreads for the first generation, before which there is nothing to answer queries with
 * @param laterThreads for the others
 */
public record LocalFitter(ModelSettings settings, BlendSettings blend, int firstThreads, int laterThreads)
        implements Fitter {

    @Override
    public Fitted fit(
            Connection connection,
            long seed,
            @Nullable ModelParameters live,
            Consumer<String> progress,
            Runnable whenRead) {
        progress.accept("reading the training log");
        Histories histories = read(connection);
        whenRead.run();
        Interactions data = histories.forTaste(blend.goals());
        Fitter.requireInteractions(data.size());
        blend.goals().requireAmong(histories.types());
        int threads = live == null ? firstThreads : laterThreads;
        Function<Model, BlendTrainer.Checked> blending = model ->
                new BlendTrainer(model, blend, CatalogueLog.forTraining(connection), threads).trainAndCheck(histories);
        Footprint.check(data, settings);
        PairBlock block = new PairBlock(
                data.pairs(), data.ratings().orElse(null), data.plays().orElse(null));
        List<String> itemIds =
                IntStream.range(0, data.itemCount()).mapToObj(data::itemId).toList();
        try (Workers workers = new Workers(threads)) {
            BlockData oneBlock = BlockData.of(new LocalBlocks<>(List.of(block), workers), itemIds);
            return RetrainRecipe.fit(oneBlock, settings, blending, seed, live, progress);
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
