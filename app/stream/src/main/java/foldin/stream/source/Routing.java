package foldin.stream.source;

import foldin.stream.deadletter.DeadLetter;
import foldin.stream.event.InputPlace;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.TimeSource;
import foldin.stream.kafka.RawRecord;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Where a source's record goes: its event straight to the re-keyed topic, or itself to the dead letters. */
public record Routing(TopicSource source, Topics topics, UserPartitions partitions, int deadLetterBytes) {
    /** For a replayed dead letter, which is out of its topic's order and so has no place. */
    public Optional<ProducerRecord<byte[], byte[]>> route(RawRecord record, Translator.Outcome outcome) {
        return route(record, outcome, null);
    }

    /** The record to send, if any. */
    Optional<ProducerRecord<byte[], byte[]>> route(
            RawRecord record, Translator.Outcome outcome, @Nullable InputPlace place) {
        if (outcome instanceof Translator.Taken taken) {
            return Optional.of(new RekeyedEvent(taken.event(), record.timestamp(), TimeSource.GIVEN, place).to(topics, partitions));
        }
        if (outcome instanceof Translator.Rejected rejected) {
            return Optional.of(DeadLetter.of(record, rejected.cause(), deadLetterBytes)
                    .fromSource(source.name())
                    .to(topics));
        }
        return Optional.empty();
    }
}
