package foldin.stream.impression;

import foldin.events.Impression;
import foldin.events.ImpressionPlace;
import foldin.recommend.ListRequest;
import foldin.recommend.Place;
import foldin.recommend.experiment.Experiment;
import foldin.stream.event.Assignment;
import foldin.stream.event.Event;
import foldin.stream.event.RecordedList;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A list as it is recorded.
 *
 * @param places those of the request's page
 * @param origin null unless it is a scenario's
 */
public record ServedList(
        String id,
        @Nullable String user,
        long time,
        ListRequest request,
        List<Place> places,
        @Nullable ScenarioChoice origin,
        @Nullable Long generation,
        long trends) {
    public ServedList {
        places = List.copyOf(places.subList(0, Math.min(places.size(), RecordedList.MOST_ITEMS)));
    }

    Impression impression() {
        List<ImpressionPlace> entries = new ArrayList<>();
        for (Place place : places) {
            entries.add(new ImpressionPlace(
                    request.page().offset() + entries.size() + 1,
                    place.scored().item(),
                    place.scored().score(),
                    place.probability(),
                    place.explored()));
        }
        return new Impression(
                id,
                user,
                Instant.ofEpochMilli(time),
                request.kind().key(),
                request.anchors(),
                origin == null ? null : origin.scenario(),
                origin == null ? null : (Integer) origin.experiment().number(),
                origin == null ? null : origin.variantName(),
                generation,
                trends,
                entries,
                null);
    }

    /** For the user's partition, if there is a user. */
    public Optional<Event.Shown> event() {
        if (user == null) {
            return Optional.empty();
        }
        RecordedList list = new RecordedList(
                id,
                time,
                items(place -> true),
                null,
                origin == null
                        ? null
                        : new Assignment(
                                origin.experiment().id(), origin.variant().name(), Experiment.hash(user)),
                (origin == null ? ScenarioChoice.USUAL_WINDOW : origin.window()).toMillis());
        return Optional.of(new Event.Shown(user, list, items(Place::explored), false));
    }

    private List<String> items(Predicate<Place> wanted) {
        return places.stream()
                .filter(wanted)
                .map(place -> place.scored().item())
                .toList();
    }
}
