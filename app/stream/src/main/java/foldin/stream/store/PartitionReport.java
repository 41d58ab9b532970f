package foldin.stream.store;

import foldin.als.Factors;
import foldin.als.Interaction;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.InputPlace;
import foldin.stream.format.Packer;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** A record of the reports topic: what a partition of users tells the one coordinating task. */
public sealed interface PartitionReport {
    StoredFormat FORMAT = new StoredFormat("a partition's report", 1, 1);
    Serde<PartitionReport> SERDE = StoredFormat.serde(PartitionReport::pack, PartitionReport::unpack);

    /**
     * The size of one partition's histories.
     *
     * @param lastChange the offset on the re-keyed topic of the last event that changed them
     * @param marks the packed trend marks of the events since the last report. The first release passes over them
     */
    record Tally(int partition, long interactions, long lastChange, Bytes marks) implements PartitionReport {
        public Tally(int partition, long interactions, long lastChange) {
            this(partition, interactions, lastChange, Bytes.wrap(Bytes.EMPTY));
        }

        public Tally withoutMarks() {
            return new Tally(partition, interactions, lastChange);
        }
    }

    /**
     * How far a partition of users has come in one partition of an input. It is stored beside the tally, and never sent.
     *
     * @param sentAt the latest timestamp among those records
     */
    record ReadMark(InputPlace place, long sentAt) implements PartitionReport {}

    /** What a user did with items that a generation does not know, and their factors in that generation. */
    record Touches(String user, long generation, Factors factors, List<Interaction> interactions)
            implements PartitionReport {}

    /** A user took back what they did with an item, or with all of them. */
    record Withdrawal(String user, @Nullable String item) implements PartitionReport {}

    /** An entry of the trends' journal, from a backup. */
    record TrendEntry(int key, Bytes value) implements PartitionReport {}

    record Sample(CatalogueRecord.Quality quality) implements PartitionReport {}

    private static byte[] pack(PartitionReport report) {
        Packer out = FORMAT.packer();
        if (report instanceof Tally tally) {
            out.tag('t').count(tally.partition()).whole(tally.interactions()).whole(tally.lastChange());
            if (tally.marks().get().length > 0) {
                out.bytes(tally.marks().get());
            }
        } else if (report instanceof ReadMark mark) {
            out.tag('m')
                    .whole(mark.place().partition())
                    .whole(mark.place().offset())
                    .whole(mark.sentAt());
        } else if (report instanceof Touches touches) {
            out.tag('n').text(touches.user()).whole(touches.generation()).factors(touches.factors());
            out.list(
                    touches.interactions(),
                    each -> out.text(each.item()).real(each.storedRating()).real(each.plays()));
        } else if (report instanceof TrendEntry entry) {
            out.tag('j').count(entry.key()).bytes(entry.value().get());
        } else if (report instanceof Withdrawal withdrawal) {
            out.tag('w').text(withdrawal.user()).optionalText(withdrawal.item());
        } else {
            out.tag('s').bytes(CatalogueRecord.pack(((Sample) report).quality()));
        }
        return out.done();
    }

    private static PartitionReport unpack(byte[] bytes) {
        Unpacker in = FORMAT.unpacker(bytes);
        char kind = in.tag();
        return switch (kind) {
            case 't' ->
                new Tally(in.count(), in.whole(), in.whole(), Bytes.wrap(in.hasMore() ? in.bytes() : Bytes.EMPTY));
            case 'm' -> new ReadMark(new InputPlace(in.whole(), in.whole()), in.whole());
            case 'n' -> new Touches(in.text(), in.whole(), in.factors(), in.list(() -> interaction(in)));
            case 'j' -> new TrendEntry(in.count(), Bytes.wrap(in.bytes()));
            case 'w' -> new Withdrawal(in.text(), in.optionalText());
            case 's' -> new Sample((CatalogueRecord.Quality) CatalogueRecord.unpack(in.bytes()));
            default -> throw FORMAT.unknownKind(kind);
        };
    }

    private static Interaction interaction(Unpacker in) {
        String item = in.text();
        double rating = in.real();
        return new Interaction(item, Double.isNaN(rating) ? null : rating, in.real());
    }
}
