package foldin.stream.query;

import foldin.recommend.Rotation;
import foldin.recommend.blend.SignalName;
import foldin.stream.impression.ScenarioChoice;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a list is made and recorded, beside what it is of.
 *
 * @param list its id, if the caller gives one
 * @param signals the only ones to rank by. Empty for all
 * @param generation null for the live one
 * @param origin null unless it is a scenario's
 */
public record Delivery(
        @Nullable String list,
        boolean record,
        @Nullable Rotation rotation,
        double explore,
        Set<SignalName> signals,
        @Nullable Long generation,
        @Nullable ScenarioChoice origin) {
    public static final Delivery PLAIN = new Delivery(null, false, null, 0, Set.of(), null, null);

    /** The id of a list that needs one before it is made. Any other is named after its items. */
    @Nullable
    String drawId() {
        return list != null || !(record || explore > 0) ? list : ListId.random();
    }
}
