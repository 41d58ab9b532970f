package foldin.stream.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import foldin.events.Item;
import foldin.events.Play;
import foldin.events.Rating;
import foldin.events.Removal;
import foldin.recommend.action.Action;
import foldin.serde.AvroSerde;
import foldin.serde.SchemaRegistry;
import foldin.stream.kafka.RawRecord;
import foldin.stream.kafka.Topics;
import java.time.Instant;
import java.util.function.LongFunction;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** Inputs as producers send them: Avro on the four input topics. */
public final class AvroInputs {
    /** Marks what came over HTTP, and names its {@link TimeSource}. Its time is not checked again, on another clock. */
    private static final String CHECKED = "foldin.checked";

    private final Topics topics;
    private final Serde<Rating> ratings;
    private final Serde<Play> plays;
    private final Serde<Removal> removals;
    private final Serde<Item> items;

    public AvroInputs(Topics topics, SchemaRegistry registry) {
        this.topics = topics;
        ratings = new AvroSerde<>(Rating.class, registry);
        plays = new AvroSerde<>(Play.class, registry);
        removals = new AvroSerde<>(Removal.class, registry);
        items = new AvroSerde<>(Item.class, registry);
    }

    /** The record to send. It has no timestamp of its own: an old one would make Kafka expire it early. */
    public ProducerRecord<byte[], byte[]> write(Input input) {
        return write(input, null);
    }

    /** The same for an input whose time an instance has checked or set. */
    public ProducerRecord<byte[], byte[]> writeChecked(Submission submission) {
        ProducerRecord<byte[], byte[]> record = write(submission.input(), Instant.ofEpochMilli(submission.time()));
        record.headers().add(CHECKED, submission.source().name().getBytes(UTF_8));
        return record;
    }

    private ProducerRecord<byte[], byte[]> write(Input input, @Nullable Instant listedAt) {
        if (input instanceof CatalogueInput item) {
            return record(topics.items(), item.item(), items, AvroItems.write(item, listedAt));
        }
        Event event = (Event) input;
        String user = event.user();
        Instant time = Instant.ofEpochMilli(event.time());
        if (event instanceof Event.Rated rated) {
            return record(topics.ratings(), user, ratings, new Rating(user, rated.item(), rated.rating(), time));
        }
        if (event instanceof Event.Played played) {
            String type = played.type().equals(Action.PLAY) ? null : played.type();
            Play value = new Play(
                    user, played.item(), played.count(), time, played.id(), type, played.list(), played.price());
            return record(topics.plays(), user, plays, value);
        }
        return record(topics.removals(), user, removals, removal(event, time));
    }

    private static Removal removal(Event event, Instant time) {
        if (event instanceof Event.Merged merged) {
            return new Removal(merged.user(), "", time, merged.into());
        }
        if (event instanceof Event.Removed removed) {
            return new Removal(removed.user(), removed.item(), time);
        }
        return new Removal(((Event.Erased) event).user(), null, time);
    }

    private static Event event(Removal removal, long time) {
        if (removal.getInto() == null) {
            return removal.getItem() == null
                    ? new Event.Erased(removal.getUser(), time)
                    : new Event.Removed(removal.getUser(), removal.getItem(), time);
        }
        if (!"".equals(removal.getItem())) {
            throw new InvalidFieldException("item", "must be the empty text in a merge");
        }
        return new Event.Merged(removal.getUser(), removal.getInto(), time);
    }

    /**
     * Reads the value of a record.
     *
     * @throws UnreadableRecordException if it is not the topic's event
     * @throws InvalidFieldException if it is, but out of limits
     */
    public Submission read(RawRecord record, byte[] value, long now) {
        String topic = record.topic();
        Headers headers = record.headers() instanceof Headers own ? own : new RecordHeaders(record.headers());
        if (topic.equals(topics.ratings())) {
            Rating rating = ratings.deserializer().deserialize(topic, headers, value);
            return dated(
                    record,
                    rating.getTime(),
                    now,
                    time -> new Event.Rated(rating.getUser(), rating.getItem(), rating.getRating(), time));
        }
        if (topic.equals(topics.plays())) {
            Play play = plays.deserializer().deserialize(topic, headers, value);
            return dated(
                    record,
                    play.getTime(),
                    now,
                    time -> new Event.Played(
                            play.getUser(),
                            play.getItem(),
                            play.getCount(),
                            time,
                            play.getId(),
                            requireNonNullElse(play.getType(), Action.PLAY),
                            play.getList(),
                            play.getPrice()));
        }
        if (topic.equals(topics.removals())) {
            Removal removal = removals.deserializer().deserialize(topic, headers, value);
            return dated(record, removal.getTime(), now, time -> event(removal, time));
        }
        Item item = items.deserializer().deserialize(topic, headers, value);
        // Listings with no time were accepted whatever their record's timestamp, and still are.
        long clock = item.getTime() == null ? Math.max(now, record.timestamp()) : now;
        return dated(record, item.getTime(), clock, time -> AvroItems.read(item));
    }

    private static Submission dated(RawRecord record, @Nullable Instant given, long now, LongFunction<Input> input) {
        long claimed = given == null ? record.timestamp() : given.toEpochMilli();
        String checked = record.header(CHECKED);
        long time = EventTimes.of(record, claimed, checked.isEmpty() ? now : claimed);
        TimeSource source = TimeSource.GIVEN;
        if (checked.equals(TimeSource.SERVICE.name())) {
            source = TimeSource.SERVICE;
        } else if (given == null && record.firstRejected().isEmpty()) {
            source = TimeSource.RECORD;
        }
        return new Submission(input.apply(time), time, source);
    }

    private static <T> ProducerRecord<byte[], byte[]> record(String topic, String key, Serde<T> serde, T value) {
        return new ProducerRecord<>(
                topic, key.getBytes(UTF_8), serde.serializer().serialize(topic, value));
    }
}
