package foldin.stream.query;

import foldin.als.Model;
import foldin.als.Point;
import foldin.recommend.Filter;
import foldin.recommend.ItemMetadata;
import foldin.recommend.Page;
import foldin.recommend.Profile;
import foldin.recommend.ScoredItem;
import foldin.recommend.trend.HalfLives;
import foldin.recommend.trend.TrendMark;
import foldin.recommend.trend.Trends;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.store.InstanceState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Queries about the catalogue, which any instance answers alone. */
public final class ItemQueries {
    private final UserLookup users;
    private final InstanceState state;
    private final Catalogue catalogue;

    public ItemQueries(UserLookup users, InstanceState state) {
        this.users = users;
        this.state = state;
        catalogue = state.catalogue();
    }

    public Answers.ItemDetails details(String item) {
        LiveRanker live = LiveRanker.of(state);
        ItemMetadata metadata = catalogue.metadata(item);
        if (metadata.equals(ItemMetadata.DELETED)) {
            throw new UnknownItemException("this item has been deleted");
        }
        if (!metadata.listed() && (live == null || !live.ranker().items().has(item))) {
            throw new UnknownItemException("this item is neither in the catalogue nor in the live generation");
        }
        return new Answers.ItemDetails(
                item,
                metadata.title(),
                metadata.tags(),
                metadata.description(),
                metadata.attributes().plain(),
                metadata.listed(),
                metadata.available(),
                live != null && live.ranker().items().has(item),
                live != null && live.ranker().items().isNew(item),
                trend(item));
    }

    /** Null unless it is among the most active items, which are all that a snapshot has. */
    private Answers.@Nullable Trend trend(String item) {
        Trends trends = catalogue.trends();
        return trends.of(TrendMark.ANY)
                .filter(count -> count.item().equals(item))
                .findFirst()
                .map(own -> new Answers.Trend(
                        own.rise() > 0
                                ? (Long) (1
                                        + trends.rising(TrendMark.ANY)
                                                .filter(other -> other.rise() > own.rise())
                                                .count())
                                : null,
                        IntStream.range(0, HalfLives.COUNT)
                                .mapToObj(at -> new Answers.FadingUsers(HalfLives.minutes(at), own.users()[at]))
                                .toList()))
                .orElse(null);
    }

    /** Throws {@link UnknownItemException} unless the live generation can tell what is like the item. */
    public void requireComparable(String item) {
        LiveRanker.knowing(item, state);
    }

    /** The items whose title holds every word, or whose id is the text. Closer matches first, then more popular ones. */
    public Answers.Items search(String text, Filter filter, boolean unavailable, Page page, List<String> fields) {
        LiveRanker live = LiveRanker.of(state);
        List<ScoredItem> found =
                catalogue.titles().find(text, filter, unavailable, live == null ? null : live.ranker(), page.end());
        Long generation = live == null ? null : (Long) live.number();
        return new Answers.Items(
                generation,
                catalogue.trends().number(),
                ListId.of(null, generation, page.of(found)),
                page.of(found).stream().map(scored -> listed(scored, fields)).toList());
    }

    /** The places of the most popular items, and of a user among them. */
    public Answers.ItemMap map(Filter filter, int n, @Nullable String user, ReplicaRole role) {
        LiveRanker live = LiveRanker.of(state);
        if (live == null) {
            return new Answers.ItemMap(null, List.of(), null);
        }
        Model model = live.ranker().model();
        Point own = user == null
                ? null
                : model.placeUser(users.profile(user, role, live).factors()).orElse(null);
        List<Answers.Placed> items = new ArrayList<>();
        for (ScoredItem popular : live.ranker().top(Profile.STRANGER, filter, n)) {
            ItemMetadata metadata = catalogue.metadata(popular.item());
            Point at = model.placeItem(live.factors(popular.item()));
            items.add(new Answers.Placed(popular.item(), metadata.title(), metadata.tags(), at.x(), at.y()));
        }
        return new Answers.ItemMap(live.number(), items, own);
    }

    private Answers.Listed listed(ScoredItem scored, List<String> fields) {
        ItemMetadata metadata = catalogue.metadata(scored.item());
        return new Answers.Listed(
                scored.item(),
                scored.score(),
                metadata.title(),
                metadata.tags(),
                Answers.attributes(metadata, fields),
                metadata.available() ? null : (Boolean) false);
    }
}
