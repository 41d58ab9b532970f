package foldin.recommend;

import foldin.recommend.attribute.Where;
import java.util.List;
import java.util.Set;

/** Short ways to ask for a list. */
final class Asks {
    private Asks() {}

    static List<ScoredItem> among(
            Ranker ranker, Profile user, Set<String> candidates, Filter filter, Rules rules, Page page) {
        return new Lists(ranker)
                .make(new ListRequest(ListKind.PERSONAL, List.of(), "", candidates, filter, rules, page), user);
    }

    static List<ScoredItem> similar(Ranker ranker, String item, Filter filter, Rules rules, Page page) {
        return new Lists(ranker)
                .make(ListRequest.of(ListKind.SIMILAR, List.of(item), filter, rules, page), Profile.STRANGER);
    }

    static Filter where(String condition) {
        return Filter.of(List.of(), List.of(), List.of(), false, Where.parse(condition), false);
    }

    static List<ScoredItem> personal(Ranker ranker, Profile user, Filter filter, Rules rules, Page page) {
        return new Lists(ranker).make(ListRequest.personal(filter, rules, page), user);
    }
}
