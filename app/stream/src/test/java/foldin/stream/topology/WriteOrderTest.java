package foldin.stream.topology;

import static foldin.stream.topology.TopologyHarness.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.events.Rating;
import foldin.recommend.action.Action;
import foldin.serde.AvroSerde;
import foldin.stream.deadletter.DeadLetter;
import foldin.stream.event.Event;
import foldin.stream.event.InputPlace;
import foldin.stream.event.RekeyedEvent;
import foldin.stream.event.Submission;
import foldin.stream.event.TimeSource;
import foldin.stream.kafka.RawRecord;
import foldin.stream.store.PartitionReport;
import foldin.stream.store.StateStores;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of two writes stands, whatever their clocks and the order of their arrival. */
class WriteOrderTest {
    private static final long MINUTE = 60_000;
    private static final long DAY = 24 * 60 * MINUTE;

    private TopologyHarness topology;
    private long now;

    @BeforeEach
    void start(@TempDir Path dir) {
        topology = new TopologyHarness(dir);
        now = topology.now();
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    @Test
    void whatHttpAcceptedIsNotJudgedByAnotherClock() {
        overHttp(new Event.Rated("u", "i", 4, now + 60 * MINUTE));

        assertThat(topology.history("u")).containsOnlyKeys("i");
        assertThat(topology.drain(TOPICS.deadLetters())).isEmpty();
    }

    @Test
    void aWriteWithNoTimeWinsOverAFastClock() {
        Stream.of("rated", "removed", "produced", "timed")
                .forEach(item -> topology.send(new Event.Rated("u", item, 1, now + 4 * MINUTE)));
        topology.send(new Event.Removed("u", "back", now + 4 * MINUTE));

        overHttp(new Event.Rated("u", "rated", 5, now));
        overHttp(new Event.Removed("u", "removed", now));
        overHttp(new Event.Played("u", "back", 2, now - 1, null));
        overHttp(new Event.Played("u", "back", 1, now + 1, null));
        topology.pipe(new ProducerRecord<>(TOPICS.ratings(), untimedRating("produced", 5)));
        topology.send(new Event.Rated("u", "timed", 5, now));

        assertThat(ratings()).isEqualTo(Map.of("rated", 5.0, "produced", 5.0, "timed", 1.0));
        assertThat(topology.history("u").get("back").plays())
                .as("only the play that was sent after the removal")
                .isEqualTo(1);
    }

    @Test
    void itStillWinsIfTheFastClocksTimeComesWhileItWaits() {
        topology.send(new Event.Rated("u", "i", 1, now + MINUTE));
        topology.skip(Duration.ofMinutes(2));

        overHttp(new Event.Rated("u", "i", 5, now + 1));

        assertThat(ratings()).containsEntry("i", 5.0);
    }

    @Test
    void itWinsOverWhatWasStoredBeforeTheClockWasSetBack() {
        overHttp(new Event.Rated("u", "i", 1, now + DAY));

        overHttp(new Event.Rated("u", "i", 5, now));

        assertThat(ratings()).containsEntry("i", 5.0);
    }

    @Test
    void writesWithNoTimeKeepTheirOrderWhenOneOvertakesTheOther() {
        overHttp(new Event.Removed("u", "removed", now - 1));
        overHttp(new Event.Rated("u", "removed", 5, now - 2));
        overHttp(new Event.Rated("u", "rated", 5, now - 1));
        overHttp(new Event.Removed("u", "rated", now - 2));
        topology.pipe(new ProducerRecord<>(TOPICS.ratings(), null, now - MINUTE, null, untimedRating("rated", 1)));

        assertThat(ratings()).isEqualTo(Map.of("rated", 5.0));
    }

    @Test
    void anErasureCoversWhatIsNoNewerThanTheNewestThatItDeleted() {
        topology.send(new Event.Rated("u", "fast", 1, now + 4 * MINUTE));
        overHttp(new Event.Erased("u", now));

        topology.send(new Event.Rated("u", "fast", 1, now + 4 * MINUTE), new Event.Rated("u", "late", 1, now + MINUTE));
        overHttp(new Event.Rated("u", "overtaken", 1, now - 1));
        overHttp(new Event.Rated("u", "new", 1, now + 1));

        assertThat(topology.history("u")).containsOnlyKeys("new");
        assertThat(topology.dropped("erased")).isEqualTo(3);
    }

    @Test
    void anOldErasureSparesWhatIsNewerThanClocksCanExplain() {
        long then = now - DAY;
        Event play = new Event.Played("u", "played", 2, now, "once");
        topology.send(
                new Event.Rated("u", "before", 1, then - 1),
                new Event.Rated("u", "close", 1, then + 5 * MINUTE),
                new Event.Rated("u", "played", 1, then),
                new Event.Rated("u", "today", 5, now),
                new Event.Removed("u", "removed", now),
                play);

        topology.send(new Event.Erased("u", then), play, new Event.Rated("u", "removed", 1, now - 1));

        assertThat(topology.history("u")).containsOnlyKeys("played", "today");
        assertThat(ratings()).containsOnlyKeys("today");
        assertThat(topology.history("u").get("played").plays()).isEqualTo(2);
        assertThat(topology.driver
                        .<Integer, PartitionReport>getKeyValueStore(StateStores.TALLY)
                        .get(0))
                .extracting("interactions")
                .isEqualTo(2L);
    }

    @Test
    void aDeletionOverHttpThatWasHeldUpSparesWhatCameMuchLater() {
        overHttp(new Event.Rated("u", "before", 1, now - 11 * MINUTE));
        overHttp(new Event.Rated("u", "since", 5, now));
        overHttp(new Event.Played("u", "played", 1, now, null));

        overHttp(new Event.Removed("u", "played", now - 10 * MINUTE));
        overHttp(new Event.Erased("u", now - 10 * MINUTE));

        assertThat(topology.history("u")).containsOnlyKeys("since", "played");
    }

    @Test
    void anErasureOverHttpDeletesWhatWasStoredBeforeTheClockWasSetBack() {
        overHttp(new Event.Rated("u", "i", 1, now + DAY));

        overHttp(new Event.Erased("u", now));

        assertThat(topology.history("u")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 300, 2000, 4 * MINUTE})
    void aDeletionFromAFastClockCoversTheWritesThatItOvertook(long lead) {
        topology.send(new Event.Erased("erased", now + lead), new Event.Removed("u", "i", now + lead));

        overHttp(new Event.Rated("erased", "i", 5, now - 20));
        overHttp(new Event.Rated("u", "i", 5, now - 20));

        assertThat(topology.history("erased")).isEmpty();
        assertThat(ratings()).isEmpty();
    }

    @Test
    void aRatingFromAClockThatIsSlightlyFastOutlastsTheDeletionThatItOvertook() {
        topology.send(new Event.Rated("u", "i", 5, now + 300));

        overHttp(new Event.Removed("u", "i", now - 20));

        assertThat(ratings()).containsEntry("i", 5.0);
    }

    @Test
    void anOldRemovalSparesTodaysPlays() {
        topology.send(new Event.Played("u", "i", 2, now, null), new Event.Removed("u", "i", now - DAY));

        assertThat(topology.history("u").get("i").plays()).isEqualTo(2);
    }

    @Test
    void anErasureThatComesTwiceDeletesNothingThatCameBetween() {
        Event erasure = new Event.Erased("u", now - 2);

        topology.send(erasure, new Event.Rated("u", "i", 5, now - 1), erasure);

        assertThat(topology.history("u")).containsOnlyKeys("i");
    }

    @Test
    void eachDroppedEventIsCountedUnderItsReason() {
        Event play = new Event.Played("u", "b", 1, now, "once");

        topology.send(new Event.Rated("u", "a", 5, now), new Event.Rated("u", "a", 1, now - 1), play, play, play);
        topology.send(new Event.Removed("u", "c", now));
        IntStream.range(0, 3).forEach(late -> topology.send(new Event.Played("u", "c", 1, now - late, null)));

        assertThat(Stream.of("erased", "replaced", "repeated", "removed").map(topology::dropped))
                .containsExactly(0.0, 1.0, 2.0, 3.0);
    }

    @Test
    void aReplayedLetterDoesNotUndoAnErasureThatCameAfterIt() {
        for (String user : List.of("erased", "kept")) {
            topology.send(new Event.Rated(user, "i", 5, now + 10 * MINUTE));
        }
        topology.skip(Duration.ofMinutes(1));
        // Too early: they are rejected again, and must remember the first time.
        topology.send(new Event.Erased("erased", now + 1));
        replay();
        topology.skip(Duration.ofMinutes(10));

        replay();

        assertThat(topology.history("erased")).isEmpty();
        assertThat(topology.history("kept")).containsOnlyKeys("i");
    }

    @Test
    void anInputRecordThatIsReadAgainCountsOnce() {
        Stream.of(0, 1, 0, 1, 2).forEach(offset -> rekeyed(7, offset, now + offset));
        assertThat(topology.history("u").get("i").plays()).isEqualTo(3);

        rekeyed(8, 0, now);
        assertThat(topology.history("u").get("i").plays())
                .as("of another topic")
                .isEqualTo(4);

        Stream.of(1, 2).forEach(offset -> rekeyed(7, offset, now + MINUTE));
        assertThat(topology.history("u").get("i").plays())
                .as("after the log was cut")
                .isEqualTo(6);
    }

    private void rekeyed(long partition, long offset, long sentAt) {
        Event play = new Event.Played("u", "i", 1, now, null);
        topology.pipe(new ProducerRecord<>(
                TOPICS.byUser(),
                "u".getBytes(UTF_8),
                new RekeyedEvent(play, sentAt, TimeSource.GIVEN, new InputPlace(partition, offset)).pack()));
    }

    private void replay() {
        for (TestRecord<byte[], byte[]> letter : topology.drain(TOPICS.deadLetters())) {
            RawRecord record = DeadLetter.original(
                    new RawRecord("", 0, 0, letter.timestamp(), letter.key(), letter.value(), letter.headers()));
            topology.pipe(new ProducerRecord<>(
                    record.topic(), null, record.timestamp(), record.key(), record.value(), record.headers()));
        }
    }

    private void overHttp(Event event) {
        topology.pipe(topology.inputs.writeChecked(new Submission(event, event.time(), TimeSource.SERVICE)));
    }

    private byte[] untimedRating(String item, double stars) {
        return new AvroSerde<>(Rating.class, topology.registry)
                .serializer()
                .serialize(TOPICS.ratings(), new Rating("u", item, stars, null));
    }

    private Map<String, Double> ratings() {
        Map<String, Double> ratings = new HashMap<>();
        topology.history("u").forEach((item, pair) -> ratings.compute(item, (key, none) -> pair.rating()));
        return ratings;
    }

    @Test
    void aFileCountsOnceWhetherItsPlaysCameAsOneEventOrInParts() {
        String file = Event.Played.IMPORT_PREFIX + "abc";
        topology.send(new Event.Played("u", "whole", 2, now, file));

        for (String item : List.of("whole", "parts", "parts")) {
            topology.send(
                    new Event.Played("u", item, 1, now - 1, file + "~1", "view"),
                    new Event.Played("u", item, 1, now, file, "cart"));
        }

        assertThat(topology.history("u").get("whole").actions()).containsExactly(new Action("play", 2, now));
        assertThat(topology.history("u").get("parts").actions())
                .containsExactly(new Action("cart", 1, now), new Action("view", 1, now - 1));
    }
}
