package foldin.recommend;

import java.util.Set;

/**
 * What makes a list differ from one time to the next.
 *
 * @param resting the items that stand after all the others
 * @param explore the share of the places that go to little-known items
 * @param seed decides which places and items those are
 */
public record Variation(Set<String> resting, double explore, long seed) {
    public static final Variation NONE = new Variation(Set.of(), 0, 0);
}
