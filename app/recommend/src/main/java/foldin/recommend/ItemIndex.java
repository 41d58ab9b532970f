package foldin.recommend;

import static java.util.Objects.requireNonNull;

import foldin.als.Factors;
import foldin.als.Model;
import foldin.als.rank.BoundedScores;
import foldin.als.rank.FactorModel;
import foldin.als.rank.ItemVectors;
import foldin.recommend.attribute.AttributeColumns;
import foldin.recommend.attribute.Where;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.SignalName;
import foldin.recommend.blend.Weights;
import foldin.recommend.trend.Trends;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every item that can be scored, trained or not, with its metadata. Any thread may read it.
 *
 * <p>Each item has a <i>row</i>. A model's items have the rows from 0 up, in the order in which a search visits them.
 * After them come the <i>cold</i> items, which are known only by their listings, if the blend can score those. New items,
 * whose factors are provisional, have the rows below 0. So they come and go without moving the others.
 */
public final class ItemIndex {
    private final FactorModel model;
    private final Blend blend;
    private final Signals signals;
    private final Trends trends;
    private final ItemVectors trained;
    private final Function<String, ItemMetadata> catalogue;

    // Copies by row, so that a filter looks up no id and reads memory in order.
    private final AtomicReferenceArray<ItemMetadata> metadata;
    private final AtomicLongArray tagBits;
    private final AtomicLongArray packedTags;
    private final TagCodes tagCodes;
    private final AttributeColumns columns;

    private final ContentIndex content;
    private final boolean hasContent;
    private final ColdItems cold;
    private final int endRow;

    /** Worked out when a list first explores. */
    private final AtomicReference<@Nullable Evidence> trainedEvidence;

    private final AtomicReference<@Nullable Evidence> evidence;

    /** The item at each place has the row ~place. */
    private final List<NewItem> newItems;

    private final Map<String, Integer> newRows = new HashMap<>();

    /** Indexes a model's items, and the listed ones, of which the newest come last. Call {@link #refresh} whenever the catalogue changes. */
    public ItemIndex(Model model, Blend blend, Function<String, ItemMetadata> catalogue, Collection<String> listed) {
        this(model, blend, signal -> blend.weights().use(signal.feature("")), catalogue, listed);
    }

    /** The same with these signals, whether they have weights or not. */
    ItemIndex(
            Model model,
            Blend blend,
            Predicate<SignalName> wanted,
            Function<String, ItemMetadata> catalogue,
            Collection<String> listed) {
        this.model = (FactorModel) model;
        this.blend = blend;
        this.catalogue = catalogue;
        trained = this.model.vectors();
        signals = Signals.of(this.model, blend, wanted);
        trends = Trends.NONE;
        metadata = new AtomicReferenceArray<>(trained.size());
        tagBits = new AtomicLongArray(trained.size());
        packedTags = new AtomicLongArray(trained.size());
        tagCodes = new TagCodes();
        columns = new AttributeColumns();
        content = new ContentIndex(blend.vocabulary(), trained.size());
        hasContent = blend.vocabulary().items() > 0 && wanted.test(SignalName.CONTENT);
        cold = new ColdItems();
        newItems = List.of();
        IntStream.range(0, trained.size()).forEach(this::copyMetadata);
        listed.stream().filter(item -> trained.indexOf(item).isEmpty()).forEach(this::refreshCold);
        endRow = trained.size() + (hasContent ? cold.size() : 0);
        trainedEvidence = new AtomicReference<>();
        evidence = new AtomicReference<>();
    }

    @SuppressWarnings("ReferenceEquality") // Of one and the same snapshot.
    private ItemIndex(ItemIndex base, Blend blend, Signals signals, Trends trends, List<NewItem> newItems) {
        model = base.model;
        trained = base.trained;
        catalogue = base.catalogue;
        metadata = base.metadata;
        tagBits = base.tagBits;
        packedTags = base.packedTags;
        tagCodes = base.tagCodes;
        columns = base.columns;
        content = base.content;
        hasContent = base.hasContent;
        cold = base.cold;
        endRow = trained.size() + (hasContent ? cold.size() : 0);
        trainedEvidence = base.trainedEvidence;
        evidence = trends == base.trends ? base.evidence : new AtomicReference<>();
        this.blend = blend;
        this.signals = signals;
        this.trends = trends;
        this.newItems = newItems;
        newItems.forEach(item -> newRows.put(item.id(), ~newRows.size()));
    }

    /**
     * The same model and catalogue with these new items, and with the cold items that have come since. Its cost does not
     * grow with the model.
     */
    public ItemIndex withNewItems(Map<String, Factors> factors) {
        return new ItemIndex(
                this,
                blend,
                signals,
                trends,
                factors.entrySet().stream()
                        .filter(item -> trained.indexOf(item.getKey()).isEmpty())
                        .map(item -> newItem(item.getKey(), item.getValue()))
                        .toList());
    }

    @SuppressWarnings("ReferenceEquality") // Factors that are merely equal are worked on again, which does no harm.
    private NewItem newItem(String id, Factors factors) {
        Integer row = newRows.get(id);
        return row != null && newItem(row).factors() == factors ? newItem(row) : NewItem.of(id, factors, model);
    }

    /** Of a row below 0. */
    NewItem newItem(int row) {
        return newItems.get(~row);
    }

    /** The same items under another snapshot. Its cost grows with the model, by a few numbers for each item. */
    public ItemIndex withTrends(Trends snapshot) {
        return new ItemIndex(this, blend, signals.with(snapshot), snapshot, newItems);
    }

    public Trends trends() {
        return trends;
    }

    ItemIndex keeping(Set<SignalName> names) {
        return new ItemIndex(this, blend, signals.keeping(names), trends, newItems);
    }

    Evidence evidence() {
        Evidence ofTrained = requireNonNull(
                trainedEvidence.updateAndGet(known -> known == null ? new Evidence(model, blend) : known));
        return requireNonNull(evidence.updateAndGet(known -> known == null ? ofTrained.with(trends) : known));
    }

    /** The latest listed items that the model was not trained on, whether they have rows or not. */
    Stream<String> newcomers(int most) {
        int size = cold.size();
        return IntStream.range(Math.max(0, size - most), size).mapToObj(cold::id);
    }

    /** The same items under other weights. */
    ItemIndex withWeights(Weights weights, Predicate<SignalName> wanted) {
        Blend other = blend.withWeights(weights);
        return new ItemIndex(this, other, Signals.of(model, other, wanted), Trends.NONE, newItems);
    }

    /**
     * Takes an item's metadata from the catalogue again, also for the indexes made by {@link #withNewItems}. Says whether
     * it is a cold item that only an index made from now on has.
     */
    public boolean refresh(String item) {
        int row = trainedRow(item);
        if (row >= 0) {
            copyMetadata(row);
        }
        return row < 0 && refreshCold(item) && hasContent;
    }

    private boolean refreshCold(String item) {
        int known = cold.placeOf(item);
        int place = known < 0 ? cold.size() : known;
        if (hasContent) {
            ItemMetadata current = catalogue.apply(item);
            columns.put(trained.size() + place, current.attributes());
            content.put(trained.size() + place, content.termsOf(current));
        }
        if (known < 0) {
            cold.add(item);
        }
        return known < 0;
    }

    private void copyMetadata(int row) {
        ItemMetadata current = catalogue.apply(id(row));
        metadata.set(row, current);
        columns.put(row, current.attributes());
        tagBits.set(row, current.tagBits());
        packedTags.set(row, tagCodes.pack(current.tags()));
        if (hasContent) {
            content.put(row, content.termsOf(current));
        }
    }

    public FactorModel model() {
        return model;
    }

    public Blend blend() {
        return blend;
    }

    Signals signals() {
        return signals;
    }

    /** Of any id, in the index or not. */
    public ItemMetadata metadata(String item) {
        return catalogue.apply(item);
    }

    public Stream<String> ids() {
        return IntStream.range(firstRow(), endRow).mapToObj(this::id);
    }

    public boolean has(String item) {
        return rowOf(item).isPresent();
    }

    /** Whether it is newer than the model: its factors are provisional, or it has none. */
    public boolean isNew(String item) {
        return trainedRow(item) < 0 && has(item);
    }

    /** Empty for a cold item too. */
    public Optional<Factors> factors(String item) {
        int row = rowOf(item).orElse(endRow);
        return isCold(row) ? Optional.empty() : Optional.of(factors(row));
    }

    int firstRow() {
        return -newItems.size();
    }

    /** One past the last. */
    int endRow() {
        return endRow;
    }

    boolean isCold(int row) {
        return row >= trained.size();
    }

    private boolean isTrained(int row) {
        return row >= 0 && !isCold(row);
    }

    /** Whether it is a cold row whose item has got factors, and with them another row. */
    boolean isSuperseded(int row) {
        return isCold(row) && !newRows.isEmpty() && newRows.containsKey(id(row));
    }

    /** Or -1. */
    int trainedRow(String item) {
        OptionalInt index = trained.indexOf(item);
        return index.isPresent() ? trained.row(index.getAsInt()) : -1;
    }

    OptionalInt rowOf(String item) {
        int row = trainedRow(item);
        if (row >= 0) {
            return OptionalInt.of(row);
        }
        int place = cold.placeOf(item);
        int other = newRows.getOrDefault(item, place < 0 ? endRow : trained.size() + place);
        return other < endRow ? OptionalInt.of(other) : OptionalInt.empty();
    }

    String id(int row) {
        if (row < 0) {
            return newItem(row).id();
        }
        return isCold(row) ? cold.id(row - trained.size()) : trained.id(trained.item(row));
    }

    ItemMetadata metadata(int row) {
        return isTrained(row) ? requireNonNull(metadata.get(row)) : metadata(id(row));
    }

    long tagBits(int row) {
        return isTrained(row) ? tagBits.get(row) : metadata(row).tagBits();
    }

    /** For a block from 0 up, the rows that may pass a condition, as the bits of a long. */
    IntToLongFunction mayPass(Where where) {
        return columns.mayPass(where, tag -> {
            long wanted = ItemMetadata.bits(List.of(tag));
            return block -> {
                long rows = 0;
                for (int at = 0, row = block * BoundedScores.BLOCK; at < BoundedScores.BLOCK; at++, row++) {
                    rows |= (row >= trained.size() || (tagBits.get(row) & wanted) != 0 ? 1L : 0L) << at;
                }
                return rows;
            };
        });
    }

    TagCodes tagCodes() {
        return tagCodes;
    }

    long packedTags(int row) {
        return isTrained(row) ? packedTags.get(row) : TagCodes.PARTIAL;
    }

    ContentIndex content() {
        return content;
    }

    ContentIndex.Terms terms(int row) {
        return row < 0 ? terms(id(row)) : content.terms(row);
    }

    /** Of any id. */
    ContentIndex.Terms terms(String item) {
        int row = trainedRow(item);
        int place = row < 0 && hasContent ? cold.placeOf(item) : -1;
        return row < 0 && place < 0 ? ContentIndex.Terms.NONE : content.terms(row < 0 ? trained.size() + place : row);
    }

    /** A model's items are numbered in the order of their ids, which saves reading those. */
    int compareIds(int row, int other) {
        return isTrained(row) && isTrained(other)
                ? Integer.compare(trained.item(row), trained.item(other))
                : id(row).compareTo(id(other));
    }

    /** Of a row that is not cold. */
    Factors factors(int row) {
        return row < 0 ? newItem(row).factors() : trained.factors(trained.item(row));
    }

    /** Scores for all rows, from the model's for its own. */
    BoundedScores overAllRows(BoundedScores ofTrained, ToDoubleFunction<Factors> ofNewItem, float ofColdItem) {
        return newItems.isEmpty() && endRow == trained.size()
                ? ofTrained
                : new ExtendedScores(
                        ofTrained, trained.size(), row -> ofNewItem.applyAsDouble(factors(row)), ofColdItem);
    }
}
