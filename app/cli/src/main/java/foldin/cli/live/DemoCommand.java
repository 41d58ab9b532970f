package foldin.cli.live;

import foldin.files.ItemFile;
import foldin.files.ItemInfo;
import foldin.loadgen.SyntheticVisits;
import foldin.options.CommandSupport;
import foldin.runtime.BulkLoad;
import foldin.runtime.Instance;
import foldin.runtime.Lifetime;
import foldin.runtime.TemporaryFolder;
import foldin.stream.Writes;
import foldin.stream.event.Event;
import foldin.stream.kafka.UnavailableException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = "Runs the service on made-up films and users, with live traffic, in a temporary folder.",
        sortOptions = false,
        abbreviateSynopsis = true,
        defaultValueProvider = OptionDefaults.class)
public final class DemoCommand extends CommandSupport implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);
    private static final int USERS = 1500;
    private static final int ITEMS = 800;
    private static final int PAST_VISITS = 30_000;
    private static final Duration PAST = Duration.ofDays(60);
    private static final Duration PAST_HIT = Duration.ofDays(10);
    private static final Duration LIVE_HIT = Duration.ofMinutes(3);
    private static final Duration TICK = Duration.ofMillis(200);
    private static final int VISITS_PER_TICK = 2;

    @Mixin
    private InstanceOptions options = new InstanceOptions();

    @Override
    public void run() {
        if (options.connection().isGiven()) {
            throw wrongCall("demo would fill your cluster with made-up events. Leave out --bootstrap-servers.");
        }
        options.service.blend.defaultGoal(SyntheticVisits.WATCH);
        SyntheticVisits visits = new SyntheticVisits(1, USERS, ITEMS);
        List<ItemInfo> items = visits.items().stream()
                .map(item -> new ItemInfo(item.id(), item.title(), item.tags()))
                .toList();
        long start = System.currentTimeMillis() - PAST.toMillis();
        BulkLoad past = new BulkLoad(
                ItemFile.of(items),
                PAST_VISITS,
                row -> events(visits, start + PAST.toMillis() * row / PAST_VISITS, PAST_HIT));
        Lifetime.run(lifetime -> {
            Path dir =
                    lifetime.start(() -> TemporaryFolder.create("foldin-demo")).path();
            Instance instance = new Instance(lifetime, options.settings(dir, true));
            Writes writes = instance.start(past).orElseThrow().writes();
            lifetime.start(() -> traffic(visits, writes));
            printInstructions(instance.url(), items);
        });
    }

    /** A film that is watched is rated too. */
    private static List<Event> events(SyntheticVisits visits, long time, Duration hitLasts) {
        SyntheticVisits.Visit visit = visits.next(time, hitLasts);
        Event action = new Event.Played(visit.user(), visit.item(), 1, time, null, visit.type());
        return visit.type().equals(SyntheticVisits.WATCH)
                ? List.of(action, new Event.Rated(visit.user(), visit.item(), visit.rating(), time))
                : List.of(action);
    }

    private static AutoCloseable traffic(SyntheticVisits visits, Writes writes) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        Runnable tick = () -> {
            try {
                writes.send(Stream.generate(() -> events(visits, System.currentTimeMillis(), LIVE_HIT))
                        .limit(VISITS_PER_TICK)
                        .flatMap(List::stream)
                        .toList());
            } catch (UnavailableException e) {
                LOG.warn("The demo's traffic was held up: {}", e.getMessage());
            }
        };
        var unused = timer.scheduleWithFixedDelay(tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
        return timer::shutdownNow;
    }

    private void printInstructions(String url, List<ItemInfo> items) {
        String genre = items.get(0).tags().get(0);
        String ratings = items.stream()
                .filter(item -> item.tags().get(0).equals(genre)
                        && !String.valueOf(item.title()).contains(", Part "))
                .limit(3)
                .map(item -> "{\"user\":\"me\",\"item\":\"" + item.item() + "\",\"rating\":5}")
                .collect(Collectors.joining(",", "[", "]"));
        out().printf("""

                Foldin is ready at %1$s

                Open that address in a browser for the console, or try the API.

                See what a stranger gets:
                  curl '%1$s/v1/users/me/recommendations?n=5'
                Give five stars to three %2$s films:
                  curl '%1$s/v1/ratings?wait=true' -H 'Content-Type: application/json' -d '%3$s'
                See what you get now:
                  curl '%1$s/v1/users/me/recommendations?n=5'
                See what is rising now, which changes every few minutes:
                  curl '%1$s/v1/trending?n=5'

                Ctrl-C stops the demo and deletes its data.
                """, url, genre, ratings);
        out().flush();
    }
}
