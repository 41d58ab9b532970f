package foldin.stream.trainer;

import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.Verdict;
import foldin.recommend.blend.Blend;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.kafka.Connection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the training log into a checked model: in this process, or on a cluster. */
public interface Fitter {
    /**
     * A model, and what is known of it.
     *
     * @param verdict null if nothing was held back
     */
    record Fitted(
            Model model,
            Blend blend,
            long users,
            long interactions,
            @Nullable Verdict verdict,
            List<TrainingSummary.Step> curve) {
        /** Whether it is fit to replace the live generation. */
        public boolean passed() {
            return verdict == null || verdict.passed();
        }

        public TrainingSummary training(List<Long> covers, double seconds) {
            return new TrainingSummary(
                    users, interactions, covers, seconds, verdict == null ? null : verdict.reason(), curve);
        }
    }

    /**
     * Trains on the log as it is now. An interrupt stops it.
     *
     * @param seed chooses the interactions that are held back
     * @param live with no live generation there is nothing to protect, so the model is trained on everything
     * @param progress takes a few words whenever the work moves on, on any thread
     * @param whenRead is run once the log has been read, by a fitter that can tell
     */
    Fitted fit(
            Connection connection,
            long seed,
            @Nullable ModelParameters live,
            Consumer<String> progress,
            Runnable whenRead);

    /** As {@link #fit}, but a fitter may save time by going on from the live generation. */
    default Fitted resume(
            Connection connection, long seed, Manifest live, Consumer<String> progress, Runnable whenRead) {
        return fit(connection, seed, live.parameters(), progress, whenRead);
    }

    static void requireInteractions(long count) {
        if (count == 0) {
            throw new IllegalStateException("there are no interactions to train on. Send some ratings or plays first.");
        }
    }
}
