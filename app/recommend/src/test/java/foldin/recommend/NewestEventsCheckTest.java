package foldin.recommend;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Histories;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.blend.SignalName;
import foldin.recommend.blend.Weight;
import foldin.recommend.blend.Weights;
import foldin.recommend.training.BlendTrainer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NewestEventsCheckTest {
    private static BlendTrainer.Checked check(Histories histories, Set<SignalName> signals) {
        return new BlendTrainer(Shop.MODEL, new BlendSettings(Shop.GOALS, signals), Shop.CATALOGUE, 1)
                .trainAndCheck(histories);
    }

    @Test
    void theBlendIsJudgedOnTheNewestEventsAndStaysTheSame() {
        BlendTrainer.Checked checked = check(Shop.HISTORIES, BlendSettings.DEFAULTS.signals());
        double[] figures = Pattern.compile("0\\.\\d+")
                .matcher(checked.verdict().reason())
                .results()
                .mapToDouble(figure -> Double.parseDouble(figure.group()))
                .toArray();

        assertThat(checked.verdict().passed()).isTrue();
        assertThat(checked.verdict().reason()).contains("newest events", "most popular", "lately popular");
        assertThat(figures[0]).isGreaterThan(3 * figures[1]).isGreaterThan(3 * figures[2]);
        assertThat(checked.blend()).usingRecursiveComparison().isEqualTo(Shop.BLEND);
    }

    @Test
    void aTasteWithoutTimesHasFiguresToo() {
        BlendTrainer.Checked checked = check(Shop.HISTORIES.withoutTimes(), Set.of(SignalName.TASTE));

        assertThat(checked.blend().isTasteAlone()).isTrue();
        assertThat(checked.verdict().reason()).contains("most popular").doesNotContain("newest", "lately");
    }

    private static BlendTrainer.Checked resume(Blend earlier) {
        return new BlendTrainer(
                        Shop.MODEL, new BlendSettings(Shop.GOALS, BlendSettings.DEFAULTS.signals()), Shop.CATALOGUE, 1)
                .resume(Shop.HISTORIES, earlier.outline());
    }

    private static Weights scaled(float factor) {
        Weights learned = Shop.BLEND.weights();
        return new Weights(
                scaled(learned.unseen(), factor), scaled(learned.repeats(), factor), Map.of(), learned.cases());
    }

    private static Map<String, Weight> scaled(Map<String, Weight> weights, float factor) {
        Map<String, Weight> scaled = new HashMap<>(weights);
        scaled.replaceAll((feature, weight) -> new Weight(factor * weight.ifShort(), factor * weight.ifLong()));
        return scaled;
    }

    @Test
    void weightsThatStillSuitAreTakenOverAndTheLinksAreCountedAnew() {
        BlendTrainer.Checked checked = resume(Shop.BLEND.withWeights(scaled(2)));

        assertThat(checked.verdict().passed()).isTrue();
        assertThat(checked.blend().weights()).isEqualTo(scaled(2));
        assertThat(checked.blend().links())
                .isNotEmpty()
                .usingRecursiveComparison()
                .isEqualTo(Shop.BLEND.links());
    }

    @Test
    void weightsThatFailTheCheckOrLackAFeatureAreLearnedAnew() {
        Blend untimed = new Blend(
                Shop.GOALS, Shop.BLEND.types(), false, scaled(2), Map.of(), Map.of(), Shop.BLEND.vocabulary());

        assertThat(resume(Shop.BLEND.withWeights(scaled(-1))).blend().weights()).isEqualTo(Shop.BLEND.weights());
        assertThat(resume(untimed).blend().weights()).isEqualTo(Shop.BLEND.weights());
    }
}
