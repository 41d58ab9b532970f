package foldin.stream.catalogue;

import foldin.recommend.Filter;
import foldin.recommend.ItemMetadata;
import foldin.recommend.Profile;
import foldin.recommend.Ranker;
import foldin.recommend.ScoredItem;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Finds items by their titles. Each listed item has a slot. One thread writes it, and any may search. */
public final class TitleIndex {
    private final Map<String, Integer> slots = new ConcurrentHashMap<>();
    private final List<TitleSegment> segments = new CopyOnWriteArrayList<>();

    void put(String item, ItemMetadata metadata) {
        int slot = slots.getOrDefault(item, slots.size());
        if (slot == segments.size() * TitleSegment.SLOTS) {
            segments.add(new TitleSegment());
        }
        segments.get(slot / TitleSegment.SLOTS).set(slot % TitleSegment.SLOTS, item, metadata);
        slots.put(item, slot);
    }

    /**
     * The first {@code n} of the listed items whose title holds every word, each with its popularity. An item whose id is the text
     * comes after the titles that match whole, if it is listed or has factors.
     *
     * @param unavailable whether withdrawn items are found too
     * @param ranker null while there is no model
     */
    public List<ScoredItem> find(String typed, Filter filter, boolean unavailable, @Nullable Ranker ranker, int n) {
        TitleSearch search = new TitleSearch(typed, filter, unavailable, n);
        run(search, ranker);
        return search.found();
    }

    void run(TitleSearch search, @Nullable Ranker ranker) {
        String id = search.typed();
        Integer slot = slots.get(id);
        if (slot != null || (ranker != null && ranker.items().has(id))) {
            ItemMetadata metadata = slot == null
                    ? ItemMetadata.UNLISTED
                    : segments.get(slot / TitleSegment.SLOTS)
                            .title(slot % TitleSegment.SLOTS)
                            .metadata();
            float popularity =
                    ranker == null ? 0 : ranker.scoresOf(List.of(id), 0).apply(Profile.STRANGER)[0];
            search.offer(TitleQuery.Match.ID, id, metadata, popularity);
        }
        segments.forEach(segment -> segment.search(search, ranker));
    }
}
