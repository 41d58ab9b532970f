package foldin.stream.impression;

import foldin.recommend.experiment.VariantTotals;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.event.Assignment;
import foldin.stream.event.RecordedList;
import foldin.stream.format.StoredFormat;
import foldin.stream.history.PairKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads one partition's store of impressions. A user has a {@link PairKey} for each list's id, and their {@link UserCredits} under
 * the one with no id. The variants' totals stand under the user with no id.
 */
public record StoredImpressions(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
    private static final StoredFormat FORMAT = new StoredFormat("a recorded list", 1, 1);

    static byte[] pack(RecordedList list) {
        return list.pack(FORMAT.packer()).done();
    }

    static RecordedList unpack(byte[] bytes) {
        return RecordedList.unpack(FORMAT.unpacker(bytes));
    }

    public static Bytes totalsKey(long experiment, String variant) {
        return new PairKey("", experiment + "/" + variant).bytes();
    }

    /** The oldest first. */
    public List<RecordedList> lists(String user) {
        List<RecordedList> lists = new ArrayList<>();
        Bytes credits = PairKey.prefix(user);
        PairKey.scan(store, user, (key, value) -> {
            if (!key.equals(credits)) {
                lists.add(unpack(value));
            }
        });
        lists.sort(Comparator.comparingLong(RecordedList::time));
        return lists;
    }

    @Nullable
    RecordedList list(String user, String id) {
        byte[] stored = store.get(new PairKey(user, id).bytes());
        return stored == null ? null : unpack(stored);
    }

    public UserCredits credits(String user) {
        byte[] stored = store.get(PairKey.prefix(user));
        return stored == null ? UserCredits.NONE : UserCredits.unpack(stored);
    }

    VariantTotals totals(Assignment assignment) {
        byte[] stored = store.get(totalsKey(assignment.experiment(), assignment.variant()));
        return stored == null
                ? VariantTotals.NONE
                : ((CatalogueRecord.Totals) CatalogueRecord.unpack(stored)).counted();
    }

    List<CatalogueRecord.Totals> allTotals() {
        List<CatalogueRecord.Totals> all = new ArrayList<>();
        PairKey.scan(store, "", (key, value) -> all.add((CatalogueRecord.Totals) CatalogueRecord.unpack(value)));
        return all;
    }
}
