package foldin.loadgen.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.options.CommandSupport;
import foldin.stream.kafka.Deadline;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "queries",
        description = "Measures recommendations over HTTP, on 10,000 items, or a shop's queries on any number.")
public final class QueryBench extends CommandSupport implements Callable<Integer> {

    private static final int USERS = 2000;
    private static final int PACED_PER_SECOND = 100;
    private static final int REPEATS = 15;

    @Option(names = "--rounds", description = "After two to warm up. Default: 3")
    private int rounds = 3;

    @Option(names = "--seconds", description = "For each kind of request in each round. Default: 3")
    private int seconds = 3;

    @Option(
            names = "--shop-items",
            paramLabel = "N",
            description = "Measure conditions, pages and changes of price instead, on N items with ten attributes.")
    private int shopItems;

    private String url = "";

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (shopItems > 0) {
            new ShopQueries(shopItems, rounds, seconds).measure(line -> printLine("%s", line));
            return 0;
        }
        try (BenchProcesses processes = new BenchProcesses()) {
            url = processes.serve("data", processes.world()).awaitReady();
            throughput();
            recording();
            duringRetrain();
            for (int items : List.of(100, 100_000)) {
                history(items);
            }
        }
        return 0;
    }

    private void throughput() {
        String tag =
                URLEncoder.encode(BenchProcesses.WORLD.items().get(0).tags().get(0), UTF_8);
        List<Samples> figures = Stream.generate(Samples::new).limit(4).toList();
        for (int round = -2; round < rounds; round++) {
            double health = perSecond(() -> "/healthz");
            double plain = perSecond(() -> recommendations(""));
            double filtered = perSecond(() -> recommendations("?tag=" + tag + "&exclude=i1&exclude=i2"));
            double explained = perSecond(() -> recommendations("?explain=true"));
            double[] measured = {plain, plain / health, plain / filtered, plain / explained};
            for (int at = 0; round >= 0 && at < measured.length; at++) {
                figures.get(at).add(measured[at]);
            }
        }
        printLine(
                "Recommendations: %s a second, %s times /healthz",
                figures.get(0).describe("%,.0f"), figures.get(1).describe("%.2f"));
        printLine(
                "Time of a query with filters: %s times a plain one. Explained: %s times",
                figures.get(2).describe("%.2f"), figures.get(3).describe("%.2f"));
    }

    /** The callers fill the cores, so the time includes the broker's and the topology's work on each list. */
    private void recording() {
        try (HttpConnection admin = new HttpConnection(url)) {
            admin.send("PUT", "/v1/scenarios/bench", "{}");
            List<String> queries = List.of("&record=true", "&explore=0.1", "&rotate=3");
            List<Samples> ratios =
                    Stream.generate(Samples::new).limit(queries.size()).toList();
            for (int round = -2; round < rounds; round++) {
                double plain = perSecond(() -> scenario(""));
                for (int at = 0; at < queries.size(); at++) {
                    String query = queries.get(at);
                    double rate = perSecond(() -> scenario(query));
                    long start = System.nanoTime();
                    while (at == 0 && !admin.get("/v1/status").contains("\"lag\":0,")) {
                        Deadline.pause(Duration.ofMillis(10));
                    }
                    if (round >= 0) {
                        ratios.get(at).add(plain / rate * (1 + BenchProcesses.secondsSince(start) / seconds));
                    }
                }
            }
            printLine(
                    "Time of a recorded query, until the topology has it: %s times a plain one. Exploring: %s times. Rotating: %s times",
                    ratios.get(0).describe("%.2f"),
                    ratios.get(1).describe("%.2f"),
                    ratios.get(2).describe("%.2f"));
            List<Samples> millis = List.of(new Samples(), new Samples());
            for (int turn = 0; turn < 2 * rounds; turn++) {
                String query = turn % 2 == 0 ? "" : queries.get(0);
                paced(OpenLoopPacer.forSeconds(seconds), () -> scenario(query), millis.get(turn % 2));
            }
            printLine(
                    "A recorded query's own time at %d a second: p50 %.2f times a plain one's, p99 %.2f times",
                    Callers.CONNECTIONS * PACED_PER_SECOND,
                    millis.get(1).percentile(50) / millis.get(0).percentile(50),
                    millis.get(1).percentile(99) / millis.get(0).percentile(99));
            admin.send("DELETE", "/v1/scenarios/bench", "");
        }
    }

    private static String scenario(String query) {
        return "/v1/scenarios/bench/recommendations?user=u"
                + (1 + ThreadLocalRandom.current().nextInt(USERS)) + query;
    }

    private double perSecond(Supplier<String> path) {
        return new Callers(url).perSecond(seconds, path);
    }

    private void duringRetrain() {
        Samples calm = new Samples();
        Samples busy = new Samples();
        try (HttpConnection admin = new HttpConnection(url)) {
            for (int round = 0; round < rounds; round++) {
                paced(OpenLoopPacer.forSeconds(seconds), () -> recommendations(""), calm);
                CompletableFuture<Void> retrain = OpenLoopPacer.aside(() -> admin.post("/v1/models?wait=true", ""));
                paced(() -> !retrain.isDone(), () -> recommendations(""), busy);
                retrain.join();
                Deadline.never()
                        .await(() -> admin.get("/v1/items/i1/audience").contains("\"complete\":true") || pause());
                perSecond(() -> recommendations(""));
            }
        }
        printLine(
                "p99 at %d a second: %.1f ms during a retrain, %.1f times the %.1f ms without",
                Callers.CONNECTIONS * PACED_PER_SECOND,
                busy.percentile(99),
                busy.percentile(99) / calm.percentile(99),
                calm.percentile(99));
    }

    private static boolean pause() {
        Deadline.pause(Duration.ofMillis(300));
        return false;
    }

    private void paced(BooleanSupplier more, Supplier<String> path, Samples millis) {
        new Callers(url)
                .onEachConnection(http -> OpenLoopPacer.run(PACED_PER_SECOND, more, due -> {
                    http.get(path.get());
                    millis.add(1000 * BenchProcesses.secondsSince(due));
                }));
    }

    /** What one more event costs a user with this many items, and the first query after it, and the next. */
    private void history(int items) {
        String path = "/v1/users/with" + items + "/recommendations";
        IntFunction<String> rating = item -> "{\"user\":\"with" + items + "\",\"item\":\"i" + item + "\",\"rating\":4}";
        List<Samples> millis = Stream.generate(Samples::new).limit(3).toList();
        try (HttpConnection http = new HttpConnection(url)) {
            http.post(
                    "/v1/ratings?wait=true",
                    IntStream.range(0, items)
                            .mapToObj(item -> rating.apply(2 * item))
                            .collect(Collectors.joining(",", "[", "]")));
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                String event = rating.apply(2 * repeat + 1);
                List<Runnable> steps = List.of(
                        () -> http.post("/v1/ratings?wait=true", event), () -> http.get(path), () -> http.get(path));
                for (int step = 0; step < steps.size(); step++) {
                    long start = System.nanoTime();
                    steps.get(step).run();
                    millis.get(step).add(1000 * BenchProcesses.secondsSince(start));
                }
            }
        }
        printLine(
                "A user with %,d items, median ms: an event with wait=true %.0f, the next query %.1f, a later one %.1f",
                items,
                millis.get(0).percentile(50),
                millis.get(1).percentile(50),
                millis.get(2).percentile(50));
    }

    private static String recommendations(String query) {
        return "/v1/users/u" + (1 + ThreadLocalRandom.current().nextInt(USERS)) + "/recommendations" + query;
    }
}
