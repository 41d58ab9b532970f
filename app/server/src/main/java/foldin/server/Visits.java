package foldin.server;

import foldin.als.Interaction;
import foldin.recommend.action.Action;
import foldin.recommend.action.Activity;
import foldin.stream.event.Event;
import foldin.stream.event.EventTimes;
import foldin.stream.query.Viewer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads from a body whom a list is for. */
final class Visits {
    private Visits() {}

    /** The body's user and visit, on top of those of the page that it is a row of. */
    static Viewer viewer(JsonFields body, Viewer page) {
        String user = new BodyOptions(body).optionalId("user").orElse(page.user());
        List<Activity> visit = new ArrayList<>(body.objects("ratings", Visits::rating));
        visit.addAll(body.objects("plays", fields -> action(fields, Action.PLAY)));
        visit.addAll(body.objects(
                "actions", fields -> action(fields, fields.optionalText("type").orElse(Action.PLAY))));
        return new Viewer(
                user, Stream.concat(page.visit().stream(), visit.stream()).toList());
    }

    /** Built as an event, so that a visit has the same limits. */
    private static Activity rating(JsonFields fields) {
        Event.Rated rated = new Event.Rated("visitor", fields.text("item"), fields.number("rating"), time(fields));
        return Activity.of(Interaction.rated(rated.item(), rated.rating()), rated.time());
    }

    private static Activity action(JsonFields fields, String type) {
        Event.Played played = new Event.Played(
                "visitor", fields.text("item"), fields.optionalNumber("count").orElse(1.0), time(fields), null, type);
        return new Activity(
                Interaction.played(played.item(), played.count()), Action.NO_TIME, List.of(played.action()));
    }

    private static long time(JsonFields fields) {
        return fields.optionalTime("time")
                .map(time -> EventTimes.checked(time, System.currentTimeMillis()))
                .orElse(Action.NO_TIME);
    }
}
