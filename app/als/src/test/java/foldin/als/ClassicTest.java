package foldin.als;

import static foldin.als.solve.ReferenceSolver.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import foldin.als.solve.ReferenceSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicTest {
    private static final List<Interaction> HISTORY =
            List.of(Interaction.rated("i1", 4), Interaction.rated("i2", -2), Interaction.rated("i6", 1));

    private static float[] vector(Factors factors) {
        return factors.vectors().get("factors");
    }

    private static List<Iteration> trace(String spec) {
        List<Iteration> trace = new ArrayList<>();
        Models.train(Samples.RATINGS, Samples.settings(spec), null, 2, trace::add);
        return trace;
    }

    @ParameterizedTest
    @CsvSource({
        "reg-param=0.2, 0.6, 1 1 1, 4 -2 1",
        "reg-param=0.2 reg-scaling=plain, 0.2, 1 1 1, 4 -2 1",
        "reg-param=0.2 normalize=min-max, 0.6, 1 1 1, 0.75 -0.75 0",
        "reg-param=0.2 implicit-prefs=true alpha=3, 0.4, 12 6 3, 13 0 4",
        "reg-param=0.2 binary=true alpha=3, 0.4, 3 3 3, 4 0 4"
    })
    void foldInSolvesTheStatedEquations(String options, double ridge, String weights, String targets) {
        Model model = Samples.train(Samples.RATINGS, "als " + options);
        ReferenceSolver reference = new ReferenceSolver(10);
        reference.addRidge(ridge);
        for (int item = 0; !model.predictsRatings() && item < model.itemCount(); item++) {
            reference.add(vector(model.itemFactors(item)), 1, 0);
        }
        for (int at = 0; at < HISTORY.size(); at++) {
            reference.add(
                    vector(model.itemFactors(
                            model.indexOf(HISTORY.get(at).item()).orElseThrow())),
                    Double.parseDouble(weights.split(" ", -1)[at]),
                    Double.parseDouble(targets.split(" ", -1)[at]));
        }
        assertThat(error(vector(model.foldIn(HISTORY)), reference.solve())).isLessThan(1e-4);
    }

    /** The items of one more iteration are the exact solve against the users that fold-in gives. */
    @Test
    void foldInIsTrainingsNextSolveForUsers() {
        Interactions data = Samples.RATINGS;
        Model before = Samples.train(data, "als solver=exact max-iter=3");
        Model after = Samples.train(data, "als solver=exact max-iter=4");
        ReferenceSolver reference = new ReferenceSolver(10);
        for (int user = 0; user < data.userCount(); user++) {
            for (Interaction interaction : data.history(user)) {
                if (interaction.item().equals(after.itemId(0))) {
                    reference.add(
                            vector(before.foldIn(data.history(user))), 1, Objects.requireNonNull(interaction.rating()));
                    reference.addRidge(0.1);
                }
            }
        }
        assertThat(error(vector(after.itemFactors(0)), reference.solve())).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver=exact",
                "solver=cg",
                "init=item-mean",
                "nonnegative=true",
                "biases=true solver=cg",
                "implicit-prefs=true",
                "implicit-prefs=true solver=cg",
                "binary=true nonnegative=true"
            })
    void theLossFallsAtEachIteration(String options) {
        List<Double> losses = trace("als " + options).stream()
                .map(iteration -> iteration.loss().orElseThrow())
                .toList();
        assertThat(losses)
                .hasSize(10)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"als rank=40 max-iter=15", "als rank=40 max-iter=15 implicit-prefs=true"})
    void conjugateGradientEndsNearTheExactLoss(String spec) {
        double exact = trace(spec + " solver=exact").get(14).loss().orElseThrow();
        assertThat(trace(spec + " solver=cg").get(14).loss().orElseThrow()).isCloseTo(exact, within(0.02 * exact));
    }

    @Test
    void aToleranceStopsEarly() {
        assertThat(trace("als max-iter=100 tolerance=0.01")).hasSizeBetween(3, 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normalize=z-score", "normalize=min-max", "normalize=z-score biases=true"})
    void predictionsUndoTheNormalisation(String options) {
        Interactions plain = Samples.of("a x 1", "a y 5", "b x 2", "b z 4", "c y 3", "c z 5");
        Interactions moved = Samples.of("a x 110", "a y 150", "b x 120", "b z 140", "c y 130", "c z 150");
        Model one = Samples.train(plain, "als " + options);
        Model other = Samples.train(moved, "als " + options);
        assertThat(other.predict(other.foldIn(moved.history(0)), "z").value())
                .isCloseTo(
                        100
                                + 10
                                        * one.predict(one.foldIn(plain.history(0)), "z")
                                                .value(),
                        within(1e-2));
    }

    @Test
    void anOptionThatDoesNotApplyIsNamed() {
        assertThat(AlsSettings.defaults().warnings()).isEmpty();
        assertThat(Samples.settings("als alpha=40").warnings())
                .singleElement()
                .asString()
                .startsWith("--alpha is ignored");
        assertThat(Samples.settings("als binary=true biases=true normalize=z-score nonnegative=true solver=cg")
                        .warnings())
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({
        "rank, 0",
        "rank, 1025",
        "rank, 1.5",
        "max-iter, 0",
        "reg-param, -1",
        "reg-param, NaN",
        "alpha, Infinity",
        "solver, fast",
        "colour, red"
    })
    void aBadSettingIsRefusedByName(String option, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AlsSettings.defaults().with(option, value))
                .withMessageStartingWith("--" + option);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 30, 1e6})
    void longerStepsNeverRaiseTheLossAndGetThereInHalfTheIterations(double regParam) {
        String spec = "als rank=20 implicit-prefs=true reg-scaling=plain reg-param=" + regParam;
        List<Double> losses = trace(spec + " max-iter=10").stream()
                .map(step -> step.loss().orElseThrow())
                .toList();

        for (int at = 1; at < losses.size(); at++) {
            assertThat(losses.get(at)).isLessThan(losses.get(at - 1) * (1 + 1e-5));
        }
        assertThat(losses.get(9))
                .isLessThan(1.002
                        * trace(spec + " solver=exact max-iter=20")
                                .get(19)
                                .loss()
                                .orElseThrow());
    }
}
