package foldin.stream.trainer;

import foldin.als.AutoSettings;
import foldin.als.Iteration;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.als.Verdict;
import foldin.als.auto.AutoTrainer;
import foldin.als.auto.WarmStart;
import foldin.als.blocks.BlockData;
import foldin.als.holdout.HeldBackPairs;
import foldin.als.train.QualityGate;
import foldin.als.train.Trainers;
import foldin.recommend.Ranker;
import foldin.recommend.action.Activity;
import foldin.recommend.training.BlendTrainer;
import foldin.stream.generation.TrainingSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a retrain does with its data, in this heap or on a cluster: hold back, train, check, blend and summarise. */
public final class RetrainRecipe {
    /** Keeps a manifest small, however many iterations there are. */
    private static final int MOST_STEPS = 500;

    private static final String RESUMED = " Training went on from the generation before.";

    private RetrainRecipe() {}

    /**
     * The last three parameters are those of {@link Fitter#fit}.
     *
     * @param start null to train from nothing
     */
    public static Fitter.Fitted fit(
            BlockData data,
            ModelSettings settings,
            @Nullable WarmStart start,
            Function<Model, BlendTrainer.Checked> blending,
            long seed,
            @Nullable ModelParameters live,
            Consumer<String> progress) {
        HeldBackPairs held = live == null ? null : HeldBackPairs.of(data, seed);
        List<TrainingSummary.Step> curve = new ArrayList<>();
        Consumer<Iteration> listener = done -> {
            if (curve.size() < MOST_STEPS) {
                curve.add(TrainingSummary.Step.of(done));
            }
            progress.accept(done.stage() + " iteration " + done.number() + " of " + done.planned());
        };
        BlockData training = held == null ? data : held.training();
        Model model = start == null
                ? Trainers.train(training, settings, live, listener)
                : new AutoTrainer(training, (AutoSettings) settings, listener).resume(start);
        Ranker taste = Ranker.of(model);
        Verdict verdict = held == null
                ? null
                : QualityGate.judge(held, model, (history, n) -> taste.topIds(Activity.untimed(history), n));
        progress.accept("blending");
        BlendTrainer.Checked blended = blending.apply(model);
        List<Verdict> verdicts =
                Stream.of(blended.verdict(), verdict).filter(Objects::nonNull).toList();
        // There is nothing to fall back on before the first generation.
        Verdict both = verdicts.isEmpty()
                ? null
                : new Verdict(
                        live == null || verdicts.stream().allMatch(Verdict::passed),
                        verdicts.stream()
                                .map(Verdict::reason)
                                .collect(Collectors.joining(" ", "", start == null ? "" : RESUMED)));
        return new Fitter.Fitted(model, blended.blend(), data.userCount(), data.size(), both, List.copyOf(curve));
    }
}
