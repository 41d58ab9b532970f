package foldin.recommend.training;

import foldin.als.AutoSettings;
import foldin.als.Interactions;
import foldin.als.Model;
import foldin.als.ModelParameters;
import foldin.als.ModelSettings;
import foldin.als.Models;
import foldin.als.Verdict;
import foldin.als.auto.WarmStart;
import foldin.als.rank.FactorModel;
import foldin.als.solve.SeededRandom;
import foldin.als.solve.Workers;
import foldin.recommend.ItemMetadata;
import foldin.recommend.Ranker;
import foldin.recommend.Rivals;
import foldin.recommend.action.ActionLog;
import foldin.recommend.action.Goals;
import foldin.recommend.action.Histories;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.blend.SignalName;
import foldin.recommend.blend.Vocabulary;
import foldin.recommend.blend.Weights;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Learns a model's blend. It holds some goal events back, fits every signal on the rest, and finds the weights that best
 * predict those events. Then it fits the signals that got a weight on everything. No bit depends on the threads.
 */
public final class BlendTrainer {

    /** The taste that is fitted without the held-back events need only be close to the real one. */
    private static final int ITERATIONS = 5;

    /** The weights are few, so a sample of the users with about this many pairs is enough to learn them from. */
    private static final int MOST_PAIRS = 2_000_000;

    /** Links are counted in this heap, at about 40 bytes a pair. Of more data, a sample of the users counts. */
    private static final int MOST_LINKED_PAIRS = 20_000_000;

    /** Weights that are taken over are checked on this share of the pairs, or on this many if that is more. */
    private static final int CHECKED_ONE_IN = 10;

    private static final int FEWEST_CHECKED_PAIRS = 100_000;

    private static final double NEW_SHARE = 0.03;

    private final FactorModel model;
    private final BlendSettings settings;
    private final Map<String, ItemMetadata> catalogue;
    private final int threads;
    private final long seed;

    /** Takes a model that was trained on {@link Histories#forTaste}. */
    public BlendTrainer(Model model, BlendSettings settings, Map<String, ItemMetadata> catalogue, int threads) {
        this.model = (FactorModel) model;
        this.settings = settings;
        this.catalogue = catalogue;
        this.threads = threads;
        seed = ModelSettings.of(model.parameters()) instanceof AutoSettings auto ? auto.seed() : 0;
    }

    /** Only {@code auto} is blended. */
    public static boolean blends(ModelSettings model, BlendSettings settings) {
        return model instanceof AutoSettings && !settings.hasTasteAlone();
    }

    /** A blend, and how the same recipe did on the events that were held back. The verdict is null if they were too few. */
    public record Checked(Blend blend, @Nullable Verdict verdict) {}

    /** A blend with its weights, and a ranker that was fitted without the held-back events, unless those are too few. */
    private record Rehearsal(
            Blend learned,
            LogSummary summary,
            HeldBack held,
            @Nullable Ranker ranker) {}

    public Blend train(Histories all) {
        return blends() ? fit(rehearse(all, null), all) : Blend.tasteAlone(settings.goals());
    }

    /** This holds events back even from a model that is not blended. */
    public Checked trainAndCheck(Histories all) {
        Rehearsal rehearsal = rehearse(all, null);
        Verdict verdict = judge(rehearsal);
        return new Checked(fit(rehearsal, all), verdict);
    }

    /** Takes over an earlier blend's weights, and checks them on a sample. They are learned anew if they no longer suit. */
    public Checked resume(Histories all, Blend earlier) {
        if (earlier.weights().cases() == 0 && blends()) {
            return trainAndCheck(all);
        }
        Rehearsal rehearsal = rehearse(all, earlier);
        Verdict verdict = judge(rehearsal);
        boolean suits = verdict != null && verdict.passed() && (!blends() || rehearsal.learned.hasFeaturesOf(earlier));
        return suits ? new Checked(fit(rehearsal, all), verdict) : trainAndCheck(all);
    }

    private @Nullable Verdict judge(Rehearsal rehearsal) {
        Ranker ranker = rehearsal.ranker;
        return ranker == null ? null : NewestEventsCheck.judge(ranker, settings.signals(), rehearsal.held, seed);
    }

    private boolean blends() {
        return blends(ModelSettings.of(model.parameters()), settings);
    }

    /** @param given a blend whose weights are tried, or null to learn them */
    private Rehearsal rehearse(Histories all, @Nullable Blend given) {
        Goals goals = settings.goals();
        GoalEvents events = new GoalEvents(model, goals);
        ActionLog log = all.sample(
                given == null
                        ? MOST_PAIRS
                        : Math.min(MOST_PAIRS, Math.max(FEWEST_CHECKED_PAIRS, all.size() / CHECKED_ONE_IN)),
                seed);
        LogSummary summary = LogSummary.of(log, events, seed);
        Vocabulary vocabulary = blends() && settings.signals().contains(SignalName.CONTENT)
                ? Vocabulary.of(catalogue.values().stream().map(ItemMetadata::terms))
                : Vocabulary.EMPTY;
        HeldBack drawn = HeldBack.of(log, events, summary, seed);
        HeldBack held = vocabulary.items() == 0 ? drawn : drawn.without(this::standsForNew);
        Interactions kept = held.isEnough() ? held.kept().forTaste(goals) : null;
        boolean timed = held.isEnough() ? held.timed() : summary.hasOrder();
        Blend outline = new Blend(goals, summary.commonTypes(), timed, Weights.NONE, Map.of(), Map.of(), vocabulary);
        Predicate<String> allowed = name -> {
            SignalName signal = SignalName.ofFeature(name);
            boolean needsOrder = signal == SignalName.FOLLOWS || signal == SignalName.PRECEDES;
            return blends() && settings.signals().contains(signal) && (timed || !needsOrder);
        };
        if (kept == null || kept.size() == 0) {
            return new Rehearsal(outline.withWeights(FixedWeights.of(outline, allowed)), summary, held, null);
        }

        ModelSettings brief = ModelSettings.of(model.parameters()).with("max-iter", ITERATIONS);
        ModelParameters tuned =
                given == null ? model.parameters() : WarmStart.tunedForSample(model.parameters(), kept.size());
        FactorModel earlier = (FactorModel) Models.train(kept, brief, tuned, threads);
        if (!blends()) {
            return new Rehearsal(outline, summary, held, Ranker.of(earlier, Blend.tasteAlone(goals), catalogue));
        }
        try (Workers workers = new Workers(threads)) {
            Blend fitted = new SignalFitter(earlier, given == null ? allowed : given.weights()::use)
                    .fit(outline, held.kept(), held.kept(), LogSummary.of(held.kept(), events, seed), workers);
            Rivals rivals = new Rivals(earlier, fitted, settings.signals(), catalogue);
            Weights weights = given != null ? given.weights() : new WeightLearner(rivals, held, seed, workers).learn();
            return new Rehearsal(
                    outline.withWeights(weights),
                    summary,
                    held,
                    rivals.under(weights).ranker());
        }
    }

    /** The data may have no new items, so a few listed ones lose their events to show what a listing alone is worth. */
    private boolean standsForNew(String item) {
        return catalogue.containsKey(item) && SeededRandom.uniform(seed, item.hashCode()) < NEW_SHARE;
    }

    private Blend fit(Rehearsal rehearsal, Histories all) {
        Blend learned = rehearsal.learned;
        if (!blends()) {
            return Blend.tasteAlone(settings.goals());
        }
        try (Workers workers = new Workers(threads)) {
            ActionLog linked = all.sample(MOST_LINKED_PAIRS, seed);
            Blend fitted = learned.isTasteAlone()
                    ? Blend.tasteAlone(settings.goals())
                    : new SignalFitter(model, learned.weights()::use)
                            .fit(learned, all, linked, rehearsal.summary, workers);
            return fitted.withBaskets(BasketCounter.count(linked, new GoalEvents(model, settings.goals()), workers));
        }
    }
}
