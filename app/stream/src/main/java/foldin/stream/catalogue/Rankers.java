package foldin.stream.catalogue;

import foldin.recommend.ItemIndex;
import foldin.recommend.ItemMetadata;
import foldin.recommend.Ranker;
import foldin.recommend.trend.Trends;
import foldin.stream.generation.Generation;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rankers of the live generation and of those that scenarios name, kept in step with the catalogue. */
final class Rankers {
    private final Map<String, ItemMetadata> listed;
    private final Collection<CatalogueRecord.NewItem> newItems;
    private final Map<Long, Indexed> byNumber = new ConcurrentHashMap<>();
    private final Map<String, Long> listedAt = new ConcurrentHashMap<>();
    private volatile Trends trends = Trends.NONE;
    private volatile long live;

    /** The items that have been listed since the index of the next generation was begun. */
    private @Nullable Set<String> listedMeanwhile;

    /** It is {@code outdated} once the new items have changed. */
    record Indexed(Generation generation, Ranker ranker, boolean outdated) {}

    /** Takes views that follow the catalogue. */
    Rankers(Map<String, ItemMetadata> listed, Collection<CatalogueRecord.NewItem> newItems) {
        this.listed = listed;
        this.newItems = newItems;
    }

    Trends trends() {
        return trends;
    }

    /** Nothing waits while the index is built. */
    void add(Generation generation, boolean asLive) {
        Set<String> meanwhile = new HashSet<>();
        synchronized (this) {
            listedMeanwhile = meanwhile;
        }
        ItemIndex trained = new ItemIndex(
                generation.model(),
                generation.blend(),
                item -> listed.getOrDefault(item, ItemMetadata.UNLISTED),
                listed.keySet().stream()
                        .filter(item -> generation.model().indexOf(item).isEmpty())
                        .map(item -> Map.entry(item, listedAt.getOrDefault(item, Long.MAX_VALUE)))
                        .sorted(Map.Entry.<String, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .map(Map.Entry::getKey)
                        .toList());
        synchronized (this) {
            listedMeanwhile = null;
            meanwhile.forEach(trained::refresh);
            byNumber.put(generation.number(), withNewItems(generation, trained.withTrends(trends)));
            live = asLive ? generation.number() : live;
        }
    }

    /** The live one stays too. */
    synchronized void keepOnly(Set<Long> numbers) {
        byNumber.keySet().removeIf(number -> number != live && !numbers.contains(number));
    }

    @Nullable
    Indexed live() {
        Indexed current = of(live);
        if (current != null) {
            return current;
        }
        // There is none, or it has just been replaced.
        synchronized (this) {
            return of(live);
        }
    }

    @Nullable
    Indexed of(long number) {
        Indexed current = byNumber.get(number);
        if (current == null || !current.outdated()) {
            return current;
        }
        synchronized (this) {
            return byNumber.computeIfPresent(
                    number,
                    (same, held) -> held.outdated()
                            ? withNewItems(held.generation(), held.ranker().items())
                            : held);
        }
    }

    private Indexed withNewItems(Generation generation, ItemIndex trained) {
        Ranker ranker = new Ranker(trained.withNewItems(newItems.stream()
                .filter(item -> item.generation() == generation.number())
                .collect(Collectors.toMap(CatalogueRecord.NewItem::item, CatalogueRecord.NewItem::factors))));
        return new Indexed(generation, ranker, false);
    }

    synchronized void listingChanged(String item, long since) {
        listedAt.put(item, since);
        boolean cold = false;
        for (Indexed each : byNumber.values()) {
            cold |= each.ranker().items().refresh(item);
        }
        if (cold) {
            newItemsChanged();
        }
        if (listedMeanwhile != null) {
            listedMeanwhile.add(item);
        }
    }

    synchronized void newItemsChanged() {
        byNumber.replaceAll((number, held) -> new Indexed(held.generation(), held.ranker(), true));
    }

    synchronized void follow(Trends next) {
        byNumber.replaceAll((number, held) ->
                new Indexed(held.generation(), new Ranker(held.ranker().items().withTrends(next)), held.outdated()));
        trends = next;
    }
}
