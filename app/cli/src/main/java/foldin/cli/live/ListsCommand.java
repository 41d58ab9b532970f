package foldin.cli.live;

import static java.util.Objects.requireNonNullElse;

import foldin.cli.output.AttributeCells;
import foldin.cli.output.TableOutput;
import foldin.files.model.ParallelBatches;
import foldin.files.table.Column;
import foldin.files.table.Table;
import foldin.options.Progress;
import foldin.options.ThreadsOption;
import foldin.server.ListRequests;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.history.History;
import foldin.stream.impression.ScenarioChoice;
import foldin.stream.query.Answers;
import foldin.stream.query.ListQueries;
import foldin.stream.query.RecommendationRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lists",
        description =
                "Prints every user's list from a running system (user,rank,item,score). It reads Kafka and ranks here,"
                        + " so it sends the service no query.")
public final class ListsCommand extends ClusterCommand {
    /** About how many entries of users' lists are held at once. */
    private static final int HELD_ENTRIES = 1 << 16;

    @Option(names = "--scenario", paramLabel = "NAME", description = "Default: the plain personal list")
    private @Nullable String scenario;

    @Option(names = "-n", paramLabel = "N", description = "The length of each list. Default: the scenario's, or 10")
    private @Nullable Integer n;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private TableOutput output = new TableOutput();

    @Override
    public void run() {
        require(n == null || (n >= 1 && n <= 10_000), "-n must be from 1 to 10000");
        int threadCount = threads.count();
        withDeployment(deployment -> {
            deployment.awaitCaughtUp(err()::println);
            Catalogue catalogue = deployment.liveCatalogue(scenario);
            ListRequests requests = new ListRequests(catalogue);
            RecommendationRequest request = requests.ofScenario(scenario, n, null);
            ScenarioChoice origin = request.delivery().origin();
            boolean variants = origin != null && origin.variantName() != null;
            AtomicLong users = new AtomicLong();
            deployment.forEachPartition(histories -> users.addAndGet(histories.size()));
            List<String> fields = request.fields().contains(RecommendationRequest.ALL_FIELDS)
                    ? catalogue.attributeNames().all()
                    : request.fields();
            try (Progress progress = new Progress("Ranking", users.get(), err())) {
                output.write(
                        columns(fields, variants),
                        table -> deployment.forEachPartition(histories -> {
                            List<Map.Entry<String, History>> all = List.copyOf(histories.entrySet());
                            ParallelBatches.inOrder(
                                    all.size(),
                                    Math.max(
                                            threadCount,
                                            HELD_ENTRIES / request.list().page().n()),
                                    threadCount,
                                    at -> ListQueries.list(
                                            requests.ofScenario(
                                                    scenario, n, all.get(at).getKey()),
                                            all.get(at).getValue(),
                                            catalogue),
                                    (list, at) -> {
                                        print(
                                                table,
                                                all.get(at).getKey(),
                                                list,
                                                request.list().page().offset(),
                                                fields);
                                        progress.advance(1);
                                    });
                        }));
            }
        });
    }

    private static List<Column> columns(List<String> fields, boolean variants) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.id("user"),
                Column.number("rank"),
                Column.id("item"),
                Column.number("score"),
                Column.text("title"),
                Column.id("source"),
                Column.id("list")));
        if (variants) {
            columns.add(Column.id("variant"));
        }
        fields.forEach(field -> columns.add(Column.text(AttributeCells.heading(field, columns))));
        return columns;
    }

    private static void print(Table table, String user, Answers.Recommendations list, int offset, List<String> fields) {
        int rank = offset;
        for (Answers.Recommended item : list.items()) {
            List<@Nullable Object> row = new ArrayList<>(Arrays.asList(
                    user,
                    ++rank,
                    item.item(),
                    item.score(),
                    item.title(),
                    list.source().name().toLowerCase(Locale.ROOT),
                    list.list()));
            if (list.variant() != null) {
                row.add(list.variant());
            }
            Map<String, Object> attributes = requireNonNullElse(item.attributes(), Map.of());
            fields.forEach(field -> row.add(AttributeCells.of(attributes.get(field))));
            table.row(row.toArray());
        }
    }
}
