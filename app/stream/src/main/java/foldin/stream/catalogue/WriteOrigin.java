package foldin.stream.catalogue;

import foldin.recommend.action.Action;
import foldin.stream.event.Moment;
import foldin.stream.event.Timing;
import foldin.stream.format.Packer;
import foldin.stream.format.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * Where on the items topic a write was read, and when it happened.
 *
 * @param timing null in what the first release wrote, which loses to any write that has one
 * @param withdrawal whether it made the item unavailable
 */
public record WriteOrigin(
        int partition, long offset, @Nullable Timing timing, boolean withdrawal) {
    /** In place of a partition, for a write that came with a backup. */
    static final int RESTORED = -2;

    WriteOrigin restored() {
        return new WriteOrigin(RESTORED, offset, timing, withdrawal);
    }

    /** Whether this one stands, whichever of the two a reader met first. Null is no write at all. */
    boolean beats(@Nullable WriteOrigin held) {
        return held == null || (cameBefore(held) ? !held.replaces(this) : replaces(held));
    }

    /** A file that is loaded at each start has no time, and must not undo a withdrawal that the first release stored. */
    boolean spares(@Nullable WriteOrigin held) {
        return held != null
                && held.timing == null
                && held.withdrawal
                && timing != null
                && timing.time() == Action.NO_TIME;
    }

    private boolean cameBefore(WriteOrigin other) {
        if (partition == other.partition) {
            return offset < other.offset;
        }
        return timing != null && other.timing != null && timing.now() < other.timing.now();
    }

    private boolean replaces(WriteOrigin earlier) {
        if (timing == null || earlier.timing == null) {
            return earlier.timing == null;
        }
        if (!earlier.withdrawal) {
            return timing.replaces(earlier.timing.moment());
        }
        // Two partitions have no order, so on a tie the withdrawal is the safer guess.
        Moment withdrawn = earlier.timing.deletion();
        return partition == earlier.partition ? timing.replaces(withdrawn) : timing.follows(withdrawn);
    }

    Packer pack(Packer out) {
        out.count(partition).whole(offset).flag(timing != null);
        if (timing != null) {
            timing.pack(out);
        }
        return out.flag(withdrawal);
    }

    static WriteOrigin unpack(Unpacker in) {
        return new WriteOrigin(in.count(), in.whole(), in.flag() ? Timing.unpack(in) : null, in.flag());
    }
}
