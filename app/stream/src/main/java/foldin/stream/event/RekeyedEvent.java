package foldin.stream.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import foldin.als.Interaction;
import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import foldin.stream.format.Packer;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import foldin.stream.kafka.Topics;
import foldin.stream.kafka.UserPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A record of the re-keyed topic.
 *
 * @param sentAt the timestamp of the input record
 * @param place null for a replayed dead letter of a source, and in what the first release wrote
 * @param relay null unless it comes from a merged id, or is a step of a merge
 */
public record RekeyedEvent(
        Event event,
        long sentAt,
        TimeSource source,
        @Nullable InputPlace place,
        @Nullable Relay relay) {
    private static final StoredFormat FORMAT = new StoredFormat("a re-keyed event", 1, 1);
    private static final long NO_OFFSET = -1;
    private static final Relay NO_RELAY = new Relay(-1, "", "");

    public static final Serde<RekeyedEvent> SERDE = StoredFormat.serde(RekeyedEvent::pack, RekeyedEvent::unpack);

    public RekeyedEvent(Event event, long sentAt, TimeSource source, @Nullable InputPlace place) {
        this(event, sentAt, source, place, null);
    }

    /** What the topology sends on because of it. */
    public RekeyedEvent causing(Event next, Relay way) {
        return new RekeyedEvent(next, sentAt, source, null, way);
    }

    public byte[] pack() {
        Packer out = FORMAT.packer().whole(sentAt).text(event.user()).whole(event.time());
        if (event instanceof Event.Rated rated) {
            out.tag('r').text(rated.item()).real(rated.rating());
        } else if (event instanceof Event.Played played) {
            out.tag('p').text(played.item()).real(played.count()).optionalText(played.id());
        } else if (event instanceof Event.Removed removed) {
            out.tag('d').text(removed.item());
        } else if (event instanceof Event.Erased) {
            out.tag('e');
        } else if (event instanceof Event.Restored restored) {
            out.tag('b')
                    .text(restored.store())
                    .text(restored.name())
                    .bytes(restored.value().get());
        } else if (event instanceof Event.Shown shown) {
            shown.list().pack(out.tag('s')).list(shown.explored(), out::text).flag(shown.moved());
        } else {
            packMerge(out);
        }
        String type = event instanceof Event.Played played ? played.type() : Action.PLAY;
        Event.Played attributed =
                event instanceof Event.Played played && (played.list() != null || played.price() != null)
                        ? played
                        : null;
        boolean more = relay != null || attributed != null;
        if (place != null || more || !type.equals(Action.PLAY)) {
            source.pack(out);
            out.whole(place == null ? 0 : place.partition()).whole(place == null ? NO_OFFSET : place.offset());
        }
        if (more || !type.equals(Action.PLAY)) {
            out.text(type);
        }
        if (more) {
            Relay way = requireNonNullElse(relay, NO_RELAY);
            out.count(way.hops()).text(way.smallest()).text(way.next());
        }
        if (attributed != null) {
            out.optionalText(attributed.list()).real(requireNonNullElse(attributed.price(), Double.NaN));
        }
        return out.done();
    }

    private void packMerge(Packer out) {
        if (event instanceof Event.Merged merged) {
            out.tag('m').text(merged.into());
        } else if (event instanceof Event.Joined joined) {
            out.tag('j').text(joined.member()).whole(joined.mergedAt());
        } else if (event instanceof Event.Credited credited) {
            out.tag('c').bytes(credited.credits().get());
        } else if (event instanceof Event.Released released) {
            out.tag('x').whole(released.mergedAt());
        } else {
            Activity activity = ((Event.Moved) event).activity();
            Double rating = activity.interaction().rating();
            out.tag('v')
                    .text(activity.item())
                    .real(rating == null ? Double.NaN : rating)
                    .real(activity.interaction().plays())
                    .whole(activity.ratedAt())
                    .actions(activity.actions());
        }
    }

    private static Activity activity(Unpacker in) {
        String item = in.text();
        double rating = in.real();
        return new Activity(
                new Interaction(item, Double.isNaN(rating) ? null : (Double) rating, in.real()),
                in.whole(),
                in.actions());
    }

    /** For a writer outside the topology. Its Kafka timestamp is our own, so that no event's can upset retention. */
    public ProducerRecord<byte[], byte[]> to(Topics topics, UserPartitions partitions) {
        return new ProducerRecord<>(
                topics.byUser(), partitions.of(event.user()), event.user().getBytes(UTF_8), pack());
    }

    public Timing timing(long now) {
        return new Timing(event.time(), source, sentAt, now);
    }

    private static RekeyedEvent unpack(byte[] bytes) {
        Unpacker in = FORMAT.unpacker(bytes);
        long sentAt = in.whole();
        String user = in.text();
        long time = in.whole();
        char kind = in.tag();
        Event event = switch (kind) {
            case 'r' -> new Event.Rated(user, in.text(), in.real(), time);
            case 'p' -> new Event.Played(user, in.text(), in.real(), time, in.optionalText());
            case 'd' -> new Event.Removed(user, in.text(), time);
            case 'e' -> new Event.Erased(user, time);
            case 'm' -> new Event.Merged(user, in.text(), time);
            case 'v' -> new Event.Moved(user, activity(in), time);
            case 'j' -> new Event.Joined(user, in.text(), in.whole(), time);
            case 'x' -> new Event.Released(user, in.whole(), time);
            case 'b' -> new Event.Restored(user, in.text(), in.text(), Bytes.wrap(in.bytes()));
            case 's' -> new Event.Shown(user, RecordedList.unpack(in), in.list(in::text), in.flag());
            case 'c' -> new Event.Credited(user, Bytes.wrap(in.bytes()), time);
            default -> throw FORMAT.unknownKind(kind);
        };
        if (!in.hasMore()) {
            return new RekeyedEvent(event, sentAt, TimeSource.GIVEN, null);
        }
        TimeSource source = TimeSource.unpack(in);
        InputPlace place = new InputPlace(in.whole(), in.whole());
        String type = in.hasMore() ? in.text() : Action.PLAY;
        Relay way = in.hasMore() ? new Relay(in.count(), in.text(), in.text()) : NO_RELAY;
        if (event instanceof Event.Played played) {
            String list = in.hasMore() ? in.optionalText() : null;
            double price = in.hasMore() ? in.real() : Double.NaN;
            event = new Event.Played(
                    user,
                    played.item(),
                    played.count(),
                    time,
                    played.id(),
                    type,
                    list,
                    Double.isNaN(price) ? null : (Double) price);
        }
        return new RekeyedEvent(
                event, sentAt, source, place.offset() == NO_OFFSET ? null : place, way.equals(NO_RELAY) ? null : way);
    }
}
