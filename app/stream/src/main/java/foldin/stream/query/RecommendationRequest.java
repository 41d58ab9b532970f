package foldin.stream.query;

import foldin.recommend.ListRequest;
import java.util.List;

/**
 * What a caller wants listed, and for whom.
 *
 * @param fields the attributes to add to each item. {@link #ALL_FIELDS} stands for all
 */
public record RecommendationRequest(
        Viewer viewer, ListRequest list, boolean explain, List<String> fields, Delivery delivery) {
    public static final String ALL_FIELDS = "*";
}
