package foldin.server;

import foldin.recommend.ListKind;
import foldin.recommend.ListRequest;
import foldin.recommend.action.Action;
import foldin.recommend.trend.TrendMark;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.query.RecommendationRequest;
import foldin.stream.query.Viewer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a list is to be from parameters, from a body or from a scenario, and checks it against the catalogue. */
public final class ListRequests {
    private static final int TOP = 10;

    private final Catalogue catalogue;

    public ListRequests(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /**
     * What a scenario asks for a user or for nobody, or without one the plain personal list.
     *
     * @throws IllegalArgumentException if there is no such scenario, or it cannot run by itself
     */
    public RecommendationRequest ofScenario(@Nullable String name, @Nullable Integer n, @Nullable String user) {
        try {
            ListOptions own = new BodyOptions(JsonFields.stored("{\"n\":" + n + "}"));
            return under(name, own, Viewer.of(user), "items");
        } catch (Problem problem) {
            throw new IllegalArgumentException(problem.getMessage(), problem);
        }
    }

    /** Of a route that lists one kind. */
    RecommendationRequest ofRoute(QueryParameters query, ListKind kind, @Nullable String user, List<String> anchors) {
        query.checkNames(catalogue.attributeNames());
        return complete(query, kind, Viewer.of(user), anchors, "item", null);
    }

    /** Of the route that runs a scenario. */
    RecommendationRequest ofRoute(QueryParameters query, String scenario) {
        query.checkNames(catalogue.attributeNames());
        return under(scenario, query, Viewer.of(query.optionalId("user").orElse(null)), "item");
    }

    /** Of a body, or of one row of a page that is for {@code page}. */
    RecommendationRequest ofBody(JsonFields body, Viewer page) {
        ListOptions own = new BodyOptions(body);
        Viewer viewer = Visits.viewer(body, page);
        own.checkNames(catalogue.attributeNames());
        return under(own.optionalId("scenario").orElse(null), own, viewer, "items");
    }

    /**
     * Checks what is to be saved as a scenario or a variant. Its user and its items may come with each request.
     *
     * @param whole the same on top of what it changes
     */
    void checkScenario(ListOptions own, ListOptions whole) {
        own.checkNames(catalogue.attributeNames());
        var unused = request(whole, kind(whole), Viewer.of(null), whole.ids("items"), "items", null);
    }

    /** A scenario's own names were checked when it was saved. It must not fail because the last item has lost an attribute. */
    private RecommendationRequest under(
            @Nullable String scenario, ListOptions request, Viewer viewer, String anchorsName) {
        SavedScenario saved = scenario == null ? null : SavedScenario.of(catalogue, scenario, viewer.user());
        ListOptions options = saved == null ? request : new ScenarioOptions(saved.options(), request);
        return complete(
                options,
                kind(options),
                viewer,
                options.ids(request.has(anchorsName) ? anchorsName : "items"),
                anchorsName,
                saved);
    }

    private static ListKind kind(ListOptions options) {
        String key = options.single("kind").orElse(ListKind.PERSONAL.key());
        return Stream.of(ListKind.values())
                .filter(kind -> kind.key().equals(key))
                .findFirst()
                .orElseThrow(() -> options.invalid(
                        "kind",
                        "must be one of "
                                + Stream.of(ListKind.values())
                                        .map(ListKind::key)
                                        .collect(Collectors.joining(", "))));
    }

    private static RecommendationRequest complete(
            ListOptions options,
            ListKind kind,
            Viewer viewer,
            List<String> anchors,
            String anchorsName,
            @Nullable SavedScenario saved) {
        if (anchors.isEmpty()) {
            if (kind.needsAnchors()) {
                throw options.invalid(anchorsName, "is missing. A " + kind.key() + " list is about one item or more.");
            }
            options.refuseAnchor();
        }
        return request(options, kind, viewer, anchors, anchorsName, saved);
    }

    private static RecommendationRequest request(
            ListOptions options,
            ListKind kind,
            Viewer viewer,
            List<String> anchors,
            String anchorsName,
            @Nullable SavedScenario saved) {
        if (anchors.size() > kind.mostAnchors()) {
            throw options.invalid(
                    anchorsName, "may be " + kind.mostAnchors() + " at most for a " + kind.key() + " list");
        }
        // An error for the users of one variant would skew its experiment.
        boolean explain = options.flag("explain")
                && (kind == ListKind.PERSONAL
                        || saved == null
                        || !saved.choice().experiment().hasVariants());
        if (explain && kind != ListKind.PERSONAL) {
            throw options.invalid("explain", "is only for a personal list");
        }
        List<String> candidates = options.has("candidates") ? options.ids("candidates") : null;
        if (candidates != null && candidates.size() > ListOptions.DEEPEST) {
            throw options.invalid("candidates", "may be " + ListOptions.DEEPEST + " at most");
        }
        int offset = candidates == null
                ? 0
                : options.whole("offset", 0, ListOptions.DEEPEST).orElse(0);
        ListRequest list = new ListRequest(
                kind,
                anchors.stream().distinct().toList(),
                type(options, kind),
                candidates == null ? null : new LinkedHashSet<>(candidates),
                options.filter(),
                options.rules(),
                options.page(candidates == null ? TOP : Math.max(1, candidates.size() - offset)));
        return new RecommendationRequest(
                viewer,
                list,
                explain,
                options.fields(),
                DeliveryOptions.read(
                        options,
                        kind,
                        saved == null ? null : saved.generation(),
                        saved == null ? null : saved.choice()));
    }

    private static String type(ListOptions options, ListKind kind) {
        Optional<String> type = options.single("type");
        type.flatMap(given -> kind == ListKind.TRENDING
                        ? Action.typeProblem(given)
                        : Optional.of("is only for a trending list"))
                .ifPresent(problem -> {
                    throw options.invalid("type", problem);
                });
        return type.orElse(TrendMark.ANY);
    }
}
