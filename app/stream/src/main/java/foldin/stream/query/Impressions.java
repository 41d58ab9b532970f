package foldin.stream.query;

import foldin.recommend.Profile;
import foldin.recommend.Rotation;
import foldin.stream.event.RecordedList;
import foldin.stream.impression.ServedList;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Where queries read a user's recorded lists, and record theirs. */
public record Impressions(
        BiFunction<String, ReplicaRole, List<RecordedList>> reader, Consumer<ServedList> writer, InstantSource clock) {
    /** Has none, and keeps none. */
    public static final Impressions NONE =
            new Impressions((user, role) -> List.of(), list -> {}, InstantSource.system());

    /** The items that give way. A list that is asked for again by its id is rotated as it was the first time. */
    Set<String> resting(RecommendationRequest request, Profile profile, ReplicaRole role) {
        String user = request.viewer().user();
        Rotation rotation = request.delivery().rotation();
        if (user == null || rotation == null) {
            return Set.of();
        }
        List<RecordedList> lists = reader.apply(user, role);
        Optional<Long> first = lists.stream()
                .filter(list -> list.id().equals(request.delivery().list()))
                .map(RecordedList::time)
                .findAny();
        return rotation.resting(
                lists.stream()
                        .filter(list -> list.time() < first.orElse(Long.MAX_VALUE))
                        .map(list -> new Rotation.Showing(list.time(), list.shown()))
                        .toList(),
                profile.activities(),
                first.orElseGet(clock::millis));
    }
}
