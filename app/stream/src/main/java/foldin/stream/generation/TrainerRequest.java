package foldin.stream.generation;

import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import org.apache.kafka.common.serialization.Serde;

/**
 * A record of the trainer's request topic.
 *
 * @param generation what it is about: see each kind
 */
public record TrainerRequest(Kind kind, long generation) {
    private static final StoredFormat FORMAT = new StoredFormat("a request to the trainer", 1, 1);
    public static final Serde<TrainerRequest> SERDE = StoredFormat.serde(TrainerRequest::pack, TrainerRequest::unpack);

    public enum Kind {
        /** From the topology, which found that the given generation, the live one, is due for a successor. */
        AUTOMATIC,
        RETRAIN,
        ACTIVATE,
        /** For a number, no lower than the given one, under which to publish a model that was trained elsewhere. */
        RESERVE,
        /** To make live such a model, now that it is written. */
        ADOPT,
        /** To keep such a model without making it live. */
        KEEP,
        /** For a retrain whose generation is kept without going live. */
        CANDIDATE,
        /** To go on keeping a generation, since a scenario names it. */
        HOLD,
        RELEASE,
        PAUSE,
        RESUME,
        /** A file is being sent, so the histories are not whole. The number names the sending, and it is said again every few seconds. */
        LOADING,
        LOADED
    }

    public static TrainerRequest of(Kind kind) {
        return new TrainerRequest(kind, TrainerStatus.NONE);
    }

    public byte[] pack() {
        return FORMAT.packer().text(kind.name()).whole(generation).done();
    }

    public static TrainerRequest unpack(byte[] bytes) {
        Unpacker in = FORMAT.unpacker(bytes);
        return new TrainerRequest(Kind.valueOf(in.text()), in.whole());
    }
}
