package foldin.stream.topology;

import foldin.stream.ingest.EarlyCommits;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;

/** Kafka Streams' usual clients, whose consumers poll at a {@link PollPace}, and tell {@link EarlyCommits} how long they wait. */
public final class PacedClients extends DefaultKafkaClientSupplier {
    private final EarlyCommits commits;

    public PacedClients(EarlyCommits commits) {
        this.commits = commits;
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
        return new Paced(settings);
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
        return new Paced(settings);
    }

    private final class Paced extends KafkaConsumer<byte[], byte[]> {
        private final PollPace pace = new PollPace(System::nanoTime);

        Paced(Map<String, Object> settings) {
            super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            ConsumerRecords<byte[], byte[]> records = super.poll(pace.timeout(timeout));
            commits.waited(pace.returned(!records.isEmpty()));
            return records;
        }
    }
}
