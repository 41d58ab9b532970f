package foldin.cli.live;

import foldin.als.ModelSettings;
import foldin.options.BlendOptions;
import foldin.options.CommandSupport;
import foldin.options.ModelOptions;
import foldin.options.SparkOptions;
import foldin.options.ThreadsOption;
import foldin.stream.ServiceSettings;
import foldin.stream.coordinator.RetrainPolicy;
import foldin.stream.foldin.Republishing;
import foldin.stream.kafka.ConnectionSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the topology and the trainer run. */
final class ServiceOptions extends CommandSupport {

    private static final Pattern INTERVAL = Pattern.compile("([1-9][0-9]{0,5})([smhd])");

    @Option(
            names = "--retrain-every",
            paramLabel = "1h|off",
            description = "The longest that a change waits for a retrain: 30s, 15m, 1h, 7d. With off, only"
                    + " POST /v1/models and --load retrain. Default: 1h")
    private String retrainEvery = "1h";

    @Option(
            names = "--republish",
            paramLabel = "all|none|30d",
            description =
                    "Whose vectors each generation solves and publishes again: every user's, nobody's, or those of the users with an event within that time. Lists are the same either way. Default: all")
    private String republish = "all";

    @Mixin
    private TopicOptions topics = new TopicOptions();

    @Mixin
    private StoreMemoryOption storeMemory = new StoreMemoryOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Mixin
    SparkOptions spark = new SparkOptions();

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    BlendOptions blend = new BlendOptions();

    ServiceSettings settings(Path folder, ConnectionSettings cluster, BooleanSupplier loading) {
        ModelSettings settings = model.settings(err());
        return new ServiceSettings(
                folder,
                storeMemory.bytes(),
                topics.layout(cluster),
                OptionDefaults.sources(spec.commandLine().getCommandSpec()),
                new RetrainPolicy(interval(), loading),
                republishing(),
                settings,
                blend.settings(settings),
                threads.count());
    }

    private Optional<Duration> interval() {
        // YAML, as in the chart's values, turns a bare off into false.
        if (retrainEvery.equals("off") || retrainEvery.equals("false")) {
            return Optional.empty();
        }
        return Optional.of(time(retrainEvery, "--retrain-every must be off"));
    }

    private Republishing republishing() {
        return switch (republish) {
            case "all" -> Republishing.ALL;
            case "none" -> Republishing.NONE;
            default -> new Republishing(time(republish, "--republish must be all, none"));
        };
    }

    private Duration time(String text, String otherForms) {
        Matcher parts = INTERVAL.matcher(text);
        if (!parts.matches()) {
            throw wrongCall(otherForms + ", or a time such as 30s, 15m, 1h or 7d, not \"" + text + "\"");
        }
        ChronoUnit unit = switch (parts.group(2)) {
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }
}
