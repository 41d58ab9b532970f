package foldin.cli.live;

import foldin.files.table.Column;
import foldin.files.table.Table;
import foldin.options.Output;
import foldin.recommend.action.Action;
import foldin.stream.event.CatalogueInput;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Event;
import foldin.stream.event.Input;
import foldin.stream.event.ItemChange;
import foldin.stream.event.Submission;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.LatestRecords;
import foldin.stream.kafka.RawRecord;
import foldin.stream.source.SourceCheck;
import foldin.stream.source.TopicSource;
import foldin.stream.source.Translator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dry-run",
        description = "Prints how the latest records of the sources in --config would be read. It changes nothing.")
public final class DryRunCommand extends ClusterCommand {
    private static final int MOST_RECORDS = 10_000;
    private static final List<Column> COLUMNS = List.of(
            Column.text("source"),
            Column.number("partition"),
            Column.number("offset"),
            Column.text("outcome"),
            Column.id("user"),
            Column.id("item"),
            Column.number("value"),
            Column.time("time"),
            Column.id("id"),
            Column.text("reason"),
            Column.text("details"));

    @Parameters(paramLabel = "SOURCE", description = "The names of sources. Default: all")
    private List<String> names = new ArrayList<>();

    @Option(names = "-n", paramLabel = "N", description = "How many records of each. Default: 10")
    private int count = 10;

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        List<TopicSource> sources = chosen();
        require(count >= 1 && count <= MOST_RECORDS, "-n must be from 1 to " + MOST_RECORDS);
        try (Connection connection = connect()) {
            Finding.enforce(sources.stream()
                    .flatMap(source -> SourceCheck.of(connection, source).stream())
                    .toList());
            try (Table table = output.table(COLUMNS)) {
                for (TopicSource source : sources) {
                    Translator translator = new Translator(source, connection.registry());
                    for (RawRecord record : LatestRecords.of(connection, source.topic(), count)) {
                        print(table, source, record, translator.translate(record, System.currentTimeMillis()));
                    }
                }
            }
        }
    }

    private List<TopicSource> chosen() {
        List<TopicSource> all = sources();
        require(!all.isEmpty(), "there is no source. Pass a --config with lines such as source.listens.topic=...");
        List<String> known = all.stream().map(TopicSource::name).toList();
        for (String name : names) {
            require(
                    known.contains(name),
                    "there is no source \"" + name + "\". These are: " + String.join(", ", known));
        }
        return all.stream()
                .filter(source -> names.isEmpty() || names.contains(source.name()))
                .toList();
    }

    private static void print(Table table, TopicSource source, RawRecord record, Translator.Outcome outcome) {
        Stream<Cells> rows;
        if (outcome instanceof Translator.Taken taken) {
            rows = taken.inputs().stream().map(DryRunCommand::cells);
        } else {
            rows = Stream.of(new Cells(
                    outcome instanceof Translator.Skipped ? "skipped" : "dead letter",
                    null,
                    null,
                    null,
                    null,
                    null,
                    null));
        }
        String reason = outcome instanceof Translator.Skipped skipped
                ? skipped.reason()
                : outcome instanceof Translator.Rejected rejected ? rejected.cause() : null;
        rows.forEach(row -> table.row(
                source.name(),
                record.partition(),
                record.offset(),
                row.outcome,
                row.user,
                row.item,
                row.value,
                row.time,
                row.id,
                reason,
                row.details));
    }

    private record Cells(
            String outcome,
            @Nullable String user,
            @Nullable String item,
            @Nullable Double value,
            @Nullable Instant time,
            @Nullable String id,
            @Nullable String details) {}

    private static Cells cells(Submission submission) {
        Instant time = Instant.ofEpochMilli(submission.time());
        Input input = submission.input();
        if (input instanceof Event.Rated rated) {
            return new Cells("rating", rated.user(), rated.item(), rated.rating(), time, null, null);
        }
        if (input instanceof Event.Played played) {
            Map<String, @Nullable Object> more = new TreeMap<>();
            more.put("type", played.type().equals(Action.PLAY) ? null : played.type());
            more.put("list", played.list());
            more.put("price", played.price());
            more.values().removeIf(Objects::isNull);
            return new Cells(
                    more.containsKey("type") ? "action" : "play",
                    played.user(),
                    played.item(),
                    played.count(),
                    time,
                    played.id(),
                    words(more));
        }
        if (input instanceof Event.Removed removed) {
            return new Cells("removal", removed.user(), removed.item(), null, time, null, null);
        }
        if (input instanceof Event event) {
            return event instanceof Event.Merged merged
                    ? new Cells("merge", event.user(), null, null, time, null, "into=" + merged.into())
                    : new Cells("erasure", event.user(), null, null, time, null, null);
        }
        if (input instanceof ItemChange change) {
            Map<String, @Nullable Object> fields = fields(change.values());
            Map<String, @Nullable Object> changed = new TreeMap<>();
            change.fields().forEach(field -> changed.put(field, fields.get(field)));
            return new Cells("change", null, change.item(), null, time, null, words(changed));
        }
        return input instanceof CatalogueItem item
                ? new Cells("listing", null, item.item(), null, time, null, words(fields(item)))
                : new Cells("deletion", null, ((CatalogueInput) input).item(), null, time, null, null);
    }

    private static Map<String, @Nullable Object> fields(CatalogueItem item) {
        Map<String, @Nullable Object> fields = new TreeMap<>();
        fields.put(ItemChange.TITLE, item.title());
        fields.put(ItemChange.TAGS, item.tags());
        fields.put(ItemChange.AVAILABLE, item.available());
        fields.put(ItemChange.DESCRIPTION, item.description());
        item.attributes().plain().forEach((name, value) -> fields.put(ItemChange.ATTRIBUTE + name, value));
        return fields;
    }

    private static @Nullable String words(Map<String, @Nullable Object> fields) {
        return fields.isEmpty()
                ? null
                : fields.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
    }
}
