package foldin.stream.trainer;

import static java.util.Objects.requireNonNull;

import foldin.stream.generation.TrainerRequest;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.PartitionReader;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Follows the {@link LoadNotice}s on the topic of requests, for one retrain. */
final class Loads {
    private final Connection connection;
    private final TopicPartition partition;
    private final Map<Long, Deadline> open = new HashMap<>();
    private long next;

    Loads(Connection connection, Instant now) {
        this.connection = connection;
        partition = new TopicPartition(connection.topics().trainerRequests(), 0);
        long end = connection.end(partition);
        long recent = requireNonNull(connection
                .offsets(
                        List.of(partition),
                        OffsetSpec.forTimestamp(now.minus(LoadNotice.LIFE).toEpochMilli()))
                .get(partition));
        next = recent < 0 ? end : recent;
    }

    /** Whether a file is being sent, or has been since the last call. */
    boolean wereUnderWay() {
        AtomicBoolean heard = new AtomicBoolean();
        long end = connection.end(partition);
        if (next < end) {
            try (PartitionReader reader = new PartitionReader(connection, partition, next)) {
                reader.forEachTo(end, record -> heard.compareAndSet(false, take(record)));
            }
            next = end;
        }
        open.values().removeIf(Deadline::passed);
        return heard.get() || !open.isEmpty();
    }

    /** Says whether it is a notice. The session warns of a request that cannot be read. */
    private boolean take(ConsumerRecord<byte[], byte[]> record) {
        TrainerRequest request;
        try {
            request = TrainerRequest.unpack(record.value());
        } catch (RuntimeException e) {
            return false;
        }
        if (request.kind() == TrainerRequest.Kind.LOADING) {
            open.put(request.generation(), Deadline.after(LoadNotice.LIFE));
            return true;
        }
        return request.kind() == TrainerRequest.Kind.LOADED && open.remove(request.generation()) != null;
    }

    void awaitEnd(Runnable whileWaiting) {
        while (wereUnderWay()) {
            if (!open.isEmpty()) {
                whileWaiting.run();
                Deadline.pause(Duration.ofMillis(500));
            }
        }
    }
}
