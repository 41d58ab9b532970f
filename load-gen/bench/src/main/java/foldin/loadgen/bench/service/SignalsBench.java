package foldin.loadgen.bench.service;

import foldin.loadgen.ChildProcess;
import foldin.loadgen.SyntheticCsv;
import foldin.loadgen.SyntheticVisits;
import foldin.options.CommandSupport;
import foldin.stream.event.Event;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.Topics;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "signals",
        description = "Measures queries over HTTP and ingest with the blend, beside a service with --signals taste.",
        showDefaultValues = true)
public final class SignalsBench extends CommandSupport implements Callable<Integer> {
    private static final int USERS = 15_000;
    private static final int ITEMS = 10_000;
    private static final int TRAINED_EVENTS = 300_000;
    private static final int ASKING_USERS = 2000;
    private static final int SECONDS = 4;
    private static final int WARM_UP_SECONDS = 60;
    private static final int BURST = 100_000;

    @Option(names = "--rounds", description = "After one to warm up.")
    private int rounds = 3;

    private final SyntheticVisits visits = new SyntheticVisits(1, USERS, ITEMS);

    private record Side(Callers callers, Connection connection) implements AutoCloseable {
        @Override
        public void close() {
            connection.close();
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (BenchProcesses processes = new BenchProcesses()) {
            try (Writer events = Files.newBufferedWriter(processes.folder("visits.csv"));
                    Writer items = Files.newBufferedWriter(processes.folder("items.csv"))) {
                SyntheticCsv.writeVisits(visits, TRAINED_EVENTS, events);
                SyntheticCsv.writeItems(visits.items(), items);
            }
            try (Side blend = start(processes, "blend");
                    Side taste = start(processes, "taste", "--signals=taste")) {
                // One caller leaves a core to the JIT compiler.
                List.of(blend, taste).forEach(side -> queries(new Callers(side.callers.url(), 1), WARM_UP_SECONDS));
                compare("Recommendations", blend, taste, side -> queries(side.callers, SECONDS));
                compare("Ingest", blend, taste, this::ingest);
            }
        }
        return 0;
    }

    private static Side start(BenchProcesses processes, String name, String... more)
            throws IOException, InterruptedException {
        List<Object> options = new ArrayList<>(
                List.of("--load", processes.folder("visits.csv"), "--items", processes.folder("items.csv")));
        options.addAll(List.of("--goal", SyntheticVisits.WATCH, "--retrain-every=off"));
        options.addAll(List.of(more));
        ChildProcess service = processes.serve(name, options);
        Side side = new Side(
                new Callers(service.awaitReady()),
                BareTopology.connect(
                        service.awaitOutput("Kafka is on (\\S+) "),
                        service.awaitOutput("its registry on (\\S+),"),
                        new Topics(Topics.DEFAULT_PREFIX)));
        new Ingest(side.connection).awaitFoldIns();
        return side;
    }

    private void compare(String what, Side blend, Side taste, ToDoubleFunction<Side> perSecond) {
        Samples rate = new Samples();
        Samples ratio = new Samples();
        for (int round = -1; round < rounds; round++) {
            double ofBlend = perSecond.applyAsDouble(blend);
            double ofTaste = perSecond.applyAsDouble(taste);
            if (round >= 0) {
                rate.add(ofBlend);
                ratio.add(ofBlend / ofTaste);
            }
        }
        printLine("%s: %s a second, %s times the taste's", what, rate.describe("%,.0f"), ratio.describe("%.2f"));
    }

    private static double queries(Callers callers, int seconds) {
        return callers.perSecond(
                seconds,
                () -> "/v1/users/u" + (1 + ThreadLocalRandom.current().nextInt(ASKING_USERS)) + "/recommendations");
    }

    private double ingest(Side side) {
        Ingest ingest = new Ingest(side.connection);
        double rate = ingest.send(Stream.generate(this::nextVisit).limit(BURST).toList());
        ingest.awaitFoldIns();
        return rate;
    }

    private Event nextVisit() {
        long now = System.currentTimeMillis();
        SyntheticVisits.Visit visit = visits.next(now, Duration.ofMinutes(1));
        return new Event.Played(visit.user(), visit.item(), 1, now, null, visit.type());
    }
}
