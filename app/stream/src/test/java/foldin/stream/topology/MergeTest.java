package foldin.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Action;
import foldin.stream.event.Event;
import foldin.stream.store.Merges;
import foldin.stream.store.StateStores;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merges on one partition, where each step is over before the next event. {@code MergeRouterTest} lets them cross. */
class MergeTest {
    private TopologyHarness topology;

    @BeforeEach
    void start(@TempDir Path dir) {
        topology = new TopologyHarness(dir);
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    private long later() {
        topology.skip(Duration.ofSeconds(1));
        return topology.now();
    }

    private void play(String user, String item) {
        topology.send(new Event.Played(user, item, 1, later(), null, "view"));
    }

    private void merge(String from, String into) {
        topology.send(new Event.Merged(from, into, later()));
    }

    @Test
    void historiesAddUpOnceAndLaterEventsFollow() {
        topology.activate(1, TopologyHarness.twoTastes(), 0);
        topology.send(new Event.Rated("ann", "a1", 2, later()), new Event.Rated("visitor", "a1", 5, later()));
        play("ann", "a2");
        Event withId = new Event.Played("visitor", "a2", 1, later(), "once", "view");
        topology.send(withId);
        topology.runFor(1);
        merge("visitor", "ann");
        merge("visitor", "ann");
        merge("ann", "visitor");
        merge("visitor", "bob");
        topology.send(withId);
        play("visitor", "a3");
        topology.runFor(1);

        assertThat(topology.history("ann")).containsOnlyKeys("a1", "a2", "a3");
        assertThat(topology.history("ann").get("a1").rating()).isEqualTo(5);
        assertThat(topology.history("ann").get("a2").actions())
                .extracting(Action::count)
                .containsExactly(1.0, 1.0);
        assertThat(topology.history("visitor")).isEmpty();
        assertThat(topology.history("bob")).isEmpty();
        assertThat(topology.driver.getKeyValueStore(StateStores.USER_FACTORS).get("visitor"))
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "second", "ann", "other"})
    void erasingAnyIdLeavesNothingOfAllAndSetsThemFree(String erased) {
        List<String> ids = List.of("first", "second", "ann", "other");
        ids.forEach(id -> play(id, "of-" + id));
        long before = later();
        merge("first", "second");
        merge("second", "ann");
        merge("other", "first");
        assertThat(topology.history("ann")).hasSize(4);

        topology.send(new Event.Erased(erased, later()));
        ids.forEach(id -> topology.send(new Event.Played(id, "late", 1, before, null)));
        ids.forEach(id -> play(id, "new"));

        Merges merges = new Merges(topology.driver.getKeyValueStore(StateStores.MERGES));
        for (String id : ids) {
            assertThat(topology.history(id)).as(id).containsOnlyKeys("new");
            assertThat(topology.history(id).get("new").plays()).isOne();
            assertThat(merges.members(id)).isEmpty();
        }
    }

    @Test
    void aMergeThatAnErasureOvertookBringsNothingBack() {
        play("visitor", "a1");
        long mergedAt = later();
        topology.send(new Event.Erased("ann", later()), new Event.Merged("visitor", "ann", mergedAt));
        play("visitor", "new");

        assertThat(topology.history("ann")).isEmpty();
        assertThat(topology.history("visitor")).containsOnlyKeys("new");
    }

    @Test
    void whatTheVisitorRemovedDoesNotComeBackToTheUser() {
        Event rating = new Event.Rated("visitor", "a1", 5, later());
        topology.send(rating, new Event.Removed("visitor", "a1", later()));
        merge("visitor", "ann");
        topology.send(rating);

        assertThat(topology.history("ann")).isEmpty();
    }
}
