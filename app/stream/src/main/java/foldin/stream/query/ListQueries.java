package foldin.stream.query;

import foldin.recommend.Filter;
import foldin.recommend.ItemMetadata;
import foldin.recommend.ListKind;
import foldin.recommend.ListRequest;
import foldin.recommend.Lists;
import foldin.recommend.Place;
import foldin.recommend.Profile;
import foldin.recommend.Ranker;
import foldin.recommend.ScoreExplainer;
import foldin.recommend.ScoredItem;
import foldin.recommend.Variation;
import foldin.recommend.experiment.Experiment;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.history.History;
import foldin.stream.impression.ScenarioChoice;
import foldin.stream.impression.ServedList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists of every kind. An answer reads the history once and takes the live generation once, also for several rows. */
public final class ListQueries {
    private static final int REASONS = 5;

    private final UserLookup users;
    private final Catalogue catalogue;
    private final Impressions impressions;

    public ListQueries(UserLookup users, Catalogue catalogue, Impressions impressions) {
        this.users = users;
        this.impressions = impressions;
        this.catalogue = catalogue;
    }

    /** For a process that has read a user's history itself. Nothing is recorded or rotated. */
    public static Answers.Recommendations list(RecommendationRequest request, History history, Catalogue catalogue) {
        UserLookup given = new UserLookup() {
            @Override
            public History history(String user, ReplicaRole role) {
                return history;
            }

            @Override
            public Profile profile(String user, ReplicaRole role, LiveRanker live) {
                return live.ranker().profile(history.activities());
            }
        };
        return new ListQueries(given, catalogue, Impressions.NONE).list(request, ReplicaRole.OWNER);
    }

    public Answers.Recommendations list(RecommendationRequest request, ReplicaRole role) {
        return page(List.of(request), role).rows().get(0);
    }

    /** Each row leaves out the items of those before it. */
    public Answers.Rows page(List<RecommendationRequest> requests, ReplicaRole role) {
        LiveRanker live = catalogue.live(LiveRanker::new);
        Map<List<Object>, Profile> profiles = new HashMap<>();
        Set<String> shown = new HashSet<>();
        List<Answers.Recommendations> rows = new ArrayList<>();
        List<ServedList> recorded = new ArrayList<>();
        for (RecommendationRequest request : requests) {
            Delivery delivery = request.delivery();
            LiveRanker own = rankerFor(delivery, live);
            Lists lists = own == null ? new Lists(catalogue::metadata, catalogue.trends()) : new Lists(own.ranker());
            Viewer viewer = request.viewer();
            Profile user = own == null
                    ? Profile.STRANGER
                    : profiles.computeIfAbsent(List.of(viewer, own.number()), key -> viewer.profile(users, role, own));
            ListRequest asked = request.list();
            String id = delivery.drawId();
            List<Place> places = lists.make(
                    shown.isEmpty() ? asked : asked.with(asked.filter().without(shown)),
                    user,
                    new Variation(
                            impressions.resting(request, user, role),
                            delivery.explore(),
                            id == null ? 0 : Experiment.hash(id)));
            places.forEach(place -> shown.add(place.scored().item()));
            Answers.Recommendations row = answer(request, id, places, user, lists, own);
            rows.add(row);
            if (delivery.record()) {
                recorded.add(new ServedList(
                        row.list(),
                        viewer.user(),
                        impressions.clock().millis(),
                        asked,
                        places,
                        delivery.origin(),
                        row.generation(),
                        row.trends()));
            }
        }
        // Only now, since a later row may find that the user is on another instance.
        recorded.forEach(impressions.writer());
        return new Answers.Rows(
                live == null ? null : (Long) live.number(), rows.get(0).trends(), rows);
    }

    private @Nullable LiveRanker rankerFor(Delivery delivery, @Nullable LiveRanker live) {
        LiveRanker chosen = live;
        Long number = delivery.generation();
        if (number != null && (live == null || live.number() != number)) {
            chosen = catalogue.loaded(number, LiveRanker::new);
            if (chosen == null) {
                throw new GenerationAwayException(number);
            }
        }
        return chosen == null || delivery.signals().isEmpty()
                ? chosen
                : new LiveRanker(chosen.generation(), chosen.ranker().keeping(delivery.signals()));
    }

    private Answers.Recommendations answer(
            RecommendationRequest request,
            @Nullable String id,
            List<Place> list,
            Profile user,
            Lists lists,
            @Nullable LiveRanker live) {
        ListRequest asked = request.list();
        ScenarioChoice origin = request.delivery().origin();
        Long generation = live == null ? null : (Long) live.number();
        Ranker ranker = live == null ? null : live.ranker();
        ScoreExplainer explainer = request.explain() && ranker != null ? ranker.explainer(user, asked.filter()) : null;
        return new Answers.Recommendations(
                generation,
                lists.trends().number(),
                id != null
                        ? id
                        : ListId.of(
                                request.viewer().user(),
                                generation,
                                list.stream().map(Place::scored).toList()),
                origin == null ? null : origin.variantName(),
                lists.source(asked, user),
                list.stream()
                        .map(place -> recommended(place, request, ranker, user, explainer))
                        .toList(),
                unknown(asked, user, lists, ranker));
    }

    private @Nullable List<String> unknown(ListRequest asked, Profile user, Lists lists, @Nullable Ranker ranker) {
        Set<String> candidates = asked.candidates();
        if (candidates == null) {
            return null;
        }
        Filter filter = asked.filter(catalogue::metadata);
        return candidates.stream()
                .filter(item -> ranker == null
                        || (!ranker.items().has(item)
                                && lists.exclusions(item, asked.kind(), filter, user)
                                        .isEmpty()))
                .toList();
    }

    private Answers.Recommended recommended(
            Place place,
            RecommendationRequest request,
            @Nullable Ranker ranker,
            Profile user,
            @Nullable ScoreExplainer explainer) {
        ScoredItem scored = place.scored();
        String item = scored.item();
        ItemMetadata metadata = catalogue.metadata(item);
        ScoreExplainer.Breakdown parts =
                explainer == null || ranker == null || !ranker.items().has(item)
                        ? null
                        : explainer.explain(item, REASONS);
        boolean rated =
                request.list().kind() == ListKind.PERSONAL || !user.history().isEmpty();
        return new Answers.Recommended(
                item,
                scored.score(),
                metadata.title(),
                metadata.tags(),
                Answers.attributes(metadata, request.fields()),
                ranker != null && rated ? ranker.rating(user, item) : null,
                ranker != null
                        && (ranker.items().isNew(item)
                                || (place.explored() && !ranker.items().has(item))),
                request.list().rules().pins().containsValue(item),
                place.explored(),
                parts == null ? null : parts.taste(),
                parts == null ? null : Answers.signals(parts),
                parts == null ? null : Answers.reasons(parts, catalogue));
    }
}
