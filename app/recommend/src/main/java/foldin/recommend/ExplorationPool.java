package foldin.recommend;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the items that a list may explore. An item's weight is the square of how well it suits times its uncertainty. */
record ExplorationPool(ItemIndex items, Search search) {
    /** Of each kind, this many of those that suit best, or twice the places if that is more. */
    private static final int SUITABLE = 50;

    /** The item in this place of its kind suits half as well as the first. */
    private static final double HALF_AS_SUITABLE = 10;

    private static final int MOST_NEWCOMERS = 2000;

    /** The first {@code n} of a request's own ranking, among some rows. */
    interface Search {
        List<ScoredItem> first(ListRequest request, IntPredicate rows, int n);
    }

    /**
     * None is in the ranking, and all of them could join it under its rules.
     *
     * @param next the items that follow the ranking. They serve where too few are little known
     * @param eligible whether any item passes the request's filters
     */
    List<Exploration.Choice> choices(
            ListRequest request, List<ScoredItem> ranking, List<ScoredItem> next, Predicate<String> eligible) {
        int wanted = Math.max(SUITABLE, 2 * next.size());
        Set<String> taken = ranking.stream().map(ScoredItem::item).collect(Collectors.toCollection(HashSet::new));
        ListRequest others = request.with(request.filter().without(taken));
        Evidence evidence = items.evidence();
        Set<String> newcomers = items.newcomers(MOST_NEWCOMERS)
                .filter(item -> !taken.contains(item) && eligible.test(item))
                .collect(Collectors.toSet());
        List<ScoredItem> scored = search.first(others.among(newcomers), row -> true, newcomers.size());
        scored.forEach(each -> newcomers.remove(each.item()));

        Rules rules = request.rules();
        TagCounts tags = new TagCounts(rules, new TagCodes());
        ranking.forEach(each -> tags.admit(rules.groups(items.metadata(each.item()))));
        List<Exploration.Choice> pool = new ArrayList<>();
        ObjIntConsumer<List<ScoredItem>> offer = (kind, most) -> {
            for (int at = 0, added = 0; at < kind.size() && added < most; at++) {
                String item = kind.get(at).item();
                if (taken.add(item) && tags.admit(rules.groups(items.metadata(item)))) {
                    pool.add(new Exploration.Choice(
                            kind.get(at), Math.pow(evidence.uncertainty(item) / (HALF_AS_SUITABLE + added++), 2)));
                }
            }
        };
        offer.accept(scored, wanted);
        offer.accept(byTags(newcomers, ranking), wanted);
        offer.accept(search.first(others, evidence::isLittleKnown, wanted), wanted);
        offer.accept(next, next.size() - pool.size());
        return pool;
    }

    /** Items that the list has no score for suit as far as they share the ranking's tags. */
    private List<ScoredItem> byTags(Set<String> unscored, List<ScoredItem> ranking) {
        Map<String, Long> uses = ranking.stream()
                .flatMap(each -> items.metadata(each.item()).tags().stream())
                .collect(Collectors.groupingBy(tag -> tag, Collectors.counting()));
        return unscored.stream()
                .map(item -> new ScoredItem(item, (float) items.metadata(item).tags().stream()
                        .mapToLong(tag -> uses.getOrDefault(tag, 0L))
                        .average()
                        .orElse(0)))
                .sorted(ScoredItem.BEST_FIRST)
                .map(each -> new ScoredItem(each.item(), 0))
                .toList();
    }
}
