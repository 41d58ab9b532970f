package foldin.server;

import static java.util.Objects.requireNonNull;

import foldin.als.Source;
import foldin.recommend.ListKind;
import foldin.stream.query.Answers;
import foldin.stream.query.GenerationAwayException;
import foldin.stream.query.RecommendationRequest;
import foldin.stream.query.ReplicaRole;
import foldin.stream.query.Viewer;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Lists of every kind, and pages of them. */
final class ListRoutes {
    private static final int MOST_ROWS = 20;
    private static final List<String> PERSONAL = ListOptions.names(ListOptions.LIST, List.of("explain"));
    private static final List<String> FOR_ANYONE = ListOptions.names(List.of("user"), ListOptions.LIST);
    private static final List<String> TRENDING = ListOptions.names(List.of("type"), FOR_ANYONE);
    private static final List<String> TOGETHER = ListOptions.names(List.of("item"), FOR_ANYONE);
    private static final List<String> SCENARIO = ListOptions.names(TOGETHER, List.of("explain"));

    private final ServiceHolder service;
    private final Map<Source, Counter> lists = new EnumMap<>(Source.class);

    ListRoutes(ServiceHolder service, MeterRegistry meters) {
        this.service = service;
        for (Source source : List.of(Source.PERSONAL, Source.POPULAR, Source.NONE)) {
            lists.put(
                    source,
                    Counter.builder("foldin.recommendations")
                            .description("Lists that this instance worked out, by what they rest on")
                            .tag("source", source.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
    }

    void addTo(RoutesConfig routes, Forwarder forwarder) {
        Function<Function<Context, RecommendationRequest>, Handler> list = read -> forwarder.before((context, role) ->
                answer(List.of(read.apply(context)), role).rows().get(0));
        routes.get(
                "/v1/users/{user}/recommendations",
                list.apply(context -> forUser(context, PERSONAL, ListKind.PERSONAL)),
                AccessRole.READ);
        routes.get(
                "/v1/users/{user}/again",
                list.apply(context -> forUser(context, ListOptions.LIST, ListKind.AGAIN)),
                AccessRole.READ);
        routes.get(
                "/v1/popular",
                list.apply(context -> forAnyone(context, FOR_ANYONE, ListKind.POPULAR)),
                AccessRole.READ);
        routes.get(
                "/v1/trending",
                list.apply(context -> forAnyone(context, TRENDING, ListKind.TRENDING)),
                AccessRole.READ);
        routes.get(
                "/v1/together",
                list.apply(context -> forAnyone(context, TOGETHER, ListKind.TOGETHER)),
                AccessRole.READ);
        routes.get("/v1/items/{item}/similar", list.apply(this::similar), AccessRole.READ);
        routes.get("/v1/scenarios/{name}/recommendations", list.apply(this::scenario), AccessRole.READ);
        routes.post("/v1/recommendations", list.apply(this::posted), AccessRole.READ);
        routes.post("/v1/pages", forwarder.before(this::page), AccessRole.READ);
    }

    private RecommendationRequest forUser(Context context, List<String> known, ListKind kind) {
        QueryParameters query = new QueryParameters(context, known);
        return requests().ofRoute(query, kind, query.pathId("user"), List.of());
    }

    private RecommendationRequest forAnyone(Context context, List<String> known, ListKind kind) {
        QueryParameters query = new QueryParameters(context, known);
        return requests().ofRoute(query, kind, query.optionalId("user").orElse(null), query.ids("item"));
    }

    private RecommendationRequest similar(Context context) {
        QueryParameters query = new QueryParameters(context, FOR_ANYONE);
        String item = query.pathId("item");
        RecommendationRequest request = requests()
                .ofRoute(query, ListKind.SIMILAR, query.optionalId("user").orElse(null), List.of(item));
        service.get().items().requireComparable(item);
        return request;
    }

    private RecommendationRequest scenario(Context context) {
        QueryParameters query = new QueryParameters(context, SCENARIO);
        return requests().ofRoute(query, query.pathId("name"));
    }

    private RecommendationRequest posted(Context context) {
        QueryParameters.none(context);
        return JsonBody.one(context, body -> requests().ofBody(body, Viewer.of(null)));
    }

    private Answers.Rows page(Context context, ReplicaRole role) {
        QueryParameters.none(context);
        return answer(JsonBody.one(context, this::rows), role);
    }

    private List<RecommendationRequest> rows(JsonFields body) {
        Viewer viewer = Visits.viewer(body, Viewer.of(null));
        if (!body.has("rows")) {
            throw body.invalid("rows", "is missing");
        }
        int count = body.json().path("rows").size();
        if (count < 1 || count > MOST_ROWS) {
            throw body.invalid("rows", "must be an array of 1 to " + MOST_ROWS + " requests");
        }
        List<RecommendationRequest> rows =
                body.objects("rows", row -> requests().ofBody(row, viewer));
        if (rows.stream()
                        .map(row -> row.viewer().user())
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1) {
            throw body.invalid("rows", "must all be for one user");
        }
        if (rows.stream().mapToInt(row -> row.list().page().end()).sum() > ListOptions.DEEPEST) {
            throw body.invalid("rows", "may have n and offset that add up to " + ListOptions.DEEPEST + " at most");
        }
        return rows;
    }

    private Answers.Rows answer(List<RecommendationRequest> requests, ReplicaRole role) {
        Answers.Rows page;
        try {
            page = service.get().lists().page(requests, role);
        } catch (GenerationAwayException away) {
            throw service.get().generations().view().status().kept().contains(away.generation())
                    ? new Problem(HttpStatus.SERVICE_UNAVAILABLE, away.getMessage() + " yet")
                    : new Problem(
                            HttpStatus.CONFLICT,
                            "the scenario names generation " + away.generation()
                                    + ", which is no longer kept. Save it with another.");
        }
        for (int row = 0; row < requests.size(); row++) {
            if (requests.get(row).list().kind() == ListKind.PERSONAL) {
                requireNonNull(lists.get(page.rows().get(row).source())).increment();
            }
        }
        return page;
    }

    private ListRequests requests() {
        return new ListRequests(service.get().catalogue());
    }
}
