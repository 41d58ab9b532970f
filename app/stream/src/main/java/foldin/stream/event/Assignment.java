package foldin.stream.event;

import foldin.stream.format.Packer;
import foldin.stream.format.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * The variant that one id was given in an experiment.
 *
 * @param unit stands for the id. An id that has been merged stays a unit of its own, since it was drawn by itself
 */
public record Assignment(long experiment, String variant, long unit) {
    public static Packer pack(Packer out, @Nullable Assignment given) {
        return given == null
                ? out.flag(false)
                : out.flag(true).whole(given.experiment).text(given.variant).whole(given.unit);
    }

    public static @Nullable Assignment unpack(Unpacker in) {
        return in.flag() ? new Assignment(in.whole(), in.text(), in.whole()) : null;
    }
}
