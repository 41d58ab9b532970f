package foldin.cli.evaluate;

import static java.util.Objects.requireNonNull;

import foldin.als.Iteration;
import foldin.als.ModelSettings;
import foldin.cli.model.TrainingData;
import foldin.cli.output.ReportOption;
import foldin.files.InteractionTable;
import foldin.files.ItemInfo;
import foldin.files.model.ModelDirectory;
import foldin.files.model.SavedModel;
import foldin.files.report.ScoresReport;
import foldin.options.BlendOptions;
import foldin.options.CommandSupport;
import foldin.options.FileOptions;
import foldin.options.IterationPrinter;
import foldin.options.ModelOptions;
import foldin.options.Output;
import foldin.options.Progress;
import foldin.options.SettingsView;
import foldin.options.ThreadsOption;
import foldin.options.TitlesOption;
import foldin.recommend.ItemMetadata;
import foldin.recommend.action.Goals;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.evaluation.Candidate;
import foldin.recommend.evaluation.Evaluation;
import foldin.recommend.evaluation.Evaluator;
import foldin.recommend.evaluation.Metric;
import foldin.recommend.evaluation.Protocol;
import foldin.recommend.evaluation.Scores;
import foldin.recommend.evaluation.TestSet;
import foldin.recommend.evaluation.Training;
import foldin.stream.generation.TrainingSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Measures a model on data that it was not trained on: a test file, a held-out fifth of FILE,"
                + " a split by time, folds, or a replay.",
        sortOptions = false)
public final class EvaluateCommand extends CommandSupport implements Runnable {
    private static final Set<Metric> ALL = Collections.unmodifiableSet(EnumSet.allOf(Metric.class));

    @Parameters(paramLabel = "FILE|MODEL", arity = "1..*", description = "Data to train on, or a model directory.")
    private List<String> files = List.of();

    @Option(names = "--test", paramLabel = "FILE", description = "The test data. A saved model needs it.")
    private @Nullable String test;

    @Option(
            names = "--compare",
            description =
                    "Also measure the baselines: most popular, biases, neighbourhoods and classic ALS. --report implies it.")
    private boolean compare;

    @Option(names = "--trace", description = "Report each iteration's loss or training RMSE, or both for als.")
    private boolean trace;

    @Option(names = "--per-user", paramLabel = "FILE", description = "Write the metrics of each list to this file.")
    private @Nullable Path perUser;

    @Mixin
    private ReplayOptions replay = new ReplayOptions();

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private HoldoutOptions holdoutOptions = new HoldoutOptions();

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private BlendOptions blendOptions = new BlendOptions();

    @Mixin
    private TitlesOption titles = new TitlesOption();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private Output output = new Output();

    private final List<Iteration> iterations = new ArrayList<>();

    /**
     * All that the command found.
     *
     * @param evaluation the model's scores, and then the baselines'
     * @param trained false for a saved model
     * @param steps the iterations of the model's trainings, one fold after another, if they were traced
     * @param method what a replay adds to the method
     */
    record Result(
            ModelSettings settings,
            Evaluation evaluation,
            boolean trained,
            List<TrainingSummary.Step> steps,
            Map<String, Object> method) {}

    @Override
    public void run() {
        holdoutOptions.check(test == null ? null : "--test");
        if (compare && replay.given()) {
            warn("--compare adds nothing to a replay, which always has its own baselines.");
        }
        compare |= report.given();
        int threadCount = threads.count();
        boolean saved = files.size() == 1 && ModelDirectory.isModel(Path.of(files.get(0)));
        require(!replay.given() || (!saved && test == null), "--replay takes data to train on, and no model or --test");
        Result result = saved ? evaluateSaved(threadCount) : evaluateFiles(threadCount);
        Evaluation evaluation = result.evaluation();
        if (!replay.given()) {
            ScoresView.explain(evaluation.protocol(), evaluation.counts(), err());
        }
        print(result);
        if (perUser != null) {
            BreakdownView.write(perUser, evaluation);
        }
        report.write(() ->
                ScoresReport.ofEvaluation(String.join(", ", files), result.evaluation(), iterations, report.data()));
    }

    private Result evaluateSaved(int threadCount) {
        require(test != null, "a saved model has seen all of its own data, so it needs --test FILE");
        Stream.concat(modelOptions.named().stream(), Stream.of("trace").filter(option -> trace))
                .forEach(option -> warn("--" + option + " is ignored: the model is trained already."));
        if (blendOptions.given() || titles.given()) {
            warn("--goal, --negative, --signals and --items are ignored: the model is trained already.");
        }
        SavedModel saved = ModelDirectory.read(Path.of(files.get(0)));
        TrainingData data = new TrainingData(files.get(0), saved.histories());
        ModelSettings settings = ModelSettings.of(saved.model().parameters());
        Goals goals = saved.blend().goals();
        List<Supplier<TestSet>> holdouts =
                holdoutOptions.against(data, settings, goals, requireNonNull(test), fileOptions, saved.blend());
        Evaluation evaluation =
                measure(Candidate.trained(saved.ranker()), data, holdouts, settings, goals, threadCount);
        ScoresView.warnOfLosses(
                evaluation.scores().get(0),
                new Evaluator(holdouts, threadCount, () -> {})
                        .floors(data.histories().hasRatings()),
                err());
        return new Result(settings, evaluation, false, List.of(), Map.of());
    }

    private Result evaluateFiles(int threadCount) {
        ModelSettings settings = modelOptions.settings(err());
        BlendSettings blend = blendOptions.settings(settings);
        InteractionTable table = fileOptions.read(files);
        TrainingData data = TrainingData.of(files, table);
        data.warnOfMisfit(List.of(settings), err());
        data.check(blend.goals(), err());
        List<ItemInfo> items =
                titles.read(fileOptions, data.histories().items()).items();
        report.note(table, items);
        Map<String, ItemMetadata> catalogue = ItemInfo.catalogue(items);
        IterationPrinter log = new IterationPrinter(err(), true);
        Consumer<Iteration> listener = trace ? log.andThen(iterations::add) : report.given() ? iterations::add : null;
        Training training = new Training(settings, blend.signals(), catalogue, listener);
        Goals goals = blend.goals();
        if (replay.given()) {
            Protocol protocol = holdoutOptions.protocol(data, settings, goals);
            ReplayOptions.Outcome outcome = replay.run(data, training, protocol, holdoutOptions.warmUp(), threadCount);
            return new Result(settings, outcome.evaluation(), true, log.steps(), outcome.method());
        }
        Evaluation evaluation = measure(
                Candidate.training(training), data, holdouts(data, settings, goals), settings, goals, threadCount);
        return new Result(settings, evaluation, true, log.steps(), Map.of());
    }

    private List<Supplier<TestSet>> holdouts(TrainingData data, ModelSettings settings, Goals goals) {
        return test == null
                ? holdoutOptions.cut(data, settings, goals, 1)
                : holdoutOptions.against(data, settings, goals, test, fileOptions, null);
    }

    private Evaluation measure(
            Candidate model,
            TrainingData data,
            List<Supplier<TestSet>> holdouts,
            ModelSettings settings,
            Goals goals,
            int threadCount) {
        List<Candidate> candidates = new ArrayList<>(List.of(model));
        if (compare) {
            candidates.addAll(Candidate.baselines(data.interactions(), SettingsView.seed(settings)));
            if (holdoutOptions.testsTheFuture()) {
                candidates.add(Candidate.trending());
            }
            // A split moves whole pairs, so only a test file can have a goal on an item that the user has had.
            if (test != null && !goals.goal().isEmpty()) {
                candidates.add(Candidate.own());
            }
        }
        int fits = candidates.size() * holdouts.size();
        if (fits == 1 || trace) {
            return new Evaluator(holdouts, threadCount, () -> {}).compare(candidates);
        }
        try (Progress progress = new Progress("evaluate", fits, err())) {
            return new Evaluator(holdouts, threadCount, () -> progress.advance(1)).compare(candidates);
        }
    }

    private void print(Result result) {
        Evaluation evaluation = result.evaluation();
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Scores scores : evaluation.scores()) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("model", scores.name());
            row.putAll(ScoresView.of(scores, ALL, output.json() ? ALL : Set.of(Metric.RMSE, Metric.NDCG)));
            if (output.json() && (result.trained() || !rows.isEmpty())) {
                row.put("trainSeconds", scores.trainSeconds());
            }
            if (output.json()) {
                row.put("intervals", BreakdownView.intervals(scores));
            }
            rows.add(row);
        }
        if (!output.json()) {
            BreakdownView.explain(evaluation.scores().get(0), err());
            ScoresView.print(output, rows);
            return;
        }
        Map<String, @Nullable Object> json = rows.get(0);
        json.putAll(ScoresView.method(evaluation.protocol(), evaluation.folds(), evaluation.counts()));
        json.putAll(result.method());
        json.put("settings", SettingsView.of(result.settings()));
        json.put("signals", evaluation.scores().get(0).signals());
        json.putAll(BreakdownView.groups(evaluation.scores().get(0)));
        if (rows.size() > 1) {
            json.put("baselines", rows.subList(1, rows.size()));
        }
        if (trace) {
            json.put("trace", result.steps());
        }
        output.summary(json);
    }
}
