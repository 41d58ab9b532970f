package foldin.recommend;

import foldin.recommend.trend.TrendMark;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One list, for whomever it is made.
 *
 * @param anchors the items that it is about. It never has them, and the first is its condition's anchor
 * @param type of the actions that a trending list counts, or {@link TrendMark#ANY}
 * @param candidates the only items to rank, if given
 */
public record ListRequest(
        ListKind kind,
        List<String> anchors,
        String type,
        @Nullable Set<String> candidates,
        Filter filter,
        Rules rules,
        Page page) {
    public static ListRequest personal(Filter filter, Rules rules, Page page) {
        return of(ListKind.PERSONAL, List.of(), filter, rules, page);
    }

    public static ListRequest of(ListKind kind, List<String> anchors, Filter filter, Rules rules, Page page) {
        return new ListRequest(kind, anchors, TrendMark.ANY, null, filter, rules, page);
    }

    public ListRequest with(Filter other) {
        return new ListRequest(kind, anchors, type, candidates, other, rules, page);
    }

    ListRequest among(Set<String> items) {
        return new ListRequest(kind, anchors, type, items, filter, rules, page);
    }

    /** Its filter as it applies: without the anchors, and with the first one's values in the condition. */
    public Filter filter(Function<String, ItemMetadata> catalogue) {
        return anchors.isEmpty()
                ? filter.about(ItemMetadata.UNLISTED)
                : filter.without(anchors).about(catalogue.apply(anchors.get(0)));
    }
}
