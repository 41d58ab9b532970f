package foldin.als;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import foldin.als.auto.AutoTrainer;
import foldin.als.auto.WarmStart;
import foldin.als.blocks.BlockData;
import foldin.als.solve.Workers;
import foldin.als.train.Trainers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmStartTest {
    private static final AutoSettings SETTINGS = (AutoSettings) Samples.settings("auto rank=24");
    private static final Model EARLIER = Samples.model("auto rank=24");

    private final List<Iteration> trace = new ArrayList<>();

    private Optional<Model> resume(Model earlier, Interactions data) {
        try (Workers workers = new Workers(2)) {
            BlockData block = Trainers.inOneBlock(data, workers);
            return WarmStart.of(earlier, SETTINGS, block).map(new AutoTrainer(block, SETTINGS, trace::add)::resume);
        }
    }

    private static Iteration last(List<Iteration> trace, String stage) {
        return trace.stream()
                .filter(step -> step.stage().equals(stage))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void fiveRetrainsInARowEndAsGoodAsAFreshFitInAFractionOfItsIterations() {
        Model model = EARLIER;
        Interactions data = Samples.RATINGS;
        for (int users = 440; users <= 600; users += 40) {
            trace.clear();
            data = Samples.grouped(users, 200, false);
            model = resume(model, data).orElseThrow();
        }
        List<Iteration> fresh = new ArrayList<>();
        Models.train(data, SETTINGS, EARLIER.parameters(), 2, fresh::add);

        assertThat(last(trace, "taste").loss().orElseThrow())
                .isLessThan(1.003 * last(fresh, "taste").loss().orElseThrow());
        assertThat(last(trace, "stars").rmse().orElseThrow())
                .isCloseTo(last(fresh, "stars").rmse().orElseThrow(), within(0.02));
        assertThat(3 * trace.size()).isLessThan(fresh.size());
    }

    private static Interactions.Builder earlierData() {
        Interactions.Builder data = Interactions.builder();
        for (int user = 0; user < Samples.RATINGS.userCount(); user++) {
            for (Interaction each : Samples.RATINGS.history(user)) {
                data.add(Samples.RATINGS.userId(user), each);
            }
        }
        return data;
    }

    private static double lengthOfNew(Model model) {
        float[] taste =
                model.itemFactors(model.indexOf("new").orElseThrow()).vectors().get("taste");
        return Math.sqrt(IntStream.range(0, taste.length)
                .mapToDouble(c -> taste[c] * taste[c])
                .sum());
    }

    @Test
    void aNewItemReachesItsPlaceThoughItHardlyMovesTheLoss() {
        Interactions.Builder grown = earlierData();
        Model settled = resume(EARLIER, Samples.RATINGS).orElseThrow();
        for (int user = 0; user < 5; user++) {
            grown.add(Samples.RATINGS.userId(user), Interaction.rated("new", 4));
        }
        Interactions data = grown.build();

        double resumed = lengthOfNew(resume(settled, data).orElseThrow());

        assertThat(resumed / lengthOfNew(Models.train(data, SETTINGS, EARLIER.parameters(), 2, null)))
                .isCloseTo(1, within(0.12));
    }

    @Test
    void newItemsThatOnlyNewUsersHaveAreLearned() {
        Interactions.Builder grown = earlierData();
        for (int user = 0; user < 80; user++) {
            for (int item = user % 3; item < 20; item += 1 + user % 2) {
                grown.add("new" + user, Interaction.played("new" + item, 1));
            }
        }
        Model model = resume(EARLIER, grown.build()).orElseThrow();

        Factors user = model.foldIn(
                List.of(Interaction.played("new2", 1), Interaction.played("new4", 1), Interaction.played("new6", 1)));
        assertThat(IntStream.range(0, model.itemCount())
                        .boxed()
                        .sorted(Comparator.comparingDouble(item -> -model.score(user, item)))
                        .limit(10)
                        .map(model::itemId))
                .allMatch(item -> item.startsWith("new"));
    }

    @Test
    void otherSettingsAnotherModelAndTwiceTheDataStartAnew() {
        assertThat(resume(Samples.model("auto rank=33 plays"), Samples.RATINGS)).isEmpty();
        assertThat(resume(Samples.model("als"), Samples.RATINGS)).isEmpty();
        assertThat(resume(EARLIER, Samples.grouped(900, 200, false))).isEmpty();
    }
}
