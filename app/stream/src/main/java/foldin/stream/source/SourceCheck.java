package foldin.stream.source;

import foldin.serde.UnreadableRecordException;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.LatestRecords;
import foldin.stream.kafka.RawRecord;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.DocumentReader;
import foldin.stream.source.record.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Whether a source can be read as it is configured. It changes nothing. */
public final class SourceCheck {
    private static final int SAMPLE = 200;

    private SourceCheck() {}

    /** What is wrong with it, or else that nothing is. */
    public static List<Finding> of(Connection connection, TopicSource source) {
        String named = source.key("topic") + " is " + source.topic();
        if (connection.partitions(source.topic()).isEmpty()) {
            return List.of(Finding.problem(named + ", which does not exist. Foldin never creates a source's topic."));
        }
        Translator translator = new Translator(source, connection.registry());
        List<Document> latest = new ArrayList<>();
        String unreadable = null;
        for (RawRecord record : LatestRecords.of(connection, source.topic(), SAMPLE)) {
            try {
                Optional.of(translator.decode(record))
                        .filter(document -> !document.isTombstone())
                        .ifPresent(latest::add);
            } catch (UnreadableRecordException e) {
                unreadable = e.getMessage();
            }
        }
        Set<Field> schema;
        try {
            schema = source.format() == TopicSource.Format.JSON
                    ? Set.of()
                    : connection
                            .registry()
                            .findLatest(source.subject())
                            .map(DocumentReader::fields)
                            .orElse(Set.of());
        } catch (UnreadableRecordException e) {
            return List.of(Finding.problem(named + ", whose " + e.getMessage() + ". " + formats(source)));
        }
        // Asked only if something is amiss, so that a dry run needs no right on any group.
        BooleanSupplier hasRun = new SourceOffsets(connection, source.name(), source.topic())::exist;
        PathCheck paths = new PathCheck(source, schema, latest, hasRun);
        if (latest.isEmpty() && unreadable != null) {
            String text = named + ", none of whose latest records can be read: " + unreadable + ". " + formats(source);
            return schema.isEmpty() && !hasRun.getAsBoolean()
                    ? List.of(Finding.problem(text))
                    : Stream.concat(Stream.of(Finding.warning(text)), paths.findings().stream())
                            .toList();
        }
        List<Finding> faults = paths.findings();
        if (!faults.isEmpty()) {
            return faults;
        }
        return List.of(
                paths.isConclusive()
                        ? Finding.ok("source " + source.name() + " finds its fields in " + source.topic())
                        : Finding.warning("the paths of source " + source.name() + " cannot be checked: "
                                + source.topic() + " has no schema, and no recent record that the source takes"));
    }

    private static String formats(TopicSource source) {
        return "Check " + source.key("format") + ", which may be avro, protobuf or json.";
    }
}
