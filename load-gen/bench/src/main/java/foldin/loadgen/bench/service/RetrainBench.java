package foldin.loadgen.bench.service;

import foldin.loadgen.ChildProcess;
import foldin.loadgen.SyntheticVisits;
import foldin.options.CommandSupport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The times are from the service's log. They run from the reading of the training log to the checked blend. */
@Command(
        name = "retrain",
        description = "Times a scheduled retrain after a tenth more events, beside a requested one, which starts anew.",
        showDefaultValues = true)
public final class RetrainBench extends CommandSupport implements Callable<Integer> {
    private static final int BATCH = 5000;

    @Option(names = "--events", description = "How many visits are loaded first, by a twentieth as many users.")
    private int events = 1_000_000;

    @Option(names = "--rounds", description = "Of growth and both retrains.")
    private int rounds = 3;

    private final Set<String> pairs = new HashSet<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        SyntheticVisits visits = new SyntheticVisits(1, events / 20, 10_000);
        new SyntheticVisits(1, events / 20, 10_000)
                .overAYear(events, (visit, time) -> pairs.add(visit.user() + " " + visit.item()));
        Samples scheduled = new Samples();
        Samples ratio = new Samples();
        try (BenchProcesses processes = new BenchProcesses("3g")) {
            List<Object> options = new ArrayList<>(processes.visits(visits, events));
            // Or the republishing of one generation would take time from the next.
            options.add("--republish=none");
            ChildProcess service = processes.serve("data", options);
            String url = BenchProcesses.awaitLong(service, "is ready at (\\S+)\n");
            long time = SyntheticVisits.YEAR_END;
            for (int round = 0; round < rounds; round++) {
                int generation = 2 + 2 * round;
                try (HttpConnection http = new HttpConnection(url)) {
                    // The trigger counts pairs, and some visits repeat one.
                    long wanted = pairs.size() * 11L / 10;
                    while (pairs.size() <= wanted) {
                        time = send(http, visits, time);
                    }
                }
                double resumed = seconds(service, generation);
                service.awaitOutput("Generation (" + generation + ") is live");
                try (HttpConnection http = new HttpConnection(url)) {
                    http.post("/v1/models?wait=true", "");
                }
                scheduled.add(resumed);
                ratio.add(resumed / seconds(service, generation + 1));
            }
        }
        printLine(
                "A scheduled retrain: %s s, which is %s times a requested one",
                scheduled.describe("%.1f"), ratio.describe("%.2f"));
        return 0;
    }

    private long send(HttpConnection http, SyntheticVisits visits, long after) {
        long time = after;
        StringJoiner actions = new StringJoiner(",", "[", "]");
        for (int at = 0; at < BATCH; at++) {
            time += Duration.ofDays(365).toMillis() / events;
            SyntheticVisits.Visit visit = visits.next(time, Duration.ofDays(30));
            actions.add("{\"user\":\"%s\",\"item\":\"%s\",\"type\":\"%s\",\"time\":%d}"
                    .formatted(visit.user(), visit.item(), visit.type(), time));
            pairs.add(visit.user() + " " + visit.item());
        }
        http.post("/v1/actions", actions.toString());
        return time;
    }

    private static double seconds(ChildProcess service, int generation) throws IOException, InterruptedException {
        return Double.parseDouble(
                BenchProcesses.awaitLong(service, "Trained generation " + generation + " .* in (\\S+) s"));
    }
}
