package foldin.als;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SelfTuningTest {
    private static final String SPEC = "auto rank=33 plays";

    private final List<Iteration> trace = new ArrayList<>();

    private Model train(Interactions data, @Nullable ModelParameters previous) {
        return Models.train(data, Samples.settings(SPEC), previous, 2, trace::add);
    }

    private long iterationsOf(String stage) {
        return trace.stream().filter(step -> step.stage().equals(stage)).count();
    }

    @Test
    void theSearchIsBoundedAndTheFitStopsOnceItsLossHasSettled() {
        train(Samples.PLAYS, null);

        assertThat(iterationsOf("tuning")).isPositive().isLessThanOrEqualTo(32);
        assertThat(iterationsOf("taste")).isBetween(3L, AutoSettings.defaults().maxIter() - 1L);
    }

    @Test
    void aRetrainReusesWhatWasFound() {
        Model first = Samples.model(SPEC);

        Model second = train(Samples.PLAYS, first.parameters());

        assertThat(iterationsOf("tuning")).isZero();
        assertThat(Samples.bits(second)).isEqualTo(Samples.bits(first));
    }

    @Test
    void dataThatHasDoubledIsSearchedAgain() {
        train(Samples.grouped(900, 200, true), Samples.model(SPEC).parameters());

        assertThat(iterationsOf("tuning")).isPositive();
    }
}
