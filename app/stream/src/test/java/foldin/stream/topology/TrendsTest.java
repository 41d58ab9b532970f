package foldin.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Action;
import foldin.recommend.trend.TrendMark;
import foldin.recommend.trend.Trends;
import foldin.stream.event.Event;
import foldin.stream.format.Packer;
import foldin.stream.format.TrendBytes;
import foldin.stream.store.StateStores;
import foldin.stream.store.TrendJournal;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrendsTest {
    private TopologyHarness topology;

    @BeforeEach
    void start(@TempDir Path dir) {
        topology = new TopologyHarness(dir);
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    private Trends trends() {
        return topology.state.catalogue().trends();
    }

    private List<String> rising() {
        return trends().rising(TrendMark.ANY).map(Trends.Count::item).toList();
    }

    /** Their marks fill several reports. */
    @Test
    void aRushShowsInSecondsAndCountsEachUserOnce() {
        for (int event = 0; event < 300; event++) {
            topology.send(new Event.Played("u" + event % 100, "hit", 1, topology.now() - event, null, "view"));
        }
        topology.runFor(4);

        assertThat(rising()).containsExactly("hit");
        assertThat(trends().counts()).hasSize(2).allMatch(count -> Math.round(count.users()[0]) == 99);
    }

    @Test
    void anIdleSystemPublishesNothingAndAGenerationTakesTheSnapshot() {
        List.of("a", "b").forEach(user -> topology.rate(user, "hit", 5));
        topology.runFor(4);
        Trends first = trends();
        topology.runFor(30);
        topology.activate(1, TopologyHarness.twoTastes(), 2);

        assertThat(trends()).isSameAs(first);
        assertThat(topology.ranker().items().trends().number()).isPositive().isEqualTo(first.number());
    }

    @Test
    void aRemovalAndAnErasureTakeTheirUsersBack() {
        List.of("a", "b", "c").forEach(user -> topology.rate(user, "hit", 5));
        topology.runFor(1);
        topology.send(new Event.Removed("a", "hit", topology.now()));
        topology.runFor(4);
        assertThat(rising()).containsExactly("hit");

        topology.send(new Event.Erased("b", topology.now()));
        topology.runFor(4);
        assertThat(rising()).isEmpty();
    }

    @Test
    void theJournalIsBoundedAndGivesTheSameCountsAfterARestart() {
        KeyValueStore<Integer, byte[]> store = topology.driver.getKeyValueStore(StateStores.TRENDS);
        TrendJournal journal = new TrendJournal(store);
        Random random = new Random(1);
        IntStream.range(0, 5000)
                .mapToObj(at -> new TrendMark("i" + random.nextInt(600), "", Action.NO_TIME, topology.now() + at))
                .forEach(mark -> journal.add(TrendBytes.pack(new Packer(), mark).done()));

        assertThat(store.get(1000)).isNull();
        assertThat(journal.snapshot().counts()).hasSizeGreaterThan(500);
        assertThat(new TrendJournal(store).snapshot())
                .usingRecursiveComparison()
                .isEqualTo(journal.snapshot());
    }
}
