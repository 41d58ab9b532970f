package foldin.stream.generation;

import foldin.als.Iteration;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How a generation was made.
 *
 * @param covers for each partition of the re-keyed topic, an offset below which every event was trained on; empty for
 *     a model that was trained elsewhere
 * @param check how it did on held-back data, if it was checked
 */
public record TrainingSummary(
        long users,
        long interactions,
        List<Long> covers,
        double seconds,
        @Nullable String check,
        List<Step> curve) {
    /** One point of a training curve. */
    public record Step(
            String stage,
            int iteration,
            @Nullable Double loss,
            @Nullable Double rmse) {
        public static Step of(Iteration done) {
            return new Step(done.stage(), done.number(), finite(done.loss()), finite(done.rmse()));
        }

        private static @Nullable Double finite(OptionalDouble value) {
            return value.isPresent() && Double.isFinite(value.getAsDouble()) ? value.getAsDouble() : null;
        }
    }

    public static TrainingSummary elsewhere(long users, long interactions) {
        return new TrainingSummary(users, interactions, List.of(), 0, null, List.of());
    }

    /** With a sentence more in its check. */
    public TrainingSummary noting(String note) {
        return new TrainingSummary(
                users, interactions, covers, seconds, check == null ? note : check + " " + note, curve);
    }

    /** The same for a re-keyed topic other than the one that it was trained from. */
    public TrainingSummary covering(List<Long> offsets) {
        return new TrainingSummary(users, interactions, covers.isEmpty() ? covers : offsets, seconds, check, curve);
    }

    /** Whether the event at this place of the re-keyed topic is known to have been trained on. */
    public boolean includes(int partition, long offset) {
        return partition < covers.size() && offset < covers.get(partition);
    }
}
