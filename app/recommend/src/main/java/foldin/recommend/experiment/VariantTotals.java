package foldin.recommend.experiment;

import java.util.Map;
import java.util.TreeMap;

/**
 * What has been counted for one variant.
 *
 * @param actions by type. Those under {@link #GOAL} are counted under their own type too
 */
public record VariantTotals(long users, long lists, Map<String, Attributed> actions) {
    public static final VariantTotals NONE = new VariantTotals(0, 0, Map.of());

    /** In place of a type: all the actions that were goals when they came. */
    public static final String GOAL = "";

    /** The sum of some actions' counts, how many users had one, and the sum of count times price. */
    public record Attributed(double count, long users, double revenue) {
        static final Attributed NONE = new Attributed(0, 0, 0);

        Attributed plus(Attributed more) {
            return new Attributed(count + more.count, users + more.users, revenue + more.revenue);
        }
    }

    public Attributed of(String type) {
        return actions.getOrDefault(type, Attributed.NONE);
    }

    public VariantTotals plus(VariantTotals more) {
        Map<String, Attributed> sum = new TreeMap<>(actions);
        more.actions.forEach((type, each) -> sum.merge(type, each, Attributed::plus));
        return new VariantTotals(users + more.users, lists + more.lists, sum);
    }
}
