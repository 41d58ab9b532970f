package foldin.server;

import foldin.recommend.action.Action;
import foldin.stream.Writes;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Event;
import foldin.stream.event.EventTimes;
import foldin.stream.event.Input;
import foldin.stream.event.ItemChange;
import foldin.stream.event.ItemDeletion;
import foldin.stream.event.RecordedList;
import foldin.stream.event.Submission;
import foldin.stream.event.TimeSource;
import foldin.stream.kafka.Deadline;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ratings, plays, actions, items, removals, merges, and reports of what was shown. */
final class WriteRoutes {
    private static final Duration WAIT = Duration.ofSeconds(30);

    private final ServiceHolder service;
    private final PeerFanOut fanOut;
    private final InstantSource clock;

    WriteRoutes(ServiceHolder service, PeerFanOut fanOut, InstantSource clock) {
        this.fanOut = fanOut;
        this.service = service;
        this.clock = clock;
    }

    void addTo(RoutesConfig routes) {
        routes.post("/v1/ratings", context -> post(context, WriteRoutes::rating), AccessRole.WRITE);
        routes.post("/v1/plays", context -> post(context, WriteRoutes::play), AccessRole.WRITE);
        routes.post("/v1/actions", context -> post(context, WriteRoutes::action), AccessRole.WRITE);
        routes.post(
                "/v1/items",
                context -> post(context, (fields, now) -> item(fields.text("item"), fields)),
                AccessRole.WRITE);
        routes.patch(
                "/v1/items",
                context -> post(context, (fields, now) -> change(fields.text("item"), fields)),
                AccessRole.WRITE);
        routes.patch(
                "/v1/items/{item}",
                context -> postOne(context, (query, fields, now) -> change(query.pathId("item"), fields)),
                AccessRole.WRITE);
        routes.delete(
                "/v1/items/{item}",
                context -> delete(context, (query, now) -> new ItemDeletion(query.pathId("item"))),
                AccessRole.WRITE);
        routes.post("/v1/impressions", this::shown, AccessRole.WRITE);
        routes.post("/v1/users/{user}/merge", context -> postOne(context, WriteRoutes::merge), AccessRole.WRITE);
        routes.delete("/v1/users/{user}", context -> delete(context, this::erasure), AccessRole.WRITE);
        routes.delete("/v1/users/{user}/history/{item}", context -> delete(context, this::removal), AccessRole.WRITE);
    }

    private static Input rating(JsonFields fields, long now) {
        return new Event.Rated(fields.text("user"), fields.text("item"), fields.number("rating"), time(fields, now));
    }

    private static Input play(JsonFields fields, long now) {
        return played(fields, now, Action.PLAY, null, null);
    }

    private static Input action(JsonFields fields, long now) {
        return played(
                fields,
                now,
                fields.optionalText("type").orElse(Action.PLAY),
                fields.optionalText("list").orElse(null),
                fields.optionalNumber("price").orElse(null));
    }

    private static Input played(
            JsonFields fields, long now, String type, @Nullable String list, @Nullable Double price) {
        return new Event.Played(
                fields.text("user"),
                fields.text("item"),
                fields.optionalNumber("count").orElse(1.0),
                time(fields, now),
                fields.optionalText("id").orElse(null),
                type,
                list,
                price);
    }

    private static CatalogueItem item(String id, JsonFields fields) {
        return new CatalogueItem(
                id,
                fields.optionalText("title").orElse(null),
                fields.optionalTexts("tags").orElse(List.of()),
                fields.optionalFlag("available").orElse(true),
                fields.optionalText("description").orElse(null),
                CatalogueItem.attributesOf(fields.members("attributes")));
    }

    /** A null clears a title, a description, the tags or an attribute. */
    private Input change(String id, JsonFields fields) {
        ItemChange change = ItemChange.of(
                item(id, fields),
                ItemChange.FIELDS.stream()
                        .filter(field ->
                                field.equals(ItemChange.AVAILABLE) ? fields.has(field) : fields.mentions(field))
                        .toList(),
                fields.members("attributes").keySet());
        change.checkAgainst(service.get().catalogue().metadata(id).attributes());
        return change;
    }

    private static Input merge(QueryParameters query, JsonFields fields, long now) {
        return new Event.Merged(
                new BodyOptions(fields).checkedId("from", fields.text("from")),
                query.pathId("user"),
                time(fields, now));
    }

    private void shown(Context context) {
        long now = clock.millis();
        boolean wait = new QueryParameters(context, "wait").flag("wait");
        List<Event.Shown> reports = JsonBody.oneOrMany(context, fields -> {
            ListOptions ids = new BodyOptions(fields);
            String user = ids.checkedId("user", fields.text("user"));
            String list = ids.checkedId("list", fields.text("list"));
            List<String> items = ids.ids("items");
            if (!fields.has("items") || items.size() > RecordedList.MOST_ITEMS) {
                throw fields.invalid(
                        "items", fields.has("items") ? "may be " + RecordedList.MOST_ITEMS + " at most" : "is missing");
            }
            return new Event.Shown(user, RecordedList.report(list, now, items), List.of(), false);
        });
        write(context, wait, reports.size(), writes -> writes.sendShown(reports));
    }

    private Input erasure(QueryParameters query, long now) {
        return new Event.Erased(query.pathId("user"), now);
    }

    private Input removal(QueryParameters query, long now) {
        return new Event.Removed(query.pathId("user"), query.pathId("item"), now);
    }

    private static long time(JsonFields fields, long now) {
        return fields.optionalTime("time")
                .map(time -> EventTimes.checked(time, now))
                .orElse(now);
    }

    /** What has no time gets one and the same, so the lines of an order are one step. */
    private void post(Context context, BiFunction<JsonFields, Long, Input> read) {
        long now = clock.millis();
        boolean wait = new QueryParameters(context, "wait").flag("wait");
        write(context, wait, JsonBody.oneOrMany(context, fields -> submission(read.apply(fields, now), fields, now)));
    }

    /** Reads one write, of which a part is in the path. */
    private interface Addressed {
        Input read(QueryParameters query, JsonFields fields, long now);
    }

    private void postOne(Context context, Addressed body) {
        long now = clock.millis();
        QueryParameters query = new QueryParameters(context, "wait");
        boolean wait = query.flag("wait");
        Submission one = JsonBody.one(context, fields -> submission(body.read(query, fields, now), fields, now));
        write(context, wait, List.of(one));
    }

    private static Submission submission(Input input, JsonFields fields, long now) {
        return new Submission(
                input,
                input instanceof Event event ? event.time() : time(fields, now),
                fields.optionalTime("time").isPresent() ? TimeSource.GIVEN : TimeSource.SERVICE);
    }

    private void delete(Context context, BiFunction<QueryParameters, Long, Input> read) {
        QueryParameters query = new QueryParameters(context, "wait");
        long now = clock.millis();
        write(context, query.flag("wait"), List.of(new Submission(read.apply(query, now), now, TimeSource.SERVICE)));
        // A removal wins a tie, so what its caller sends next must fall into a later millisecond.
        Deadline.after(Duration.ofMillis(2)).await(() -> clock.millis() != now);
    }

    private void write(Context context, boolean wait, List<Submission> submissions) {
        write(context, wait, submissions.size(), writes -> writes.sendChecked(submissions));
    }

    private void write(Context context, boolean wait, int count, Function<Writes, Writes.Receipt> send) {
        Writes writes = service.get().writes();
        Deadline deadline = Deadline.after(WAIT);
        Writes.Receipt receipt = send.apply(writes);
        boolean visible = wait
                && Admission.move(context, Lane.WRITE_WAIT)
                && writes.awaitHistories(receipt, deadline)
                && (receipt.listings().items().isEmpty() || fanOut.await(context, receipt.listings(), deadline));
        ApiJson.answer(context, visible ? HttpStatus.OK : HttpStatus.ACCEPTED, Map.of("accepted", count));
    }
}
