package foldin.stream.catalogue;

import foldin.recommend.Filter;
import foldin.recommend.ItemMetadata;
import foldin.recommend.ScoredItem;
import foldin.recommend.TopIds;
import foldin.stream.catalogue.TitleQuery.Match;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** One search's best {@code n} items so far: closer matches first, then more popular ones, and then by id. */
final class TitleSearch {
    private final String typed;
    private final TitleQuery query;
    private final TitleSignature signature;
    private final Filter filter;
    private final LongPredicate tagBits;
    private final boolean unavailable;
    private final int n;
    private final TopIds whole;
    private final TopIds id = new TopIds(1);
    private final TopIds starts;
    private final TopIds parts;
    private int titlesRead;

    TitleSearch(String typed, Filter filter, boolean unavailable, int n) {
        this.typed = typed;
        this.filter = filter;
        this.unavailable = unavailable;
        this.n = n;
        query = new TitleQuery(typed);
        signature = query.signature();
        tagBits = filter.mayPass();
        whole = new TopIds(n);
        starts = new TopIds(n);
        parts = new TopIds(n);
    }

    String typed() {
        return typed;
    }

    TitleSignature signature() {
        return signature;
    }

    boolean mayPass(long itemTagBits) {
        return tagBits.test(itemTagBits);
    }

    /** From a title's {@link TitleSignature#starts}, and the hash codes of its {@link TitleQuery#name} and its short name. */
    Match matchAtBest(long titleStarts, long hashes) {
        if (!query.hasWords() || (signature.starts() & ~titleStarts) != 0) {
            return Match.WORD_PARTS;
        }
        return (int) hashes == query.nameHash() || (int) (hashes >>> Integer.SIZE) == query.nameHash()
                ? Match.WHOLE
                : Match.WORD_STARTS;
    }

    /** A less popular item with this match, or with a worse one, cannot get in. */
    float threshold(Match match) {
        boolean crowdedOut = (match != Match.WHOLE && whole.isFull()) || (match == Match.WORD_PARTS && starts.isFull());
        return crowdedOut ? Float.POSITIVE_INFINITY : list(match).threshold();
    }

    void consider(TitleSegment.Title title, Match atBest, float popularity) {
        if (list(atBest).admits(title.item(), popularity) && !title.item().equals(typed)) {
            titlesRead++;
            offer(query.match(title.plain(), title.written()), title.item(), title.metadata(), popularity);
        }
    }

    void offer(Match match, String item, ItemMetadata metadata, float popularity) {
        if (match != Match.NONE
                && list(match).admits(item, popularity)
                && filter.exclusions(item, metadata, false, false).stream()
                        .allMatch(reason -> reason == Filter.ExclusionReason.UNAVAILABLE
                                && unavailable
                                && !metadata.equals(ItemMetadata.DELETED))) {
            list(match).offer(item, popularity);
        }
    }

    int titlesRead() {
        return titlesRead;
    }

    List<ScoredItem> found() {
        return Stream.of(whole, id, starts, parts)
                .flatMap(list -> list.sorted(ScoredItem::new).stream())
                .limit(n)
                .toList();
    }

    private TopIds list(Match match) {
        return switch (match) {
            case WHOLE -> whole;
            case ID -> id;
            case WORD_STARTS -> starts;
            case WORD_PARTS, NONE -> parts;
        };
    }
}
