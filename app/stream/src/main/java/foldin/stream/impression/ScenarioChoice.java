package foldin.stream.impression;

import foldin.recommend.experiment.Experiment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The scenario that a request ran, and the variant that it got.
 *
 * @param window how long after the list an action may belong to it
 */
public record ScenarioChoice(String scenario, Experiment experiment, Experiment.Variant variant, Duration window) {
    public static final Duration USUAL_WINDOW = Duration.ofDays(1);

    /** Null if the scenario has no variants. */
    public @Nullable String variantName() {
        return experiment.hasVariants() ? variant.name() : null;
    }
}
