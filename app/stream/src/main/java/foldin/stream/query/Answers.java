package foldin.stream.query;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import foldin.als.Point;
import foldin.als.Source;
import foldin.recommend.Filter;
import foldin.recommend.ItemMetadata;
import foldin.recommend.ScoreExplainer;
import foldin.stream.catalogue.Catalogue;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What queries return. A generation is null while there is no model. */
public final class Answers {
    private Answers() {}

    /** {@code unknown} has the caller's candidates that the model cannot score. */
    public record Recommendations(
            @Nullable Long generation,
            long trends,
            String list,
            @JsonInclude(NON_NULL) @Nullable String variant,
            Source source,
            List<Recommended> items,
            @JsonInclude(NON_NULL) @Nullable List<String> unknown) {}

    public record Rows(@Nullable Long generation, long trends, List<Recommendations> rows) {}

    public record Recommended(
            String item,
            float score,
            @Nullable String title,
            List<String> tags,
            @JsonInclude(NON_NULL) @Nullable Map<String, Object> attributes,
            @Nullable Double predictedRating,
            @JsonInclude(NON_DEFAULT) boolean provisional,
            @JsonInclude(NON_DEFAULT) boolean pinned,
            @JsonInclude(NON_DEFAULT) boolean explored,
            @JsonInclude(NON_NULL) @Nullable Double taste,
            @JsonInclude(NON_NULL) @Nullable Map<String, Double> signals,
            @JsonInclude(NON_NULL) @Nullable List<Reason> because) {}

    /** An item of the history, and its share of one signal. */
    public record Reason(String item, @Nullable String title, String signal, float contribution) {}

    /** Why an item is where it is. Whatever needs factors is null for an item that has none. */
    public record Explained(
            @Nullable Long generation,
            long trends,
            Source source,
            String item,
            @Nullable String title,
            List<Filter.ExclusionReason> excludedBy,
            @Nullable Integer rank,
            @Nullable Float score,
            @Nullable Double taste,
            @Nullable Double liking,
            @Nullable Double offset,
            @Nullable Double predictedRating,
            Map<String, Double> signals,
            List<Reason> because) {}

    public record Predictions(@Nullable Long generation, List<Predicted> predictions) {}

    public record Predicted(String item, @Nullable Double rating, Source source) {}

    public record HistoryPage(int total, List<HistoryItem> items) {}

    public record HistoryItem(
            String item,
            @Nullable String title,
            @Nullable Double rating,
            @Nullable Double plays,
            Map<String, Counted> actions,
            Instant time) {}

    /** The sum of one type's actions, and the latest of their times. */
    public record Counted(double count, Instant time) {}

    public record Items(@Nullable Long generation, long trends, String list, List<Listed> items) {}

    public record Listed(
            String item,
            float score,
            @Nullable String title,
            List<String> tags,
            @JsonInclude(NON_NULL) @Nullable Map<String, Object> attributes,
            @JsonInclude(NON_NULL) @Nullable Boolean available) {}

    /** Its place is among the items that are rising, from 1. */
    public record Trend(@Nullable Long place, List<FadingUsers> users) {}

    public record FadingUsers(long halfLifeMinutes, double users) {}

    /** {@code scorable} says whether the live generation has factors for it, or goes by its listing. */
    public record ItemDetails(
            String item,
            @Nullable String title,
            List<String> tags,
            @Nullable String description,
            Map<String, Object> attributes,
            boolean listed,
            boolean available,
            boolean scorable,
            boolean provisional,
            @Nullable Trend trend) {}

    public record Users(@Nullable Long generation, boolean complete, List<ScoredUser> users) {}

    public record ScoredUser(String user, float score) {}

    public record ItemMap(
            @Nullable Long generation,
            List<Placed> items,
            @Nullable Point user) {}

    public record Placed(String item, @Nullable String title, List<String> tags, float x, float y) {}

    /** Those of an item's that were asked for, or null if none were. */
    static @Nullable Map<String, Object> attributes(ItemMetadata item, List<String> fields) {
        if (fields.isEmpty()) {
            return null;
        }
        Map<String, Object> attributes = item.attributes().plain();
        if (!fields.contains(RecommendationRequest.ALL_FIELDS)) {
            attributes.keySet().retainAll(fields);
        }
        return attributes;
    }

    static Map<String, Double> signals(ScoreExplainer.Breakdown parts) {
        Map<String, Double> signals = new LinkedHashMap<>();
        parts.signals().forEach((signal, part) -> signals.put(signal.key(), part));
        return signals;
    }

    static List<Reason> reasons(ScoreExplainer.Breakdown parts, Catalogue catalogue) {
        return parts.because().stream()
                .map(share -> new Reason(
                        share.item(),
                        catalogue.metadata(share.item()).title(),
                        share.signal().key(),
                        share.contribution()))
                .toList();
    }
}
