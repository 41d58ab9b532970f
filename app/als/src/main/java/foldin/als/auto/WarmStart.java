package foldin.als.auto;

import foldin.als.AutoSettings;
import foldin.als.Factors;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.als.blocks.BlockData;
import foldin.als.kernel.Matrix;
import foldin.als.rank.StoredValues;
import foldin.als.solve.SeededRandom;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An earlier model's items, in the order of the data that is now to be trained on. An item that it did not know gets a faint random taste.
 *
 * @param stars null if it had none
 */
public record WarmStart(
        ModelParameters parameters, Matrix taste, @Nullable Rated stars) {
    private static final double NEW_DEVIATION = 0.02;

    /** The means and the variances of the items' stars. */
    public record Rated(Matrix means, Matrix variances) {}

    /** Empty unless it is an {@code auto} model with these settings, whose tuning still suits the data. */
    public static Optional<WarmStart> of(Model earlier, ModelSettings settings, BlockData data) {
        if (!(earlier instanceof AutoModel)
                || !ModelSettings.of(earlier.parameters()).equals(settings)
                || Tuning.reuse(earlier.parameters(), data.size()).isEmpty()) {
            return Optional.empty();
        }
        Matrix taste = new Matrix(data.itemCount(), settings.rank());
        // Zeros would stay zeros, if only new users have the item.
        SeededRandom.fill(taste, settings.rank(), NEW_DEVIATION, ((AutoSettings) settings).seed());
        Rated stars = earlier.parameters().arrays().containsKey(Stars.USER_PRIOR)
                ? new Rated(new Matrix(taste.rows(), Stars.WIDTH), new Matrix(taste.rows(), Stars.WIDTH))
                : null;
        for (int item = 0; item < taste.rows(); item++) {
            OptionalInt known = earlier.indexOf(data.itemIds().get(item));
            if (known.isPresent()) {
                Factors factors = earlier.itemFactors(known.getAsInt());
                taste.write(item, StoredValues.required(factors, AutoModel.TASTE, settings.rank()));
                if (stars != null) {
                    stars.means.write(item, StoredValues.required(factors, Stars.VECTOR, Stars.WIDTH));
                    stars.variances.write(item, StoredValues.required(factors, Stars.VARIANCE, Stars.WIDTH));
                }
            }
        }
        return Optional.of(new WarmStart(earlier.parameters(), taste, stars));
    }

    /** An {@code auto} model's parameters, whose tuning a training on a sample of this size then takes over. */
    public static ModelParameters tunedForSample(ModelParameters parameters, long size) {
        Tuning found = Tuning.of(parameters);
        return new ModelParameters(
                parameters.model(),
                parameters.settings(),
                Map.of(Tuning.NAME, new Tuning(found.alpha(), found.shrinkage(), found.smoothing(), size).toArray()));
    }
}
