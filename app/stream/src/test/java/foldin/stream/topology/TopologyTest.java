package foldin.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.als.Model;
import foldin.factors.LiveEntry;
import foldin.factors.ModelEntry;
import foldin.recommend.blend.Blend;
import foldin.serde.AvroSerde;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.deadletter.DeadLetter;
import foldin.stream.event.Event;
import foldin.stream.event.Timing;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.Generation;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.history.PairKey;
import foldin.stream.history.PairState;
import foldin.stream.store.StateStores;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyTest {
    private static final Model MODEL = TopologyHarness.twoTastes();

    private TopologyHarness topology;

    @BeforeEach
    void start(@TempDir Path dir) {
        topology = new TopologyHarness(dir);
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    @Test
    void aPlaysIdIsRememberedForSevenDays() {
        Event play = new Event.Played("u", "i", 2, topology.now(), "once");
        topology.send(play, play, new Event.Played("other", "i", 2, topology.now(), "once"));
        topology.skip(Duration.ofDays(6));
        topology.send(play);
        assertThat(topology.history("u").get("i").plays()).isEqualTo(2);
        assertThat(topology.history("other").get("i").plays()).isEqualTo(2);

        topology.skip(Duration.ofDays(2));

        assertThat(topology.driver.getKeyValueStore(StateStores.PLAY_IDS).get(new PairKey("u", "once").bytes()))
                .isNull();
    }

    @Test
    void anErasureDropsLateEventsAndSparesAUserWhoseIdIsLonger() {
        long now = topology.now();
        topology.send(
                new Event.Rated("ann", "a", 5, now),
                new Event.Rated("anna", "a", 5, now),
                new Event.Erased("ann", now));
        topology.send(
                new Event.Rated("ann", "late", 5, now),
                new Event.Played("ann", "imported", 1, 0, null),
                new Event.Rated("ann", "new", 5, now + 1));

        assertThat(topology.history("ann")).containsOnlyKeys("new");
        assertThat(topology.history("anna")).containsOnlyKeys("a");
    }

    @Test
    void aBurstOfEventsCostsOneSolveAndAnActivationRepublishesEveryUser() {
        topology.activate(1, MODEL, 1000);
        IntStream.range(0, 10).forEach(item -> topology.rate("burst", "a" + item, 5));
        topology.rate("quiet", "b1", 5);
        topology.runFor(1);
        assertThat(publishedUsers()).containsExactly("burst", "quiet");

        topology.activate(2, MODEL, 1000);
        topology.runFor(2);

        assertThat(publishedUsers()).containsExactly("burst", "quiet");
    }

    @Test
    void aGenerationThatLacksAnItemDoesNotGoLive() {
        topology.activate(1, MODEL, 1);
        AvroModelRecords records = new AvroModelRecords(TopologyHarness.TOPICS, topology.registry);
        Iterator<ModelRecord> second = Generation.of(
                        2, MODEL, Blend.NONE, TrainingSummary.elsewhere(1, 1), TopologyHarness.START)
                .records();
        second.next();
        second.forEachRemaining(record -> topology.pipe(records.write(record)));

        topology.pipe(records.write(new TrainerStatus(2, 1, false, List.of(1L, 2L), 0, List.of())));

        assertThat(topology.state.models().view().live().map(Generation::number))
                .contains(1L);
        assertThat(topology.state.models().view().problem().orElseThrow()).contains("generation 2 is damaged");
    }

    @Test
    void aRetrainIsAskedForAtFirstThenAtATenthMoreOrAfterAnHourOfChange() {
        assertThat(requestsWithin(5)).isZero();
        IntStream.range(0, 100).forEach(item -> topology.rate("u", "i" + item, 3));
        assertThat(requestsWithin(5)).isOne();

        topology.activate(1, MODEL, 100);
        topology.skip(Duration.ofHours(2));
        assertThat(requestsWithin(5)).as("nothing changed").isZero();
        topology.rate("u", "i0", 4);
        assertThat(requestsWithin(5)).as("a change, and the hour is over").isOne();

        topology.activate(2, MODEL, 100);
        IntStream.range(100, 109).forEach(item -> topology.rate("u", "i" + item, 3));
        assertThat(requestsWithin(10)).as("9% more").isZero();
        topology.rate("u", "i109", 3);
        assertThat(requestsWithin(5)).as("10% more").isOne();
    }

    @Test
    void noRetrainIsAskedForDuringALoadOrABackfill() {
        for (int second = 0; second < 5; second++) {
            for (int item = 0; item < 2100; item++) {
                topology.rate("u" + second, "i" + item, 3);
            }
            assertThat(requestsWithin(1)).isZero();
        }
        topology.held.set(true);
        assertThat(requestsWithin(10)).isZero();

        topology.held.set(false);

        assertThat(requestsWithin(2)).isOne();
    }

    @Test
    void aNewItemNeedsTwoUsersAndGoesWhenOneOfThemIsErased() {
        topology.activate(1, MODEL, 1000);
        Stream.of("a1", "a2", "fresh").forEach(item -> topology.rate("first", item, 5));
        topology.runFor(2);
        assertThat(topology.state.catalogue().newItems()).isEmpty();

        Stream.of("a3", "a4", "fresh").forEach(item -> topology.rate("second", item, 5));
        topology.runFor(2);
        Factors fresh = topology.ranker().items().factors("fresh").orElseThrow();
        assertThat(MODEL.score(MODEL.foldIn(List.of(Interaction.rated("a5", 5))), fresh))
                .isGreaterThan(MODEL.score(MODEL.foldIn(List.of(Interaction.rated("b5", 5))), fresh));

        topology.send(new Event.Erased("first", topology.now()));
        topology.runFor(2);
        assertThat(topology.state.catalogue().newItems()).isEmpty();
    }

    @Test
    void thousandsOfNewItemsGetFactors() {
        topology.activate(1, MODEL, 1000);
        for (int user = 0; user < 80; user++) {
            topology.rate("fan" + user, "a1", 5);
            for (int item = 0; item < 30; item++) {
                topology.rate("fan" + user, "fresh" + (user / 2 * 30 + item), 5);
            }
        }
        topology.runFor(10);

        assertThat(topology.ranker().items().ids().filter(item -> item.startsWith("fresh")))
                .hasSize(1200);
    }

    @Test
    void anEventIsScoredBeforeItIsLearnedFrom() {
        topology.activate(1, MODEL, 1000);
        List<Interaction> first = List.of(Interaction.rated("b1", 5));
        int seen = MODEL.indexOf("b1").orElseThrow();
        String best = MODEL.itemId(MODEL.recommend(MODEL.foldIn(first), item -> item != seen, 1)
                .items()
                .get(0)
                .item());

        // A stranger's first event and a repeated one are no samples. An item that was learned first would be a miss.
        Stream.of("b1", best, best, "a1").forEach(item -> topology.rate("u", item, 5));
        topology.runFor(2);

        CatalogueRecord.Quality quality = topology.state.catalogue().quality(1).orElseThrow();
        assertThat(quality.events()).isEqualTo(2);
        assertThat(quality.hitRate().estimate()).isEqualTo(0.5);
    }

    @Test
    void aRecordTooLargeForTheDeadLettersIsCutAndMarked() {
        topology.pipe(new ProducerRecord<>(
                TopologyHarness.TOPICS.plays(),
                new byte[] {1},
                "x".repeat(3 << 20).getBytes(UTF_8)));
        topology.pipe(new ProducerRecord<>(TopologyHarness.TOPICS.plays(), new byte[] {1}, null));

        List<TestRecord<byte[], byte[]>> letters = topology.drain(TopologyHarness.TOPICS.deadLetters());

        assertThat(letters).hasSize(2);
        assertThat(letters.get(0).value().length).isLessThan(DeadLetter.LARGEST_BYTES);
        assertThat(letters.get(0).headers().lastHeader("foldin.truncated")).isNotNull();
        assertThat(letters.get(1).headers().lastHeader("foldin.cause").value())
                .asString(UTF_8)
                .isEqualTo("the record has no value");
    }

    @Test
    void aRecordOfALaterReleaseIsRefusedByName() {
        byte[] stored = PairState.SERDE.serializer().serialize("", PairState.EMPTY.rated(4, Timing.given(1)));
        stored[0]++;

        assertThatThrownBy(() -> PairState.SERDE.deserializer().deserialize("", stored))
                .hasMessageContainingAll("a history record", "version 2", "Upgrade");
    }

    @Test
    void soIsAGenerationOfALaterRelease() {
        ModelEntry entry = new ModelEntry(2, new LiveEntry(1L, 0L, false, List.of(1L), 0L, List.of()));
        String topic = TopologyHarness.TOPICS.itemFactors();
        byte[] value = new AvroSerde<>(ModelEntry.class, topology.registry)
                .serializer()
                .serialize(topic, entry);

        assertThatThrownBy(() -> topology.pipe(new ProducerRecord<>(topic, "live".getBytes(UTF_8), value)))
                .hasStackTraceContaining("version 2");
    }

    @Test
    void aGenerationThatIsNoLongerKeptLeavesTheStore() {
        Model model = topology.activate(1, TopologyHarness.twoTastes(), 0);
        topology.activate(2, model, 0);
        AvroModelRecords records = new AvroModelRecords(TopologyHarness.TOPICS, topology.registry);
        KeyValueStore<String, byte[]> store = topology.driver.getKeyValueStore(StateStores.ITEM_FACTORS);
        assertThat(store.get("1/item/a0")).isNotNull();

        topology.pipe(records.tombstone("1/item/a0"));

        assertThat(store.get("1/item/a0")).isNull();
        assertThat(store.get("2/item/a0")).isNotNull();
    }

    private List<String> publishedUsers() {
        return topology.drain(TopologyHarness.TOPICS.userFactors()).stream()
                .map(record -> new String(record.key(), UTF_8))
                .toList();
    }

    private int requestsWithin(int seconds) {
        topology.runFor(seconds);
        return topology.drain(TopologyHarness.TOPICS.trainerRequests()).size();
    }
}
