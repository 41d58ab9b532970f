package foldin.loadgen.bench.service;

import static java.util.Objects.requireNonNull;

import foldin.loadgen.ChildProcess;
import foldin.loadgen.SyntheticEvent;
import foldin.options.CommandSupport;
import foldin.stream.event.AvroInputs;
import foldin.stream.event.Event;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Deadline;
import foldin.stream.kafka.Topics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "stream",
        description = "Measures ingest through Kafka, and the time until an event shows, beside a bare topology.")
public final class StreamBench extends CommandSupport implements Callable<Integer> {
    private static final int EVENTS_PER_SECOND = 1000;
    private static final int PROBES_PER_SECOND = 23;
    /** At this low rate the JIT compiler needs half a minute, and until then it takes one of two cores. */
    private static final int WARM_UPS = 3;

    @Option(names = "--rounds", description = "After some to warm up. Default: 3")
    private int rounds = 3;

    @Option(names = "--events", description = "For each round of ingest. Default: 300000")
    private int events = 300_000;

    @Option(names = "--seconds", description = "For each round of latencies. Default: 10")
    private int seconds = 10;

    private final Iterator<SyntheticEvent> world = BenchProcesses.WORLD.events();
    private final AtomicLong probes = new AtomicLong();

    /** A system under test: where to ask about a user, and what the answer holds once their event counts. */
    private record Side(String name, Connection connection, String url, String path, String sign) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (BenchProcesses processes = new BenchProcesses()) {
            // Both sides use this process's broker and registry.
            ChildProcess host = processes.host();
            String brokers = host.awaitOutput("Kafka is on (\\S+) ");
            String registry = host.awaitOutput("its registry on (\\S+),");
            List<Object> options = new ArrayList<>(processes.world());
            options.addAll(List.of(
                    "--bootstrap-servers",
                    brokers,
                    "--schema-registry-url",
                    registry,
                    "--partitions",
                    BareTopology.PARTITIONS));
            ChildProcess foldin = processes.serve("foldin", options);
            ChildProcess bare =
                    processes.start(List.of("bench", "bare-topology", brokers, registry, processes.folder("bare")));
            try (Connection toFoldin = BareTopology.connect(brokers, registry, new Topics(Topics.DEFAULT_PREFIX));
                    Connection toBare = BareTopology.connect(brokers, registry, BareTopology.TOPICS)) {
                compare(
                        new Side(
                                "Foldin",
                                toFoldin,
                                foldin.awaitReady(),
                                "/v1/users/%s/recommendations",
                                "\"personal\""),
                        new Side("bare", toBare, bare.awaitOutput("ready at (\\S+)\n"), "/%s/i1", "stored"));
            }
        }
        return 0;
    }

    private void compare(Side foldin, Side bare) {
        Samples rate = new Samples();
        Samples ratio = new Samples();
        Samples published = new Samples();
        for (int round = 0; round <= rounds; round++) {
            List<Event> batch = Stream.generate(this::next).limit(events).toList();
            double ours = new Ingest(foldin.connection()).send(batch);
            double foldInSeconds = new Ingest(foldin.connection()).awaitFoldIns();
            double theirs = new Ingest(bare.connection()).send(batch);
            if (round > 0) {
                rate.add(ours);
                ratio.add(ours / theirs);
                published.add(foldInSeconds);
            }
        }
        printLine("Ingest: %s events/s, %s times the bare topology's", rate.describe("%,.0f"), ratio.describe("%.2f"));
        printLine("The last user's factors were published %s s after that", published.describe("%.1f"));
        Map<Side, Samples> delays = Map.of(foldin, new Samples(), bare, new Samples());
        for (int round = -WARM_UPS; round < rounds; round++) {
            for (Side side : List.of(foldin, bare)) {
                follow(side, round < 0 ? new Samples() : requireNonNull(delays.get(side)));
            }
        }
        for (int percent : List.of(50, 99)) {
            double ours = requireNonNull(delays.get(foldin)).percentile(percent);
            double theirs = requireNonNull(delays.get(bare)).percentile(percent);
            printLine(
                    "Send to effect, p%d: %.0f ms, %.2f times the bare topology's %.0f ms",
                    percent, ours, ours / theirs, theirs);
        }
    }

    /** Under steady events, sends new users' first ratings, and asks until each shows. */
    private void follow(Side side, Samples millis) {
        AvroInputs avro =
                new AvroInputs(side.connection().topics(), side.connection().registry());
        BooleanSupplier more = OpenLoopPacer.forSeconds(seconds);
        List<CompletableFuture<Void>> watchers = new ArrayList<>();
        try (KafkaProducer<byte[], byte[]> producer = side.connection().producer(Map.of())) {
            Consumer<Event> send = event -> {
                var unused = producer.send(avro.write(event));
            };
            CompletableFuture<Void> steady =
                    OpenLoopPacer.aside(() -> OpenLoopPacer.run(EVENTS_PER_SECOND, more, due -> send.accept(next())));
            OpenLoopPacer.run(PROBES_PER_SECOND, more, due -> {
                String user = "probe" + probes.incrementAndGet();
                send.accept(new Event.Rated(user, "i1", 5, System.currentTimeMillis()));
                watchers.add(OpenLoopPacer.aside(() -> {
                    try (HttpConnection http = new HttpConnection(side.url())) {
                        Deadline.never()
                                .await(() ->
                                        http.get(side.path().formatted(user)).contains(side.sign()));
                        millis.add(1000 * BenchProcesses.secondsSince(due));
                    }
                }));
            });
            steady.join();
            watchers.forEach(CompletableFuture::join);
        }
        new Ingest(side.connection()).awaitFoldIns();
    }

    private Event next() {
        SyntheticEvent event = world.next();
        return new Event.Rated(event.user(), event.item(), event.rating(), System.currentTimeMillis());
    }
}
