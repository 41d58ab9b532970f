package foldin.stream.ingest;

import static java.util.Objects.requireNonNull;

import foldin.serde.UnreadableRecordException;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.deadletter.DeadLetter;
import foldin.stream.deadletter.RejectionLog;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.CatalogueInput;
import foldin.stream.event.Event;
import foldin.stream.event.InputPlace;
import foldin.stream.event.InvalidFieldException;
import foldin.stream.event.ItemChange;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.Submission;
import foldin.stream.event.Timing;
import foldin.stream.kafka.RawRecord;
import foldin.stream.store.StateStores;
import io.micrometer.core.instrument.Counter;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads each input record, whatever its key and partition, and says where it goes. */
public final class InputProcessor extends ContextualProcessor<byte[], byte[], byte[], InputProcessor.Outcome> {

    public sealed interface Outcome {}

    public record Accepted(RekeyedEvent event) implements Outcome {}

    public record Listed(CatalogueRecord listing) implements Outcome {}

    public record Rejected(@Nullable Bytes value) implements Outcome {
        public byte @Nullable [] bytes() {
            return value == null ? null : value.get();
        }
    }

    private final AvroInputs inputs;
    private final Map<String, Long> inputIds;
    private final int deadLetterBytes;
    private final EventLoad load;
    private final EarlyCommits commits;
    private final RejectionLog rejections;

    /** The ids are those of {@link InputPlace#inputId}, by topic. */
    public InputProcessor(
            AvroInputs inputs,
            Map<String, Long> inputIds,
            int deadLetterBytes,
            EventLoad load,
            EarlyCommits commits,
            Counter deadLetters) {
        this.inputs = inputs;
        this.inputIds = inputIds;
        this.deadLetterBytes = deadLetterBytes;
        this.load = load;
        this.commits = commits;
        rejections = new RejectionLog(deadLetters);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context().recordMetadata().orElseThrow();
        RawRecord received = new RawRecord(
                origin.topic(),
                origin.partition(),
                origin.offset(),
                record.timestamp(),
                record.key(),
                record.value(),
                record.headers());
        long now = context().currentSystemTimeMs();
        load.sawEvent();
        if (record.value() == null) {
            reject(received, "the record has no value", now);
            return;
        }
        Outcome outcome;
        try {
            outcome = accept(received, inputs.read(received, record.value(), now), now);
        } catch (UnreadableRecordException | InvalidFieldException e) {
            reject(received, String.valueOf(e.getMessage()), now);
            return;
        }
        // From here on the Kafka timestamp is our own, so a producer's cannot upset retention.
        context().forward(new Record<>(record.key(), outcome, now));
        if (outcome instanceof Accepted && commits.take()) {
            context().commit();
        }
    }

    private Outcome accept(RawRecord received, Submission submission, long now) {
        if (submission.input() instanceof CatalogueInput item) {
            Timing timing = new Timing(submission.time(), submission.source(), received.timestamp(), now);
            CatalogueRecord.Listing listing =
                    CatalogueRecord.Listing.of(item, received.partition(), received.offset(), timing);
            return new Listed(item instanceof ItemChange change ? completed(change, listing) : listing);
        }
        InputPlace place = InputPlace.of(requireNonNull(inputIds.get(received.topic())), received);
        return new Accepted(
                new RekeyedEvent((Event) submission.input(), received.timestamp(), submission.source(), place));
    }

    private CatalogueRecord.Listing completed(ItemChange change, CatalogueRecord.Listing listing) {
        ReadOnlyKeyValueStore<String, CatalogueRecord> catalogue = context().getStateStore(StateStores.CATALOGUE);
        if (!change.fields().isEmpty() && catalogue.get(listing.key()) instanceof CatalogueRecord.Listing held) {
            change.checkAgainst(held.item().attributes());
            return listing.onTopOf(held);
        }
        return listing;
    }

    private void reject(RawRecord received, String cause, long now) {
        DeadLetter letter = DeadLetter.of(received, cause, deadLetterBytes);
        byte[] value = letter.value();
        Outcome rejected = new Rejected(value == null ? null : Bytes.wrap(value));
        context().forward(new Record<>(letter.key(), rejected, now, letter.headers()));
        rejections.add(received, cause, now);
    }
}
