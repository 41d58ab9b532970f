package foldin.cli.model;

import static java.util.Objects.requireNonNull;

import foldin.als.Factors;
import foldin.als.Prediction;
import foldin.als.Source;
import foldin.cli.output.ColdStartNote;
import foldin.cli.output.TableOutput;
import foldin.files.FileException;
import foldin.files.model.FoldedInUsers;
import foldin.files.model.ModelDirectory;
import foldin.files.model.SavedModel;
import foldin.files.table.Column;
import foldin.files.table.Table;
import foldin.options.CommandSupport;
import foldin.options.FileOptions;
import foldin.options.ThreadsOption;
import foldin.recommend.evaluation.ColdStart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = "Prints user,item,prediction for each pair, and then the pairs' other columns.",
        sortOptions = false)
public final class PredictCommand extends CommandSupport implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model directory.")
    private Path dir = Path.of("");

    @Parameters(index = "1..*", paramLabel = "PAIRS", description = "Files, a folder, or - for standard input.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--user", paramLabel = "U", description = "With --item: one pair, instead of PAIRS.")
    private @Nullable String user;

    @Option(names = "--item", paramLabel = "I", description = "With --user: one pair, instead of PAIRS.")
    private @Nullable String item;

    @Option(
            names = "--cold-start",
            paramLabel = "fallback|drop|nan",
            description = "For a pair with an unknown user or item. Default: fallback.")
    private ColdStart coldStart = ColdStart.FALLBACK;

    @Option(
            names = "--source",
            description = "Add a column that says what each prediction rests on. JSON and terminals always have it.")
    private boolean source;

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private TableOutput output = new TableOutput();

    @Override
    public Integer call() throws IOException {
        require(
                files.isEmpty() ? user != null && item != null : user == null && item == null,
                "give either PAIRS, or both --user and --item");
        source |= output.isJsonOrAligned();
        int threadCount = threads.count();
        SavedModel saved = ModelDirectory.read(dir);
        try (PairSpool pairs = new PairSpool((who, what) -> knows(saved, who, what))) {
            if (user != null && item != null) {
                pairs.pair(user, item, List.of());
            } else {
                fileOptions.readPairs(files, pairs);
            }
            reportCold(pairs);
            FoldedInUsers users = new FoldedInUsers(saved, threadCount);
            output.write(columns(pairs), table -> pairs.replay(batch -> predict(saved, users, batch, table)));
        }
        return 0;
    }

    private static boolean knows(SavedModel saved, String user, String item) {
        return saved.histories().indexOf(user).isPresent()
                && saved.model().indexOf(item).isPresent();
    }

    private void reportCold(PairSpool pairs) {
        if (pairs.cold() == pairs.size() && !files.isEmpty()) {
            String cause = "no pair of " + String.join(", ", files) + " has a user and an item that the model knows."
                    + " Check the columns, and the ids: they are text, so 007 and 7 differ.";
            if (coldStart == ColdStart.DROP) {
                throw new FileException(cause);
            }
            warn(cause);
        }
        if (pairs.cold() > 0) {
            err().println(ColdStartNote.describe(coldStart, pairs.cold(), pairs.size()));
        }
    }

    private List<Column> columns(PairSpool pairs) {
        List<Column> columns =
                new ArrayList<>(List.of(Column.id("user"), Column.id("item"), Column.number("prediction")));
        Set<String> taken = new HashSet<>(List.of("user", "item", "prediction"));
        if (source) {
            columns.add(Column.id("source"));
            taken.add("source");
        }
        for (int at = 0; at < pairs.otherColumns().size(); at++) {
            String other = pairs.otherColumns().get(at);
            String name = other;
            for (int repeat = 2; !taken.add(name); repeat++) {
                name = other + "_" + repeat;
            }
            columns.add(pairs.holdsNumbers(at) ? Column.number(name) : Column.text(name));
        }
        return columns;
    }

    private void predict(SavedModel saved, FoldedInUsers users, List<PairSpool.Pair> batch, Table table) {
        Map<String, Factors> factors =
                users.of(batch.stream().map(PairSpool.Pair::user).collect(Collectors.toSet()));
        for (PairSpool.Pair pair : batch) {
            boolean answered = coldStart == ColdStart.FALLBACK || knows(saved, pair.user(), pair.item());
            if (!answered && coldStart == ColdStart.DROP) {
                continue;
            }
            Prediction prediction = saved.model().predict(requireNonNull(factors.get(pair.user())), pair.item());
            List<Object> cells = new ArrayList<>(
                    List.of(pair.user(), pair.item(), answered ? (float) prediction.value() : Float.NaN));
            if (source) {
                cells.add((answered ? prediction.source() : Source.NONE).name().toLowerCase(Locale.ROOT));
            }
            cells.addAll(pair.others());
            table.row(cells.toArray());
        }
    }
}
