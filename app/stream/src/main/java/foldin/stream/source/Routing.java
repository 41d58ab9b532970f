package foldin.stream.source;

import foldin.stream.deadletter.DeadLetter;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.Event;
import foldin.stream.event.InputPlace;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.Submission;
import foldin.stream.kafka.RawRecord;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Where a source's record goes: its events straight to the re-keyed topic, its listings to the items topic, or itself to the dead letters. */
public record Routing(
        TopicSource source, Topics topics, UserPartitions partitions, AvroInputs avro, int deadLetterBytes) {
    /** For a replayed dead letter, which is out of its topic's order and so has no place. */
    public List<ProducerRecord<byte[], byte[]>> route(RawRecord record, Translator.Outcome outcome) {
        return route(record, outcome, null);
    }

    List<ProducerRecord<byte[], byte[]>> route(
            RawRecord record, Translator.Outcome outcome, @Nullable InputPlace place) {
        List<ProducerRecord<byte[], byte[]>> out = new ArrayList<>();
        if (outcome instanceof Translator.Taken taken) {
            for (Submission next : taken.inputs()) {
                out.add(
                        next.input() instanceof Event event
                                ? new RekeyedEvent(
                                                event,
                                                record.timestamp(),
                                                next.source(),
                                                place == null ? null : place.ofEvent(out.size()))
                                        .to(topics, partitions)
                                : avro.writeChecked(next));
            }
        } else if (outcome instanceof Translator.Rejected rejected) {
            out.add(DeadLetter.of(record, rejected.cause(), deadLetterBytes)
                    .fromSource(source.name())
                    .to(topics));
        }
        return out;
    }
}
