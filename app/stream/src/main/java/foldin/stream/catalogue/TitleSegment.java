package foldin.stream.catalogue;

import static java.util.Objects.requireNonNull;

import foldin.als.Model;
import foldin.recommend.ItemMetadata;
import foldin.recommend.Profile;
import foldin.recommend.Ranker;
import foldin.stream.catalogue.TitleQuery.Match;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some slots of the {@link TitleIndex}, in columns, so that a search reads memory in order. One thread writes it. */
final class TitleSegment {
    static final int SLOTS = 1024;
    private static final float[] NO_POPULARITY = new float[SLOTS];

    private final AtomicReferenceArray<Title> titles = new AtomicReferenceArray<>(SLOTS);
    private final AtomicLongArray pairs = new AtomicLongArray(SLOTS);
    private final AtomicLongArray triples = new AtomicLongArray(SLOTS);
    private final AtomicLongArray characters = new AtomicLongArray(SLOTS);
    private final AtomicLongArray starts = new AtomicLongArray(SLOTS);
    private final AtomicLongArray tagBits = new AtomicLongArray(SLOTS);
    private final AtomicLongArray hashes = new AtomicLongArray(SLOTS);
    private volatile int size;
    private volatile @Nullable Popularity popularity;

    record Title(String item, ItemMetadata metadata, String plain) {
        String written() {
            return Objects.requireNonNullElse(metadata.title(), "");
        }
    }

    /** The reference is weak, or a retired model would be held until the next search. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Popularity(WeakReference<Model> model, float[] bySlot) {}

    /** A slot keeps its item for good. */
    void set(int slot, String item, ItemMetadata metadata) {
        Title title = new Title(item, metadata, TitleQuery.searched(Objects.requireNonNullElse(metadata.title(), "")));
        TitleSignature signature = TitleSignature.of(title.plain(), title.written());
        titles.set(slot, title);
        pairs.set(slot, signature.pairs());
        triples.set(slot, signature.triples());
        characters.set(slot, signature.characters());
        starts.set(slot, signature.starts());
        tagBits.set(slot, metadata.tagBits());
        hashes.set(
                slot,
                ((long) TitleQuery.name(title.written()).hashCode() << Integer.SIZE)
                        | Integer.toUnsignedLong(
                                TitleQuery.shortName(title.written()).hashCode()));
        size = Math.max(size, slot + 1);
    }

    Title title(int slot) {
        return requireNonNull(titles.get(slot));
    }

    /** Hands over the titles that may get into the search's list, as far as the columns tell. */
    void search(TitleSearch search, @Nullable Ranker ranker) {
        int end = size;
        float[] popular = ranker == null ? NO_POPULARITY : popularity(ranker, end);
        TitleSignature wanted = search.signature();
        for (int slot = 0; slot < end; slot++) {
            long missing = (wanted.pairs() & ~pairs.get(slot))
                    | (wanted.triples() & ~triples.get(slot))
                    | (wanted.characters() & ~characters.get(slot));
            if (missing == 0 && search.mayPass(tagBits.get(slot))) {
                Match atBest = search.matchAtBest(starts.get(slot), hashes.get(slot));
                if (popular[slot] >= search.threshold(atBest)) {
                    search.consider(title(slot), atBest, popular[slot]);
                }
            }
        }
    }

    /** A new item's popularity is 0, like that of one with no factors, so only the model matters. */
    private float[] popularity(Ranker ranker, int end) {
        Popularity known = popularity;
        if (known == null || known.bySlot().length < end || !known.model().refersTo(ranker.model())) {
            List<String> items =
                    IntStream.range(0, end).mapToObj(slot -> title(slot).item()).toList();
            known = new Popularity(
                    new WeakReference<>(ranker.model()),
                    ranker.scoresOf(items, 0).apply(Profile.STRANGER));
            popularity = known;
        }
        return known.bySlot();
    }
}
