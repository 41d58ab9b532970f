package foldin.als.train;

import foldin.als.AlsSettings;
import foldin.als.AutoSettings;
import foldin.als.Interactions;
import foldin.als.Iteration;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.als.auto.AutoTrainer;
import foldin.als.blocks.BlockData;
import foldin.als.blocks.LocalBlocks;
import foldin.als.blocks.PairBlock;
import foldin.als.classic.AlsTrainer;
import foldin.als.solve.Workers;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one way into both models' trainers, from this heap or from a cluster. */
public final class Trainers {
    private Trainers() {}

    /** As {@link foldin.als.Models#train}, for data that is not empty. */
    public static Model train(
            BlockData data,
            ModelSettings settings,
            @Nullable ModelParameters previous,
            @Nullable Consumer<Iteration> listener) {
        return settings instanceof AlsSettings als
                ? new AlsTrainer(data, als).train(listener)
                : new AutoTrainer(data, (AutoSettings) settings, listener).train(previous);
    }

    /** The data as the one block of a training in this heap. */
    public static BlockData inOneBlock(Interactions data, Workers workers) {
        PairBlock block = new PairBlock(
                data.pairs(), data.ratings().orElse(null), data.plays().orElse(null));
        List<String> itemIds =
                IntStream.range(0, data.itemCount()).mapToObj(data::itemId).toList();
        return BlockData.of(new LocalBlocks<>(List.of(block), workers), itemIds);
    }
}
