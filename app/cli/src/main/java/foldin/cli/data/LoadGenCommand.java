package foldin.cli.data;

import com.fasterxml.jackson.databind.ObjectMapper;
import foldin.files.AtomicFile;
import foldin.loadgen.EventKind;
import foldin.loadgen.LoadDriver;
import foldin.loadgen.LoadReport;
import foldin.loadgen.Shoppers;
import foldin.loadgen.SyntheticCsv;
import foldin.loadgen.SyntheticWorld;
import foldin.options.CommandSupport;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "load-gen",
        description = "Writes synthetic events as CSV, or sends them to a running system.",
        sortOptions = false,
        showDefaultValues = true)
public final class LoadGenCommand extends CommandSupport implements Callable<Integer> {
    private static final int MAX_POPULATION = 100_000_000;

    @Option(names = "--kind", paramLabel = "ratings|plays", description = "The kind of event.")
    private EventKind kind = EventKind.RATINGS;

    @Option(names = "--users", paramLabel = "N", description = "How many users there are.")
    private int users = 2_000;

    @Option(names = "--items", paramLabel = "N", description = "How many items there are.")
    private int items = 1_000;

    @Option(names = "--events", paramLabel = "N", description = "How many events to make.")
    private long events = 100_000;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same events.")
    private long seed;

    @Option(names = "--out", paramLabel = "FILE", description = "Where the events go, instead of standard output.")
    private @Nullable Path out;

    @Option(names = "--items-out", paramLabel = "FILE", description = "Also writes the items' titles and tags.")
    private @Nullable Path itemsOut;

    @Option(names = "--url", paramLabel = "URL", description = "Sends the items and events to the system at this URL.")
    private @Nullable URI url;

    @Option(names = "--rate", paramLabel = "N", description = "With --url: events a second.")
    private double rate = 1_000;

    @Option(names = "--batch", paramLabel = "N", description = "With --url: events a request.")
    private int batch = 1;

    @Option(names = "--wait", description = "With --url: each request lasts until queries reflect it.")
    private boolean waits;

    @Option(
            names = "--shoppers",
            paramLabel = "SCENARIO",
            description =
                    "With --url: simulated shoppers ask for this scenario's list, and click on it. Each of --events is then a visit.")
    private @Nullable String scenario;

    @Option(
            names = "--new-items",
            paramLabel = "N",
            description = "With --shoppers: lists so many items that nobody has had.")
    private int newItems;

    @Option(names = "--json", description = "With --url: prints the report as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkOptions();
        SyntheticWorld world = new SyntheticWorld(seed, users, items);
        if (itemsOut != null) {
            AtomicFile.write(
                    itemsOut,
                    bytes -> SyntheticCsv.writeItems(
                            world.items(), new OutputStreamWriter(bytes, StandardCharsets.UTF_8)));
        }
        if (url != null && scenario != null) {
            shop(world, url, scenario);
        } else if (url != null) {
            drive(world, url);
        } else if (out != null) {
            AtomicFile.write(
                    out,
                    bytes -> SyntheticCsv.writeEvents(
                            world, kind, events, new OutputStreamWriter(bytes, StandardCharsets.UTF_8)));
        } else {
            SyntheticCsv.writeEvents(world, kind, events, out());
        }
        return 0;
    }

    private void drive(SyntheticWorld world, URI target) throws IOException, InterruptedException {
        LoadDriver driver = new LoadDriver(target, System.getenv("FOLDIN_WRITE_KEY"));
        driver.sendItems(world.items());
        err().printf(Locale.ROOT, "Sending %,d events, for about %,.0f s.%n", events, events / rate);
        LoadReport report = driver.run(world.events(), new LoadDriver.Load(kind, events, rate, batch, waits));

        if (json) {
            out().println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(report));
        } else {
            printLine(
                    "accepted %,d of %,d events in %.1f s (%,.0f a second)",
                    report.accepted(), report.sent(), report.seconds(), report.acceptedPerSecond());
            report.latencyMillis().forEach((name, millis) -> printLine("latency %-5s %9.2f ms", name, millis));
        }
        if (!report.failures().isEmpty()) {
            throw new IOException("some events were not accepted: " + report.failures());
        }
    }

    private void shop(SyntheticWorld world, URI target, String name) throws IOException, InterruptedException {
        LoadDriver driver = new LoadDriver(target, System.getenv("FOLDIN_WRITE_KEY"));
        Shoppers.Report report = new Shoppers(world.withArrivals(newItems), driver, seed).visit(name, events, rate);
        if (json) {
            out().println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(report));
        } else {
            printLine(
                    "%,d simulated visits gave %,d clicks, %,d of them on new items",
                    report.visits(), report.clicks(), report.clicksOnNewItems());
            printLine(
                    "Of the %d good new items, %d became known and %d were found",
                    report.goodNewItems(),
                    report.knownAt().size(),
                    report.foundAt().size());
        }
    }

    private void checkOptions() {
        require(newItems >= 0 && newItems <= 1_000_000, "--new-items must be from 0 to 1000000");
        require(newItems == 0 || scenario != null, "--new-items needs --shoppers");
        require(scenario == null || (batch == 1 && !waits), "--shoppers takes neither --batch nor --wait");
        require(users >= 1 && users <= MAX_POPULATION, "--users must be from 1 to " + MAX_POPULATION);
        require(items >= 1 && items <= MAX_POPULATION, "--items must be from 1 to " + MAX_POPULATION);
        require(events >= 1, "--events must be at least 1");
        require(rate > 0, "--rate must be above 0");
        require(batch >= 1 && batch <= 100_000, "--batch must be from 1 to 100000");
        if (url == null) {
            for (String option : List.of("--rate", "--batch", "--wait", "--json", "--shoppers")) {
                require(!spec.commandLine().getParseResult().hasMatchedOption(option), option + " needs --url");
            }
        } else {
            require(out == null, "give either --out or --url");
            require(
                    url.toString().matches("https?://[^@?#]+") && url.getHost() != null,
                    "--url must look like http://localhost:8080");
        }
    }
}
