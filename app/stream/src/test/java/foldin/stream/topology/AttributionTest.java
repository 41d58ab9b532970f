package foldin.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.recommend.action.Goals;
import foldin.recommend.experiment.Experiment;
import foldin.recommend.experiment.VariantTotals;
import foldin.recommend.trend.TrendMark;
import foldin.recommend.trend.Trends;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.catalogue.ExperimentResults;
import foldin.stream.event.Assignment;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Event;
import foldin.stream.event.RecordedList;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.TimeSource;
import foldin.stream.foldin.Republishing;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.history.PairKey;
import foldin.stream.impression.StoredImpressions;
import foldin.stream.kafka.UserPartitions;
import foldin.stream.store.StateStores;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttributionTest {
    private static final Experiment.Variant A = new Experiment.Variant("a", 0.5, "{}");
    private static final Experiment.Variant B = new Experiment.Variant("b", 0.5, "{}");
    private static final CatalogueRecord.Scenario HOME =
            CatalogueRecord.Scenario.replacing(null, "home", "{}", List.of(A, B), List.of(), 0);

    private TopologyHarness topology;

    @BeforeEach
    void start(@TempDir Path dir) {
        topology = new TopologyHarness(dir);
        save(HOME);
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    private void save(CatalogueRecord.Scenario scenario) {
        topology.pipe(new ProducerRecord<>(
                TopologyHarness.TOPICS.catalogue(), scenario.key().getBytes(UTF_8), CatalogueRecord.pack(scenario)));
    }

    private long later() {
        topology.skip(Duration.ofSeconds(1));
        return topology.now();
    }

    private Event shown(String user, String id, Experiment.Variant variant, String... items) {
        Assignment given = new Assignment(HOME.current().id(), variant.name(), Experiment.hash(user));
        return new Event.Shown(
                user,
                new RecordedList(
                        id,
                        later(),
                        List.of(items),
                        null,
                        given,
                        Duration.ofHours(1).toMillis()),
                List.of(),
                false);
    }

    private Event report(String user, String id, String... items) {
        return new Event.Shown(user, RecordedList.report(id, later(), List.of(items)), List.of(), false);
    }

    private Event did(String user, String type, String item, String list, Double price) {
        return new Event.Played(user, item, 2, later(), "id" + topology.now(), type, list, price);
    }

    private void send(Event... events) {
        for (Event event : events) {
            if (event instanceof Event.Shown) {
                topology.pipe(new RekeyedEvent(event, event.time(), TimeSource.SERVICE, null)
                        .to(TopologyHarness.TOPICS, new UserPartitions(1)));
            } else {
                topology.send(event);
            }
        }
    }

    /** Users, lists, conversions, revenue and the counts by type, for each variant. */
    private List<String> results() {
        topology.runFor(2);
        return ExperimentResults.of(HOME, 0, VariantTotals.GOAL, topology.state.catalogue()).variants().stream()
                .map(each -> "%d %d %d %.0f".formatted(each.users(), each.lists(), each.conversions(), each.revenue())
                        + each.actions().entrySet().stream()
                                .map(type -> " %s=%.0f"
                                        .formatted(
                                                type.getKey(), type.getValue().count()))
                                .collect(Collectors.joining()))
                .toList();
    }

    private StoredImpressions stored() {
        return new StoredImpressions(topology.driver.getKeyValueStore(StateStores.IMPRESSIONS));
    }

    @Test
    void theServicesGoalCountsThoughTheLiveModelHasNone(@TempDir Path dir) {
        topology.close();
        topology = new TopologyHarness(dir, Republishing.ALL, new Goals(Set.of("purchase"), Set.of()));
        save(HOME);
        topology.activate(1, TopologyHarness.twoTastes(), 1000);
        send(shown("u", "first", A, "x"), did("u", "view", "x", null, null));

        assertThat(results()).first().isEqualTo("1 1 0 0 view=2");
    }

    @Test
    void theResultsAreTheSameInAnyOrderOfArrivalAndWithRepeats() {
        topology.send(
                new CatalogueItem("x", "X", List.of(), true, null, CatalogueItem.attributesOf(Map.of("price", 7))));
        Random random = new Random(1);
        for (int round = 1; round <= 25; round++) {
            String user = "u" + round;
            List<Event> events = new ArrayList<>(List.of(
                    did(user, "early", "x", null, null),
                    shown(user, "first", A, "x", "y", "z"),
                    shown(user, "second", B, "x", "y"),
                    report(user, "second", "x"),
                    did(user, "view", "x", null, null),
                    did(user, "purchase", "x", null, null),
                    did(user, "cart", "y", null, null),
                    did(user, "purchase", "x", "first", 10.0),
                    did(user, "elsewhere", "x", "unrecorded", null),
                    did(user, "unshown", "w", null, null)));
            events.addAll(List.copyOf(events));
            Collections.shuffle(events, random);
            send(events.toArray(Event[]::new));

            assertThat(results())
                    .containsExactly(
                            "%d %<d %<d %d cart=%d purchase=%<d".formatted(round, 20 * round, 2 * round),
                            "%d %<d %<d %d purchase=%d view=%<d".formatted(round, 14 * round, 2 * round));
        }
    }

    @Test
    void anActionAfterTheWindowBelongsToNoList() {
        send(shown("ann", "l", A, "x"));
        topology.skip(Duration.ofHours(1));
        send(did("ann", "view", "x", null, null), did("ann", "view", "x", "l", null));

        assertThat(results()).containsExactly("1 1 0 0", "0 0 0 0");
    }

    @Test
    void listsFollowAMergeAndGoWithAnErasure() {
        Event late = shown("visitor", "late", A, "z");
        send(
                shown("visitor", "l", A, "x", "y"),
                did("visitor", "view", "x", null, null),
                did("ann", "purchase", "y", null, 5.0));
        send(new Event.Merged("visitor", "ann", later()), late, did("visitor", "cart", "z", null, null));

        assertThat(results()).containsExactly("1 2 1 10 cart=2 purchase=2 view=2", "0 0 0 0");
        assertThat(stored().lists("ann")).extracting(RecordedList::id).containsExactly("late", "l");
        assertThat(stored().lists("visitor")).isEmpty();

        Event overtaken = shown("ann", "overtaken", B, "x");
        send(new Event.Erased("ann", later()), overtaken);

        assertThat(results()).containsExactly("1 2 1 10 cart=2 purchase=2 view=2", "0 0 0 0");
        assertThat(keys()).containsOnly("");
    }

    private List<String> keys() {
        List<String> users = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = stored().store().all()) {
            all.forEachRemaining(entry -> users.add(PairKey.of(entry.key).user()));
        }
        return users;
    }

    @Test
    void listsAreBoundedAndExpireButAUserCountsOnceWhileTheExperimentRuns() {
        IntStream.range(0, 300).forEach(list -> send(shown("bot", "l" + list, A, "x")));
        assertThat(stored().lists("bot"))
                .hasSizeBetween(200, 250)
                .last()
                .extracting(RecordedList::id)
                .isEqualTo("l299");

        topology.skip(RecordedList.LIFE.plusMinutes(1));
        assertThat(stored().lists("bot")).isEmpty();
        send(shown("bot", "back", A, "x"));
        assertThat(results()).containsExactly("1 301 0 0", "0 0 0 0");

        topology.pipe(new ProducerRecord<>(
                TopologyHarness.TOPICS.catalogue(), HOME.key().getBytes(UTF_8), null));
        topology.skip(RecordedList.LIFE.plusMinutes(1));
        topology.skip(Duration.ofMinutes(1));
        assertThat(keys()).isEmpty();
        assertThat(results()).containsOnly("0 0 0 0");
    }

    @Test
    void exploredPlacesReachTheSnapshotOnceAndAskForNoRetrain() {
        Event.Shown one = (Event.Shown) shown("ann", "l", A, "x");
        Stream.of("ann", "ann", "bob", "cy")
                .forEach(user -> send(new Event.Shown(user, one.list(), List.of("x"), false)));
        topology.runFor(10);

        assertThat(topology.state.catalogue().trends().of(TrendMark.EXPLORED))
                .singleElement()
                .extracting(Trends.Count::all)
                .isEqualTo(3.0);
        assertThat(topology.drain(TopologyHarness.TOPICS.trainerRequests())).isEmpty();
    }

    @Test
    void aNamedGenerationIsHeldAndReleasedOnceNothingNamesIt() {
        topology.activate(1, TopologyHarness.twoTastes(), 0);
        save(CatalogueRecord.Scenario.replacing(HOME, "home", "{}", List.of(A), List.of(1L), 1));
        topology.skip(Duration.ofMinutes(1));
        assertThat(requests()).containsExactly(new TrainerRequest(TrainerRequest.Kind.HOLD, 1));

        TrainerStatus held = topology.state
                .models()
                .view()
                .status()
                .take(new TrainerRequest(TrainerRequest.Kind.HOLD, 1), 0, Instant.EPOCH);
        topology.pipe(new AvroModelRecords(TopologyHarness.TOPICS, topology.registry).write(held));
        save(HOME);
        topology.skip(Duration.ofMinutes(1));
        assertThat(requests()).isEmpty();
        topology.skip(Duration.ofMinutes(1));
        assertThat(requests()).containsExactly(new TrainerRequest(TrainerRequest.Kind.RELEASE, 1));
    }

    private List<TrainerRequest> requests() {
        return topology.drain(TopologyHarness.TOPICS.trainerRequests()).stream()
                .map(record -> TrainerRequest.unpack(record.value()))
                .toList();
    }

    @Test
    void liveQualityIsKeptByTheHourForAWeek() {
        topology.activate(1, TopologyHarness.twoTastes(), 0);
        topology.rate("ann", "a1", 5);
        for (String item : List.of("a2", "a3")) {
            topology.rate("ann", item, 5);
            topology.runFor(2);
            topology.skip(Duration.ofHours(1));
        }
        assertThat(topology.state.catalogue().qualityHours())
                .extracting(hour -> hour.sums().trendingEvents())
                .containsExactly(1L, 1L);

        topology.skip(Duration.ofDays(7));
        assertThat(topology.state.catalogue().qualityHours()).isEmpty();
        assertThat(new CatalogueRecord.Quality(1, 1000, 50, 20, 0, 0, 1000, 100).isBehind())
                .isTrue();
        assertThat(new CatalogueRecord.Quality(1, 100, 5, 2, 0, 0, 100, 10).isBehind())
                .isFalse();
    }
}
