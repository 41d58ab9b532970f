package foldin.cli.evaluate;

import foldin.als.AlsSettings;
import foldin.als.AutoSettings;
import foldin.als.Model;
import foldin.als.ModelSettings;
import foldin.als.Models;
import foldin.cli.model.TrainingData;
import foldin.cli.output.ReportOption;
import foldin.files.InteractionTable;
import foldin.files.ItemInfo;
import foldin.files.Printable;
import foldin.files.model.ModelDirectory;
import foldin.files.model.SavedModel;
import foldin.files.report.ScoresReport;
import foldin.options.BlendOptions;
import foldin.options.CommandSupport;
import foldin.options.FileOptions;
import foldin.options.ModelOptions;
import foldin.options.Output;
import foldin.options.Progress;
import foldin.options.SettingsView;
import foldin.options.ThreadsOption;
import foldin.options.TitlesOption;
import foldin.recommend.ItemMetadata;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.BlendSettings;
import foldin.recommend.evaluation.Candidate;
import foldin.recommend.evaluation.Evaluator;
import foldin.recommend.evaluation.GridResult;
import foldin.recommend.evaluation.Metric;
import foldin.recommend.evaluation.TestSet;
import foldin.recommend.evaluation.Training;
import foldin.recommend.training.BlendTrainer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tune",
        description = "Tries every combination of the listed values, as in --rank 10,50 --reg-param 0.05,0.1, and ranks"
                + " them. Without other options it cross-validates on 5 folds.",
        sortOptions = false)
public final class TuneCommand extends CommandSupport implements Runnable {
    private static final int USUAL_FOLDS = 5;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files, a folder, or - for standard input.")
    private List<String> files = List.of();

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "rmse, mse, mae, ndcg, precision, recall, map, roem, coverage or popularity-bias."
                    + " Default: rmse for explicit als on ratings, and else ndcg.")
    private @Nullable String metricName;

    @Option(names = "--validation", paramLabel = "FILE", description = "Measure on this file, instead of on folds.")
    private @Nullable String validation;

    @Option(names = "--out", paramLabel = "MODEL", description = "Save the winner, refitted on all of FILE.")
    private @Nullable Path out;

    @Mixin
    private TitlesOption titles = new TitlesOption();

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private HoldoutOptions holdoutOptions = new HoldoutOptions();

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private BlendOptions blendOptions = new BlendOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        List<ModelSettings> grid = modelOptions.grid(err());
        BlendSettings blend = blendOptions.settings(grid.get(0));
        holdoutOptions.check(validation == null ? null : "--validation");
        Metric chosen = metricName == null ? null : choice("--metric", metricName, Metric.values());
        require(
                out != null || !titles.given() || report.given() || grid.get(0) instanceof AutoSettings,
                "--items needs --out or --report");
        int threadCount = threads.count();
        if (out != null) {
            ModelDirectory.checkTarget(out);
        }
        InteractionTable table = fileOptions.read(files);
        TrainingData data = TrainingData.of(files, table);
        List<ItemInfo> items =
                titles.read(fileOptions, data.histories().items()).items();
        report.note(table, items);
        data.warnOfMisfit(grid, err());

        data.check(blend.goals(), err());
        Map<String, ItemMetadata> catalogue = ItemInfo.catalogue(items);
        long start = System.nanoTime();
        Metric metric = metric(chosen, grid.get(0), data);
        List<Supplier<TestSet>> holdouts = validation == null
                ? holdoutOptions.cut(data, grid.get(0), blend.goals(), USUAL_FOLDS)
                : holdoutOptions.against(data, grid.get(0), blend.goals(), validation, fileOptions, null);
        GridResult result = search(grid, blend, catalogue, metric, holdouts, threadCount);
        double seconds = (System.nanoTime() - start) / 1e9;
        ModelSettings winner = result.winner().settings();
        ScoresView.explain(result.protocol(), result.counts(), err());
        err().println("Best by " + result.metric().key() + ": " + SettingsView.asOptions(winner));
        ScoresView.warnOfLosses(
                result.winner().scores(),
                new Evaluator(holdouts, threadCount, () -> {})
                        .floors(data.histories().hasRatings()),
                err());
        // The table comes first, so that a long search is not lost to a full disk.
        try {
            print(result, seconds);
        } finally {
            if (out != null) {
                Model model = Models.train(data.histories().forTaste(blend.goals()), winner, null, threadCount);
                Blend learned = new BlendTrainer(model, blend, catalogue, threadCount).train(data.histories());
                ModelDirectory.write(out, new SavedModel(model, learned, data.histories(), items));
                err().println("Refitted it on all of " + data.name() + ", and saved it in " + out + ".");
            }
        }
        // The report comes last, since it may go into the model's folder, which must be new or empty till then.
        report.write(() -> ScoresReport.ofGrid(data.name(), result, report.data()));
    }

    private Metric metric(@Nullable Metric chosen, ModelSettings settings, TrainingData data) {
        boolean rated = data.histories().hasRatings();
        boolean explicit = settings instanceof AlsSettings als && !als.implicit();
        if (chosen == null) {
            return explicit && rated ? Metric.RMSE : Metric.NDCG;
        }
        require(
                !chosen.isError() || explicit || (rated && settings instanceof AutoSettings),
                "--metric " + chosen.key() + " needs predicted ratings, and this model only ranks. Use ndcg or roem");
        return chosen;
    }

    private GridResult search(
            List<ModelSettings> grid,
            BlendSettings blend,
            Map<String, ItemMetadata> catalogue,
            Metric metric,
            List<Supplier<TestSet>> holdouts,
            int threadCount) {
        err().println("Trying " + Printable.count(grid.size(), "model") + " on "
                + Printable.count(holdouts.size(), holdouts.size() == 1 ? "hold-out" : "fold") + ".");
        try (Progress progress = new Progress("tune", (long) grid.size() * holdouts.size(), err())) {
            return new Evaluator(holdouts, threadCount, () -> progress.advance(1))
                    .search(
                            grid,
                            settings -> Candidate.training(new Training(settings, blend.signals(), catalogue, null)),
                            metric);
        }
    }

    private void print(GridResult result, double seconds) {
        List<Metric> shown =
                Stream.of(result.metric(), Metric.RMSE, Metric.NDCG).distinct().toList();
        List<String> varied =
                result.variedOptions().stream().map(SettingsView::name).toList();
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (GridResult.Trial trial : result.trials()) {
            Map<String, Object> settings = SettingsView.of(trial.settings());
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("place", rows.size() + 1);
            varied.forEach(name -> row.put(name, settings.get(name)));
            row.putAll(ScoresView.of(trial.scores(), shown, Set.of(result.metric())));
            row.put("trainSeconds", trial.scores().trainSeconds());
            rows.add(row);
        }
        if (!output.json()) {
            ScoresView.print(output, rows);
            return;
        }
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("metric", result.metric().key());
        json.put("model", result.winner().settings().model());
        json.put("best", SettingsView.of(result.winner().settings()));
        json.putAll(ScoresView.method(result.protocol(), result.folds(), result.counts()));
        json.put("seconds", seconds);
        json.put("results", rows);
        output.summary(json);
    }
}
