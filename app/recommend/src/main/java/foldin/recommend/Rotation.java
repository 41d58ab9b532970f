package foldin.recommend;

import foldin.recommend.action.Activity;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An item that a user has been shown so many times with no action rests for a while. Then it is counted afresh.
 *
 * @param rest in milliseconds
 */
public record Rotation(int shows, long rest) {
    /** Some items were shown to the user together. */
    public record Showing(long time, Collection<String> items) {}

    public Set<String> resting(List<Showing> showings, List<Activity> history, long now) {
        Map<String, Long> countedAfter = new HashMap<>();
        history.forEach(activity -> countedAfter.put(activity.item(), activity.time()));
        Map<String, Integer> counts = new HashMap<>();
        Set<String> resting = new HashSet<>();
        for (Showing showing : showings.stream()
                .sorted(Comparator.comparingLong(Showing::time))
                .toList()) {
            for (String item : showing.items) {
                if (showing.time > countedAfter.getOrDefault(item, Long.MIN_VALUE)
                        && counts.merge(item, 1, Integer::sum) == shows) {
                    counts.remove(item);
                    countedAfter.put(item, showing.time + rest);
                    if (now < showing.time + rest) {
                        resting.add(item);
                    }
                }
            }
        }
        return resting;
    }
}
