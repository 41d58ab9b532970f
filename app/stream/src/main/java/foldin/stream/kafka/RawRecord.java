package foldin.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** A record as its producer sent it, and where it lies. */
@SuppressWarnings("ArrayRecordComponent") // It is passed along, and never compared.
public record RawRecord(
        String topic,
        int partition,
        long offset,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Iterable<Header> headers) {
    /** A replayed dead letter has this header, with the time of its first rejection. */
    public static final String FIRST_REJECTED = "foldin.first-rejected";

    /** A header's last value as text, or "" if there is none. */
    public String header(String name) {
        byte[] found = headerBytes(name);
        return found == null ? "" : new String(found, UTF_8);
    }

    public byte @Nullable [] headerBytes(String name) {
        byte[] found = null;
        for (Header header : headers) {
            if (header.key().equals(name) && header.value() != null) {
                found = header.value();
            }
        }
        return found;
    }

    /** A header that holds a whole number from 0 up. */
    public OptionalLong number(String name) {
        String text = header(name);
        return !text.isEmpty() && text.matches("[0-9]{1,18}")
                ? OptionalLong.of(Long.parseLong(text))
                : OptionalLong.empty();
    }

    public OptionalLong firstRejected() {
        return number(FIRST_REJECTED);
    }

    /** A record without a timestamp gets {@code now}. */
    public static RawRecord of(ConsumerRecord<byte[], byte[]> record, long now) {
        return new RawRecord(
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp() < 0 ? now : record.timestamp(),
                record.key(),
                record.value(),
                record.headers());
    }
}
