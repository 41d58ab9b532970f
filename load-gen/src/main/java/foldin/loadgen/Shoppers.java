package foldin.loadgen;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;

/** Simulated people, who ask a running system for a scenario's list and click on what they are shown, by a taste that it cannot see. */
public final class Shoppers {
    /** A new item has been found once so many lists have had it on its own merit. */
    private static final int FOUND_AFTER = 20;

    /** And it is known once it has had so many clicks. */
    private static final int KNOWN_AFTER = 5;

    private final SyntheticWorld.Arrivals world;
    private final LoadDriver service;
    private final SplittableRandom random;
    private final Map<String, Integer> earned = new HashMap<>();
    private final Map<String, Integer> clicked = new HashMap<>();
    private final List<Long> knownAt = new ArrayList<>();
    private final List<Long> foundAt = new ArrayList<>();
    private final Set<String> good;
    private long newClicks;

    /**
     * What came of some visits.
     *
     * @param knownAt for each good new item that became known, the visit at which it did
     * @param foundAt the same for those that were found
     */
    public record Report(
            long visits,
            long clicks,
            long clicksOnNewItems,
            int goodNewItems,
            List<Long> knownAt,
            List<Long> foundAt) {}

    public Shoppers(SyntheticWorld.Arrivals world, LoadDriver service, long seed) {
        this.world = world;
        this.service = service;
        random = new SplittableRandom(seed);
        good = world.good();
    }

    /** One visit follows another, at no more than the rate. It fails at the first request that is refused. */
    public Report visit(String scenario, long visits, double rate) throws IOException, InterruptedException {
        service.sendItems(world.items());
        String route =
                "/v1/scenarios/" + URLEncoder.encode(scenario, UTF_8).replace("+", "%20") + "/recommendations?user=";
        long clicks = 0;
        long start = System.nanoTime();
        for (long visit = 1; visit <= visits; visit++) {
            LoadDriver.sleepUntil(start + (long) (visit / rate * 1e9));
            int user = world.visitor(random);
            List<Map<String, String>> actions = browse(user, service.call(route + "u" + (user + 1), null), visit);
            if (!actions.isEmpty()) {
                service.call("/v1/actions", actions);
                clicks += actions.size();
            }
        }
        return new Report(visits, clicks, newClicks, good.size(), List.copyOf(knownAt), List.copyOf(foundAt));
    }

    private List<Map<String, String>> browse(int user, JsonNode list, long visit) {
        // A visit's luck does not depend on what earlier ones were shown, so runs can be compared.
        SplittableRandom luck = random.split();
        List<Map<String, String>> actions = new ArrayList<>();
        int position = 0;
        for (JsonNode place : list.path("items")) {
            String item = place.path("item").asText();
            if (good.contains(item)
                    && !place.path("explored").asBoolean()
                    && earned.merge(item, 1, Integer::sum) == FOUND_AFTER) {
                foundAt.add(visit);
            }
            if (luck.nextDouble() < chance(++position, world.liking(user, item))) {
                if (good.contains(item) && clicked.merge(item, 1, Integer::sum) == KNOWN_AFTER) {
                    knownAt.add(visit);
                }
                newClicks += item.startsWith("n") ? 1 : 0;
                actions.add(Map.of(
                        "user",
                        "u" + (user + 1),
                        "item",
                        item,
                        "type",
                        "click",
                        "list",
                        list.path("list").asText()));
            }
        }
        return actions;
    }

    /** Fewer people look at a later place. Of those who do, half click at two stars above the usual. */
    private static double chance(int position, OptionalDouble liking) {
        return liking.isEmpty() ? 0 : 1 / Math.sqrt(position) / (1 + Math.exp(2 * (2 - liking.getAsDouble())));
    }
}
