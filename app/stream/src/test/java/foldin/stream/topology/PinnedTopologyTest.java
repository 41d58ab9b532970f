package foldin.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Goals;
import foldin.stream.MemoryRegistry;
import foldin.stream.coordinator.RetrainPolicy;
import foldin.stream.deadletter.DeadLetter;
import foldin.stream.foldin.FoldInBudget;
import foldin.stream.foldin.Republishing;
import foldin.stream.ingest.EarlyCommits;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.store.InstanceState;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PinnedTopologyTest {
    private static final Path PINNED = Path.of("src/test/resources/topology.txt");

    @Test
    void theTopologyKeepsItsNodesStoresTopicsAndOrder() throws IOException {
        RecommenderTopology topology = new RecommenderTopology(
                new Topics(Topics.DEFAULT_PREFIX),
                new UserPartitions(1),
                new MemoryRegistry(),
                new InstanceState(),
                new RetrainPolicy(Optional.empty(), () -> false),
                Goals.ANY,
                new FoldInBudget(Duration.ofSeconds(1), () -> 0),
                Republishing.ALL,
                Map.of(),
                Runnable::run,
                TopologyHarness.AT_ONCE,
                new EarlyCommits(false),
                DeadLetter.LARGEST_BYTES);
        String described = topology.build(new SimpleMeterRegistry()).describe().toString();
        Path current = Files.writeString(Path.of("target", "topology.txt"), described);

        assertThat(Files.readAllLines(current))
                .as(
                        "Running systems name their topics and state folders after the topology. If every source topic,"
                                + " every store and its sub-topology's number stay, copy %s to %s",
                        current, PINNED)
                .containsExactlyElementsOf(Files.readAllLines(PINNED));
    }
}
