package foldin.stream.query;

import static java.util.Objects.requireNonNullElse;

import foldin.recommend.experiment.VariantTotals;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.event.Assignment;
import foldin.stream.event.RecordedList;
import foldin.stream.impression.StoredImpressions;
import foldin.stream.impression.UserCredits;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The part of a user's export that recorded lists have left.
 *
 * @param variants those that the user has been given, with how many of their events belong to each, by type
 * @param recentActions those that a list which comes late may still claim
 */
public record ExportedImpressions(List<Listed> impressions, List<Given> variants, List<Recent> recentActions) {
    /** {@code shown} is null unless the caller has reported it. The scenario is null too once it has been deleted. */
    public record Listed(
            String list,
            Instant time,
            @Nullable String scenario,
            @Nullable String variant,
            List<String> items,
            @Nullable List<String> shown) {}

    public record Given(@Nullable String scenario, String variant, Instant lastList, Map<String, Integer> events) {}

    public record Recent(
            String item,
            String type,
            double count,
            double value,
            Instant time,
            @Nullable String list) {}

    static ExportedImpressions of(String user, StoredImpressions stored, Catalogue catalogue) {
        Map<Long, String> scenarios = new HashMap<>();
        catalogue
                .scenarios()
                .forEach((name, scenario) -> scenario.experiments().forEach(each -> scenarios.put(each.id(), name)));
        UserCredits credits = stored.credits(user);
        return new ExportedImpressions(
                stored.lists(user).stream().map(list -> listed(list, scenarios)).toList(),
                credits.parts().entrySet().stream()
                        .map(part -> given(part.getKey(), part.getValue(), scenarios))
                        .toList(),
                credits.actions().stream()
                        .map(each -> new Recent(
                                each.item(),
                                each.type(),
                                each.count(),
                                each.value(),
                                Instant.ofEpochMilli(each.time()),
                                each.list()))
                        .toList());
    }

    private static Listed listed(RecordedList list, Map<Long, String> scenarios) {
        Assignment given = list.assignment();
        return new Listed(
                list.id(),
                Instant.ofEpochMilli(list.time()),
                given == null ? null : scenarios.get(given.experiment()),
                given == null ? null : given.variant(),
                requireNonNullElse(list.served(), List.of()),
                list.reported());
    }

    private static Given given(Assignment given, UserCredits.Part part, Map<Long, String> scenarios) {
        Map<String, Integer> events = new TreeMap<>(part.events());
        events.remove(VariantTotals.GOAL);
        return new Given(
                scenarios.get(given.experiment()), given.variant(), Instant.ofEpochMilli(part.lastList()), events);
    }
}
