package foldin.stream.admin;

import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.ModelTopicIndex;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Sender;
import foldin.stream.kafka.UnavailableException;
import foldin.stream.trainer.TrainerRequests;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Adds generations from outside the trainer, which gives out their numbers and keeps them. */
public final class Publisher implements AutoCloseable {
    private static final Duration TRAINER_PATIENCE = Duration.ofSeconds(60);
    private static final int RECORDS_PER_SEND = 5000;

    private final Sender sender;
    private final TrainerRequests requests;
    private final AvroModelRecords records;
    private final ModelTopicIndex index;

    public Publisher(Connection connection, Sender sender) {
        this.sender = sender;
        requests = new TrainerRequests(sender, connection.topics());
        records = new AvroModelRecords(connection.topics(), connection.registry());
        index = ModelTopicIndex.open(connection, records);
    }

    public TrainerStatus status() {
        return index.catchUp();
    }

    /** A number that is no lower than {@code least}. */
    public long reserve(long least) {
        long offset = ask(new TrainerRequest(TrainerRequest.Kind.RESERVE, least));
        return status().runs().stream()
                .filter(run -> run.lastRequest() == offset)
                .findFirst()
                .orElseThrow()
                .generation();
    }

    public void write(Iterator<ModelRecord> unsent) {
        while (unsent.hasNext()) {
            List<ProducerRecord<byte[], byte[]>> batch = new ArrayList<>();
            while (unsent.hasNext() && batch.size() < RECORDS_PER_SEND) {
                batch.add(records.write(unsent.next()));
            }
            sender.send(batch);
        }
    }

    /** Says that a generation is whole. */
    public void finish(long number, boolean activate) {
        ask(new TrainerRequest(activate ? TrainerRequest.Kind.ADOPT : TrainerRequest.Kind.KEEP, number));
        if (!status().kept().contains(number)) {
            throw new IllegalStateException(
                    "the trainer gave up waiting for generation " + number + ". Publish again.");
        }
    }

    /** Returns the request's offset, once the trainer has taken it. */
    public long ask(TrainerRequest request) {
        long offset = requests.send(request);
        if (!Deadline.after(TRAINER_PATIENCE).await(() -> status().nextRequest() > offset)) {
            throw new UnavailableException("no trainer answered within a minute. Is the service running?");
        }
        return offset;
    }

    @Override
    public void close() {
        index.close();
    }
}
