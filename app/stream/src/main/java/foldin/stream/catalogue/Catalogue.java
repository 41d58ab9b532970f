package foldin.stream.catalogue;

import foldin.recommend.ItemMetadata;
import foldin.recommend.Ranker;
import foldin.recommend.attribute.AttributeNames;
import foldin.recommend.experiment.Experiment;
import foldin.recommend.experiment.VariantTotals;
import foldin.recommend.trend.Trends;
import foldin.stream.event.CatalogueItem;
import foldin.stream.generation.Generation;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** This instance's copy in memory of the catalogue topic. One thread writes it. */
public final class Catalogue {
    /** Stands for the catalogue topic itself among the partitions of the items topic, since scenarios are written straight to it. */
    public static final int OWN_TOPIC = -1;

    private final AttributeNames attributeNames = new AttributeNames();
    private final Map<String, CatalogueRecord.Scenario> scenarios = new ConcurrentHashMap<>();
    private final Map<String, ItemMetadata> listed = new ConcurrentHashMap<>();
    private final TitleIndex titles = new TitleIndex();
    private final Map<String, CatalogueRecord.NewItem> newItems = new ConcurrentHashMap<>();
    private final Map<String, CatalogueRecord.Quality> qualities = new ConcurrentHashMap<>();
    private final Map<Integer, Long> reached = new ConcurrentHashMap<>();
    private final Map<String, CatalogueRecord.Listing> displaced = new ConcurrentHashMap<>();

    private final NavigableMap<String, CatalogueRecord.Totals> totals = new ConcurrentSkipListMap<>();
    private final Map<String, CatalogueRecord.QualityHour> hours = new ConcurrentHashMap<>();
    private final Rankers rankers = new Rankers(listed, newItems.values());
    private volatile Runnable onScenario = () -> {};

    public Trends trends() {
        return rankers.trends();
    }

    public ItemMetadata metadata(String item) {
        return listed.getOrDefault(item, ItemMetadata.UNLISTED);
    }

    public AttributeNames attributeNames() {
        return attributeNames;
    }

    /** By name. */
    public Map<String, CatalogueRecord.Scenario> scenarios() {
        return Collections.unmodifiableMap(scenarios);
    }

    /** Those that a scenario or a variant names. */
    public Set<Long> namedGenerations() {
        return scenarios.values().stream()
                .flatMap(scenario -> scenario.generations().stream())
                .collect(Collectors.toSet());
    }

    /** Sets what the writing thread runs when a scenario has been saved or deleted. */
    public void onScenario(Runnable listener) {
        onScenario = listener;
    }

    /** The sum of the partitions' latest reports. */
    public VariantTotals totals(Experiment experiment, Experiment.Variant variant) {
        String prefix = CatalogueRecord.Totals.prefix(experiment.id());
        return totals.subMap(prefix, prefix + Character.MAX_VALUE).values().stream()
                .filter(report -> report.variant().equals(variant.name()))
                .map(CatalogueRecord.Totals::counted)
                .reduce(VariantTotals.NONE, VariantTotals::plus);
    }

    /** The oldest first. */
    public List<CatalogueRecord.QualityHour> qualityHours() {
        return hours.values().stream()
                .sorted(Comparator.comparingLong(CatalogueRecord.QualityHour::start))
                .toList();
    }

    public TitleIndex titles() {
        return titles;
    }

    /** Indexes a generation, and then makes it the one that {@link #live} gives. Nothing waits meanwhile. */
    public void activate(Generation generation) {
        rankers.add(generation, true);
        dropUnnamed();
    }

    /** Indexes a generation that a scenario names, for {@link #loaded}. */
    public void load(Generation generation) {
        rankers.add(generation, false);
    }

    /** Frees the generations that are neither live nor named. */
    public void dropUnnamed() {
        rankers.keepOnly(namedGenerations());
    }

    /** The live generation, with the ranker over its items and the new items as they are now. Null if there is none. */
    public <T> @Nullable T live(BiFunction<Generation, Ranker, T> both) {
        Rankers.Indexed current = rankers.live();
        return current == null ? null : both.apply(current.generation(), current.ranker());
    }

    /** The same for a generation by its number. Null if it is not in memory. */
    public <T> @Nullable T loaded(long number, BiFunction<Generation, Ranker, T> both) {
        Rankers.Indexed current = rankers.of(number);
        return current == null ? null : both.apply(current.generation(), current.ranker());
    }

    public boolean isLoaded(long number) {
        return rankers.of(number) != null;
    }

    /** The listings that stand, but are not their item's last record in the topic. */
    public Collection<CatalogueRecord.Listing> displaced() {
        return Collections.unmodifiableCollection(displaced.values());
    }

    /** Of any generation. */
    public Collection<CatalogueRecord.NewItem> newItems() {
        return Collections.unmodifiableCollection(newItems.values());
    }

    public Collection<CatalogueRecord.Quality> qualities() {
        return Collections.unmodifiableCollection(qualities.values());
    }

    public Optional<CatalogueRecord.Quality> quality(long generation) {
        return Optional.ofNullable(qualities.get(CatalogueRecord.Quality.keyOf(generation)));
    }

    /** Whether it shows the last record below this offset of a partition of the items topic, which must be sound. */
    public boolean hasReached(int partition, long end) {
        return reached.getOrDefault(partition, 0L) >= end;
    }

    /** Notes that a record has been read, whether it stands or not. */
    public void reach(int partition, long offset) {
        reached.merge(partition, offset + 1, Math::max);
    }

    public void put(CatalogueRecord record) {
        if (record instanceof CatalogueRecord.Listing listing) {
            CatalogueItem item = listing.item();
            ItemMetadata metadata = listing.state().metadata();
            attributeNames.replace(metadata(item.item()).attributes(), metadata.attributes());
            listed.put(item.item(), metadata);
            titles.put(item.item(), metadata);
            rankers.listingChanged(item.item(), listing.state().since());
            displaced.compute(item.item(), (id, before) -> listing.displaced() ? listing : null);
            reach(listing.partition(), listing.offset());
        } else if (record instanceof CatalogueRecord.Scenario scenario) {
            scenarios.put(scenario.name(), scenario);
            onScenario.run();
        } else if (record instanceof CatalogueRecord.NewItem item) {
            if (!item.item().isEmpty()) {
                newItems.put(record.key(), item);
                rankers.newItemsChanged();
            }
        } else if (record instanceof CatalogueRecord.Snapshot snapshot) {
            rankers.follow(snapshot.trends());
        } else if (record instanceof CatalogueRecord.Totals report) {
            totals.put(record.key(), report);
        } else if (record instanceof CatalogueRecord.QualityHour hour) {
            hours.put(record.key(), hour);
        } else {
            qualities.put(record.key(), (CatalogueRecord.Quality) record);
        }
    }

    /** A listing is never removed. A deleted one stays, so that an older write cannot bring it back. */
    public void remove(String key) {
        qualities.remove(key);
        totals.remove(key);
        hours.remove(key);
        if (key.startsWith(CatalogueRecord.Scenario.PREFIX)) {
            scenarios.remove(key.substring(CatalogueRecord.Scenario.PREFIX.length()));
            onScenario.run();
        }
        if (newItems.remove(key) != null) {
            rankers.newItemsChanged();
        }
    }
}
