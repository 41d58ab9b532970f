package foldin.stream.source;

import foldin.serde.SchemaRegistry;
import foldin.serde.UnreadableRecordException;
import foldin.stream.event.EventTimes;
import foldin.stream.event.InvalidFieldException;
import foldin.stream.event.Submission;
import foldin.stream.kafka.RawRecord;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.DocumentReader;
import java.util.List;
import java.util.Optional;

/** Says what each record of a source stands for. The service, a replay and a dry run all ask this one class, from one thread. */
public final class Translator {
    public sealed interface Outcome {}

    /** One or more. */
    public record Taken(List<Submission> inputs) implements Outcome {}

    /** Left out on purpose. */
    public record Skipped(String reason) implements Outcome {}

    /** Bound for the dead letters. The cause never holds the payload. */
    public record Rejected(String cause) implements Outcome {}

    private static final String FILTERED = "the filter leaves it out";
    private static final String DELETE = "it is a delete";

    private final TopicSource source;
    private final DocumentReader documents;
    private final DeletedRows deleted = new DeletedRows();

    public Translator(TopicSource source, SchemaRegistry registry) {
        this.source = source;
        documents = new DocumentReader(registry, source.format() == TopicSource.Format.JSON, source.subject());
    }

    /** Throws only if the registry is unavailable, which is no fault of the record. */
    public Outcome translate(RawRecord record, long now) {
        Mapping mapping = source.mapping();
        try {
            Document document = decode(record);
            if (document.isTombstone()) {
                return tombstone(document, record, now);
            }
            if (document.isDeletion()) {
                return deletion(document, record, now);
            }
            List<Document> all = mapping.split(document);
            List<Submission> inputs = all.stream()
                    .filter(mapping::takes)
                    .map(each -> deleted.written(
                            mapping.read(each, mapping.time(each, record, now)), time -> mapping.read(each, time)))
                    .toList();
            return inputs.isEmpty() ? new Skipped(all.isEmpty() ? "its array is empty" : FILTERED) : new Taken(inputs);
        } catch (UnreadableRecordException | InvalidFieldException e) {
            return new Rejected(String.valueOf(e.getMessage()));
        }
    }

    /** A filter on the value cannot say whether a tombstone is meant, so the key is then left alone. */
    private Outcome tombstone(Document document, RawRecord record, long now) {
        Mapping mapping = source.mapping();
        Condition filter = mapping.filter();
        Outcome skipped = new Skipped("it is a tombstone");
        try {
            boolean meant = source.followsDeletes()
                    && (filter == null
                            || (filter.leaves().allMatch(leaf -> leaf.path().isOutsideValue())
                                    && filter.holds(document)));
            return meant ? takenBack(document, record, now).orElse(skipped) : skipped;
        } catch (UnreadableRecordException unreadableKey) {
            return skipped;
        }
    }

    private Outcome deletion(Document document, RawRecord record, long now) {
        Mapping mapping = source.mapping();
        if (!mapping.takes(document)) {
            return new Skipped(FILTERED);
        }
        if (!mapping.kind().followsDeletes()) {
            // A table of users may well be read for its deletes, by paths into "before".
            return mapping.parts().values().stream()
                                    .allMatch(part -> part.in(document).isPresent())
                            && document.isChange()
                    ? new Taken(List.of(mapping.read(document, mapping.time(document, record, now))))
                    : new Skipped(DELETE);
        }
        if (!source.followsDeletes()) {
            return new Skipped(DELETE);
        }
        return takenBack(document, record, now)
                .orElse(new Rejected(
                        "the deleted row's ids are neither in \"before\" nor in the key. Have the database log whole rows, or set "
                                + source.key("deletes") + "=ignore"));
    }

    /** It is dated by the record, since a row's time is its own. */
    private Optional<Outcome> takenBack(Document document, RawRecord record, long now) {
        Mapping mapping = source.mapping();
        return mapping.deletion(document, EventTimes.of(record, record.timestamp(), now))
                .map(own -> new Taken(List.of(deleted.deleted(
                        own, time -> mapping.deletion(document, time).orElseThrow()))));
    }

    Document decode(RawRecord record) {
        return documents.read(record);
    }
}
