package foldin.server;

import foldin.recommend.Filter;
import foldin.stream.query.Answers;
import foldin.stream.query.ItemQueries;
import foldin.stream.query.ReplicaRole;
import foldin.stream.query.UserSearch;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.List;

/** Queries about the catalogue. */
final class ItemRoutes {
    private static final int TOP = 10;
    private static final int MAP_ITEMS = 1000;
    private static final int LONGEST_SEARCH = 1000;

    private static final List<String> SEARCH =
            ListOptions.names(List.of("q", "fields", "includeUnavailable"), ListOptions.PAGE, ListOptions.FILTERS);
    private static final List<String> MAP = ListOptions.names(List.of("user", "n"), ListOptions.FILTERS);

    private final ServiceHolder service;

    private final PeerFanOut fanOut;

    ItemRoutes(ServiceHolder service, PeerFanOut fanOut) {
        this.service = service;

        this.fanOut = fanOut;
    }

    void addTo(RoutesConfig routes, Forwarder forwarder) {

        routes.get("/v1/items", this::search, AccessRole.READ);
        routes.get("/v1/items/{item}", this::details, AccessRole.READ);

        routes.get("/v1/items/{item}/audience", this::audience, AccessRole.READ, Lane.SCAN);
        routes.get("/v1/map", forwarder.before(this::map), AccessRole.READ);
    }

    private void search(Context context) {
        QueryParameters query = new QueryParameters(context, SEARCH);
        String text = query.single("q").orElse("");
        if (text.length() > LONGEST_SEARCH) {
            throw Problem.invalid("q", "is longer than " + LONGEST_SEARCH + " characters");
        }
        ApiJson.answer(
                context,
                HttpStatus.OK,
                items().search(text, filter(query), query.flag("includeUnavailable"), query.page(TOP), query.fields()));
    }

    private void details(Context context) {
        ApiJson.answer(context, HttpStatus.OK, items().details(new QueryParameters(context).pathId("item")));
    }

    private void audience(Context context) {
        QueryParameters query = new QueryParameters(context, "n", "includeSeen");
        UserSearch.Probe probe =
                service.get().userSearch().audience(query.pathId("item"), query.flag("includeSeen"), query.size(TOP));
        ApiJson.answer(context, HttpStatus.OK, fanOut.find(context, probe));
    }

    private Answers.ItemMap map(Context context, ReplicaRole role) {
        QueryParameters query = new QueryParameters(context, MAP);
        String user = query.optionalId("user").orElse(null);
        Filter filter = filter(query);
        int n = query.size(MAP_ITEMS);
        return items().map(filter, n, user, role);
    }

    private Filter filter(QueryParameters query) {
        return query.filter(service.get().catalogue().attributeNames());
    }

    private ItemQueries items() {
        return service.get().items();
    }
}
