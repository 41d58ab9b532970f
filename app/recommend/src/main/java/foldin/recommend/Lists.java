package foldin.recommend;

import foldin.als.Model;
import foldin.als.Source;
import foldin.recommend.trend.Trends;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a list of any kind: it ranks the eligible items, diversifies them, explores, puts the pins in, and cuts the page. */
public final class Lists {
    private final @Nullable Ranker ranker;
    private final Function<String, ItemMetadata> catalogue;
    private final Trends trends;

    public Lists(Ranker ranker) {
        this.ranker = ranker;
        catalogue = ranker.items()::metadata;
        trends = ranker.items().trends();
    }

    /** Without a model, only trending items and pins are listed. */
    public Lists(Function<String, ItemMetadata> catalogue, Trends trends) {
        ranker = null;
        this.catalogue = catalogue;
        this.trends = trends;
    }

    public Trends trends() {
        return trends;
    }

    public List<ScoredItem> make(ListRequest request, Profile user) {
        return make(request, user, Variation.NONE).stream().map(Place::scored).toList();
    }

    public List<Place> make(ListRequest request, Profile user, Variation variation) {
        Filter filter = request.filter(catalogue);
        Rules rules = request.rules();
        Map<Integer, String> pins = new TreeMap<>(rules.pins());
        pins.values()
                .removeIf(item -> !isKnown(item)
                        || (request.candidates() != null
                                && !request.candidates().contains(item))
                        || !exclusions(item, request.kind(), filter, user).isEmpty());
        ListRequest rest = request.with(pins.isEmpty() ? filter : filter.without(pins.values()));
        int end = request.page().end();
        int unpinned = end
                - (int) pins.keySet().stream()
                        .filter(position -> position <= end)
                        .count();
        List<Place> list = new ArrayList<>(
                ranker == null || variation.explore() == 0
                        ? ranking(rest, user, variation.resting(), end).stream()
                                .map(Place::certain)
                                .toList()
                        : explored(ranker.items(), rest, user, variation, unpinned));
        pins.forEach((position, item) ->
                list.add(Math.min(position - 1, list.size()), Place.certain(new ScoredItem(item, 0))));
        return request.page().of(list);
    }

    private List<Place> explored(ItemIndex items, ListRequest request, Profile user, Variation variation, int n) {
        int draws = Exploration.mostPlaces(variation.explore(), n);
        List<ScoredItem> deeper = ranking(request, user, variation.resting(), n + draws);
        List<ScoredItem> ranking = new Page(n, 0).of(deeper);
        ListRequest awake = request.with(request.filter().without(variation.resting()));
        Set<String> candidates = request.candidates();
        List<Exploration.Choice> pool = new ExplorationPool(
                        items, (asked, rows, most) -> first(asked, user, rows, most))
                .choices(
                        awake,
                        ranking,
                        new Page(draws, n).of(deeper),
                        item -> (candidates == null || candidates.contains(item))
                                && exclusions(item, request.kind(), awake.filter(), user)
                                        .isEmpty());
        return Exploration.mix(ranking, pool, variation.explore(), variation.seed());
    }

    /** Resting items come only where the others run out. */
    private List<ScoredItem> ranking(ListRequest request, Profile user, Set<String> resting, int n) {
        if (resting.isEmpty()) {
            return diversified(request, user, n);
        }
        List<ScoredItem> awake = diversified(request.with(request.filter().without(resting)), user, n);
        if (awake.size() == n) {
            return awake;
        }
        Rules rules = request.rules();
        TagCounts tags = new TagCounts(rules, new TagCodes());
        return Stream.concat(
                        awake.stream(),
                        diversified(request, user, n).stream().filter(each -> resting.contains(each.item())))
                .filter(each -> tags.admit(rules.groups(catalogue.apply(each.item()))))
                .limit(n)
                .toList();
    }

    private List<ScoredItem> diversified(ListRequest request, Profile user, int n) {
        double diversity = request.rules().diversity();
        return ranker == null || diversity == 0
                ? first(request, user, row -> true, n)
                : new Diversity(ranker.items(), diversity)
                        .first(first(request, user, row -> true, Diversity.depthFor(n)), n);
    }

    /** What such a list rests on. Items that are asked about count as a history. */
    public Source source(ListRequest request, Profile user) {
        if (ranker == null) {
            return request.kind() == ListKind.TRENDING ? Source.POPULAR : Source.NONE;
        }
        Model model = ranker.model();
        return switch (request.kind()) {
            case PERSONAL -> model.source(user.factors());
            case POPULAR, TRENDING -> Source.POPULAR;
            case SIMILAR -> request.anchors().stream().anyMatch(ranker.items()::has) ? Source.PERSONAL : Source.NONE;
            case AGAIN -> user.activities().isEmpty() ? Source.NONE : Source.PERSONAL;
            case TOGETHER ->
                request.anchors().stream().anyMatch(item -> model.indexOf(item).isPresent())
                        ? Source.PERSONAL
                        : Source.POPULAR;
        };
    }

    /** All that keeps an item out of a list of this kind. */
    public List<Filter.ExclusionReason> exclusions(String item, ListKind kind, Filter filter, Profile user) {
        return filter.exclusions(
                item,
                catalogue.apply(item),
                ranker != null && kind != ListKind.AGAIN && user.seen().has(item, ranker.items()),
                ranker != null && user.refused().has(item, ranker.items()));
    }

    private boolean isKnown(String item) {
        return catalogue.apply(item).listed()
                || (ranker != null && ranker.items().has(item));
    }

    /** {@code rows} narrows the kinds that search the index. */
    private List<ScoredItem> first(ListRequest request, Profile user, IntPredicate rows, int n) {
        if (n == 0) {
            return List.of();
        }
        if (request.kind() == ListKind.TRENDING) {
            return among(
                    trends.rising(request.type()).map(count -> new ScoredItem(count.item(), count.rise())),
                    request,
                    user,
                    n);
        }
        if (ranker == null) {
            return List.of();
        }
        ItemIndex items = ranker.items();
        Filter filter = request.filter();
        return switch (request.kind()) {
            case AGAIN -> among(new Rhythms(items).due(user.activities()), request, user, n);
            case SIMILAR -> {
                Likenesses alike = Likenesses.to(request.anchors(), items);
                yield ranker.first(
                        alike.total(), rows.and(filter.eligible(items, user)).and(alike.applies()), request, n);
            }
            case TOGETHER -> {
                Profile basket = ranker.profile(
                        Baskets.asVisit(request.anchors(), items.blend().goals()));
                yield ranker.first(
                        Baskets.scores(request.anchors(), user, ranker.scores(basket, Filter.NONE), items),
                        rows.and(ranker.eligible(basket, Filter.NONE)).and(filter.eligible(items, user)),
                        request,
                        n);
            }
            default -> {
                Profile asked = request.kind() == ListKind.POPULAR ? user.withoutTaste() : user;
                yield ranker.first(ranker.scores(asked, filter), rows.and(ranker.eligible(asked, filter)), request, n);
            }
        };
    }

    private List<ScoredItem> among(Stream<ScoredItem> few, ListRequest request, Profile user, int n) {
        Set<String> candidates = request.candidates();
        Predicate<String> eligible = item -> (candidates == null || candidates.contains(item))
                && exclusions(item, request.kind(), request.filter(), user).isEmpty();
        return request.rules().apply(few, eligible, catalogue, n);
    }
}
