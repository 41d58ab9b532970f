package foldin.server;

import foldin.recommend.ListKind;
import foldin.recommend.Rotation;
import foldin.recommend.blend.SignalName;
import foldin.stream.event.RecordedList;
import foldin.stream.impression.ScenarioChoice;
import foldin.stream.query.Delivery;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads how a list is recorded, rotated and explored, and which signals rank it. */
final class DeliveryOptions {
    static final List<String> NAMES = List.of("record", "rotate", "rotateHours", "explore", "signals", "list");

    private static final int MOST_SHOWS = 100;
    private static final double LONGEST_HOURS = RecordedList.LIFE.toHours();
    private static final Duration USUAL_REST = Duration.ofDays(1);

    private DeliveryOptions() {}

    static Delivery read(
            ListOptions options, ListKind kind, @Nullable Long generation, @Nullable ScenarioChoice origin) {
        Optional<Integer> shows = options.whole("rotate", 0, MOST_SHOWS).filter(times -> times > 0);
        long rest = hours(options, "rotateHours").orElse(USUAL_REST).toMillis();
        double explore = options.share("explore");
        if (explore > 0 && kind == ListKind.AGAIN) {
            throw options.invalid("explore", "is not for an again list, which has only what the user has had");
        }
        return new Delivery(
                options.optionalId("list").orElse(null),
                options.has("record")
                        ? options.flag("record")
                        : origin != null && origin.experiment().hasVariants(),
                shows.map(times -> new Rotation(times, rest)).orElse(null),
                explore,
                signals(options),
                generation,
                origin);
    }

    static Optional<Duration> hours(ListOptions options, String name) {
        return options.number(name).map(hours -> {
            if (!(hours >= 0 && hours <= LONGEST_HOURS)) {
                throw options.invalid(name, "must be a number from 0 to " + (int) LONGEST_HOURS);
            }
            return Duration.ofMillis(Math.round(hours * Duration.ofHours(1).toMillis()));
        });
    }

    private static Set<SignalName> signals(ListOptions options) {
        try {
            return options.all("signals").stream()
                    .flatMap(names -> Stream.of(names.split(",", SignalName.values().length + 1)))
                    .map(SignalName::named)
                    .collect(Collectors.toSet());
        } catch (IllegalArgumentException e) {
            throw options.invalid("signals", "is wrong: " + e.getMessage());
        }
    }
}
