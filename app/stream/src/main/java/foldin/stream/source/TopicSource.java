package foldin.stream.source;

import org.apache.kafka.clients.admin.OffsetSpec;

/** A topic of someone else's, and how its records become events or listings. {@link SourceSettings} makes these. */
public final class TopicSource {
    enum Format {
        AVRO,
        JSON,
        PROTOBUF
    }

    private final String name;
    private final String topic;
    private final Format format;
    private final Mapping mapping;
    private final OffsetSpec start;
    private final String subject;
    private final boolean followsDeletes;

    TopicSource(
            String name,
            String topic,
            Format format,
            Mapping mapping,
            OffsetSpec start,
            String subject,
            boolean followsDeletes) {
        this.subject = subject;
        this.followsDeletes = followsDeletes;
        this.name = name;
        this.topic = topic;
        this.format = format;
        this.mapping = mapping;
        this.start = start;
    }

    public String name() {
        return name;
    }

    public String topic() {
        return topic;
    }

    Format format() {
        return format;
    }

    String subject() {
        return subject;
    }

    boolean followsDeletes() {
        return followsDeletes && mapping.kind().followsDeletes();
    }

    Mapping mapping() {
        return mapping;
    }

    /** Where reading starts, the first time. */
    public OffsetSpec start() {
        return start;
    }

    /** A key of the configuration, in full. */
    String key(String setting) {
        return SourceSettings.PREFIX + name + "." + setting;
    }
}
