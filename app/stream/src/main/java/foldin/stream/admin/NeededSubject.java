package foldin.stream.admin;

import foldin.events.Impression;
import foldin.events.Item;
import foldin.events.Play;
import foldin.events.Rating;
import foldin.events.Removal;
import foldin.factors.ModelEntry;
import foldin.factors.UserFactors;
import foldin.serde.AvroSerde;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Topics;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** A schema that the registry must have, as its .avsc file has it. */
public record NeededSubject(String subject, Schema schema) {
    public static List<NeededSubject> all(Connection connection) {
        Topics topics = connection.topics();
        return List.of(
                of(connection, topics.ratings(), Rating.class),
                of(connection, topics.plays(), Play.class),
                of(connection, topics.removals(), Removal.class),
                of(connection, topics.items(), Item.class),
                of(connection, topics.impressions(), Impression.class),
                of(connection, topics.userFactors(), UserFactors.class),
                of(connection, topics.itemFactors(), ModelEntry.class));
    }

    private static NeededSubject of(Connection connection, String topic, Class<? extends SpecificRecord> type) {
        return new NeededSubject(topic + "-value", new AvroSerde<>(type, connection.registry()).schema());
    }
}
