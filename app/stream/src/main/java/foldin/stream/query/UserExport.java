package foldin.stream.query;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import foldin.stream.event.Moment;
import foldin.stream.history.PairState;
import foldin.stream.store.Merges;
import foldin.stream.store.SolvedUser;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the stores keep of one id.
 *
 * @param mergedIds the ids that have been merged into this one
 * @param actionIds those that are remembered, so that a repeat does not count
 * @param generation that of the vectors
 */
public record UserExport(
        String user,
        @Nullable String mergedInto,
        List<MergedId> mergedIds,
        @Nullable Instant erasedAt,
        List<Pair> history,
        List<String> actionIds,
        @Nullable Long generation,
        Map<String, float[]> vectors,
        @JsonUnwrapped ExportedImpressions shown) {
    public record MergedId(String user, Instant time) {}

    public record Pair(
            String item,
            @Nullable Double rating,
            @Nullable Instant ratedAt,
            List<Dated> actions,
            @Nullable Instant removedAt) {}

    public record Dated(String type, double count, Instant time) {}

    /** The pair whose item is the empty text is the marker of an erasure. */
    static UserExport of(
            String user,
            Map<String, PairState> pairs,
            List<String> actionIds,
            Merges.@Nullable Link link,
            Map<String, Long> members,
            @Nullable SolvedUser solved,
            ExportedImpressions shown) {
        return new UserExport(
                user,
                link == null ? null : link.into(),
                members.entrySet().stream()
                        .map(member -> new MergedId(member.getKey(), Instant.ofEpochMilli(member.getValue())))
                        .toList(),
                instant(pairs.getOrDefault("", PairState.EMPTY).removedAt()),
                pairs.entrySet().stream()
                        .filter(pair -> !pair.getKey().isEmpty())
                        .map(pair -> pair(pair.getKey(), pair.getValue()))
                        .toList(),
                actionIds,
                solved == null ? null : (Long) solved.generation(),
                solved == null ? Map.of() : solved.factors().vectors(),
                shown);
    }

    private static Pair pair(String item, PairState state) {
        return new Pair(
                item,
                state.rating(),
                instant(state.ratedAt()),
                state.actions().stream()
                        .map(action -> new Dated(action.type(), action.count(), Instant.ofEpochMilli(action.time())))
                        .toList(),
                instant(state.removedAt()));
    }

    private static @Nullable Instant instant(Moment moment) {
        return moment.time() == PairState.NEVER ? null : Instant.ofEpochMilli(moment.time());
    }
}
