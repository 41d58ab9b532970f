package foldin.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.als.Model;
import foldin.recommend.action.Goals;
import foldin.stream.event.Event;
import foldin.stream.foldin.Republishing;
import foldin.stream.store.SolvedUser;
import foldin.stream.store.StateStores;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldInSweepTest {
    private static final Model MODEL = TopologyHarness.twoTastes();
    /** Three batches of the sweep. */
    private static final int USERS = 2100;

    @Test
    void everyUserIsRepublishedThoughEachSweepIsCutShortByTheNextGeneration(@TempDir Path dir) {
        try (TopologyHarness topology = new TopologyHarness(dir)) {
            topology.activate(1, MODEL, 1000);
            IntStream.range(0, USERS).forEach(user -> topology.rate("u" + user, "a1", 5));
            topology.runFor(3);
            assertThat(published(topology)).hasSize(USERS);

            Set<String> republished = new HashSet<>();
            for (int generation = 2; generation <= 6; generation++) {
                topology.activate(generation, MODEL, 1000);
                topology.skip(Duration.ofSeconds(1));
                Set<String> batch = published(topology);
                assertThat(batch.size()).isLessThan(USERS);
                republished.addAll(batch);
            }
            assertThat(republished.size()).isEqualTo(USERS);

            topology.runFor(3);
            assertThat(topology.state.ownership().isBehind(0, 6)).isFalse();
            try (var users = topology.driver
                    .<String, SolvedUser>getKeyValueStore(StateStores.USER_FACTORS)
                    .all()) {
                users.forEachRemaining(
                        user -> assertThat(user.value.generation()).isEqualTo(6));
            }
        }
    }

    @Test
    void aNewItemOutlastsARollbackThatIsUndoneBeforeItsUsersAreSolved(@TempDir Path dir) {
        try (TopologyHarness topology = new TopologyHarness(dir)) {
            topology.activate(2, MODEL, 1000);
            for (String user : List.of("u", "v")) {
                topology.rate(user, "a1", 5);
                topology.rate(user, "fresh", 5);
            }
            topology.runFor(3);
            assertThat(topology.ranker().items().has("fresh")).isTrue();

            topology.activate(1, MODEL, 1000);
            topology.skip(Duration.ofMillis(500));
            assertThat(topology.state.catalogue().newItems()).isEmpty();
            topology.activate(2, MODEL, 1000);
            topology.runFor(3);
            assertThat(topology.ranker().items().has("fresh")).isTrue();
        }
    }

    @Test
    void whatAnErasureSparesIsFoldedInAgain(@TempDir Path dir) {
        try (TopologyHarness topology = new TopologyHarness(dir)) {
            topology.activate(1, MODEL, 1000);
            long yesterday = topology.now() - Duration.ofDays(1).toMillis();
            topology.send(new Event.Rated("u", "a1", 5, yesterday), new Event.Rated("u", "b1", 5, topology.now()));
            topology.runFor(1);
            topology.send(new Event.Erased("u", yesterday));
            topology.runFor(1);
            assertThat(topology.drain(TopologyHarness.TOPICS.userFactors()))
                    .extracting(record -> record.value() != null)
                    .containsExactly(true, false, true);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "7, 1", "30, 2"})
    void aGenerationRepublishesOnlyTheActiveAndAnEventAnyone(int days, int active, @TempDir Path dir) {
        try (TopologyHarness topology = new TopologyHarness(dir, new Republishing(Duration.ofDays(days)), Goals.ANY)) {
            topology.activate(1, MODEL, 1000);
            long longAgo = topology.now() - Duration.ofDays(10).toMillis();
            topology.send(
                    new Event.Rated("recent", "a1", 5, topology.now()), new Event.Rated("away", "a1", 5, longAgo));
            topology.runFor(2);
            assertThat(published(topology)).hasSize(2);

            topology.activate(2, MODEL, 1000);
            topology.runFor(3);
            assertThat(published(topology))
                    .containsExactlyInAnyOrderElementsOf(
                            List.of("recent", "away").subList(0, active));
            assertThat(topology.state.ownership().isBehind(0, 2)).isFalse();
            topology.send(new Event.Rated("away", "b1", 5, longAgo));
            topology.runFor(2);
            assertThat(published(topology)).containsExactly("away");
        }
    }

    private static Set<String> published(TopologyHarness topology) {
        return topology.drain(TopologyHarness.TOPICS.userFactors()).stream()
                .map(record -> new String(record.key(), UTF_8))
                .collect(Collectors.toSet());
    }
}
