package foldin.stream.catalogue;

import com.fasterxml.jackson.annotation.JsonRawValue;
import foldin.recommend.experiment.Experiment;
import foldin.recommend.experiment.Findings;
import foldin.recommend.experiment.VariantTotals;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How the variants of one experiment have done.
 *
 * @param endedAt null for the current one
 * @param winner null until the evidence is enough
 */
public record ExperimentResults(
        int experiment,
        Instant startedAt,
        @Nullable Instant endedAt,
        List<OfVariant> variants,
        @Nullable String winner,
        List<String> warnings) {
    /** Without {@code --goal}, the type whose prices are revenue. */
    public static final String PURCHASE = "purchase";

    /**
     * Its {@code request} is what it changes of the scenario.
     *
     * @param conversions how many of its users had a goal action
     * @param lift against the first variant, for which it is null
     */
    public record OfVariant(
            String name,
            double share,
            @JsonRawValue String request,
            long users,
            long lists,
            long conversions,
            double conversionRate,
            double revenue,
            Map<String, VariantTotals.Attributed> actions,
            Findings.@Nullable Lift lift) {}

    /**
     * Of a scenario's experiment at this place among those that it keeps.
     *
     * @param goal the type of action that converts, or {@link VariantTotals#GOAL} for the service's goals
     */
    public static ExperimentResults of(CatalogueRecord.Scenario scenario, int place, String goal, Catalogue catalogue) {
        List<Experiment> all = scenario.experiments();
        Experiment experiment = all.get(place);
        List<VariantTotals> totals = experiment.variants().stream()
                .map(variant -> catalogue.totals(experiment, variant))
                .toList();
        List<Findings.Arm> arms = new ArrayList<>();
        for (Experiment.Variant variant : experiment.variants()) {
            VariantTotals counted = totals.get(arms.size());
            arms.add(new Findings.Arm(
                    variant.name(),
                    variant.share(),
                    counted.users(),
                    counted.of(goal).users()));
        }
        Findings findings = new Findings(arms);
        List<OfVariant> variants = new ArrayList<>();
        for (Findings.Arm arm : arms) {
            VariantTotals counted = totals.get(variants.size());
            Map<String, VariantTotals.Attributed> actions = new TreeMap<>(counted.actions());
            actions.entrySet()
                    .removeIf(type -> type.getKey().equals(VariantTotals.GOAL)
                            || type.getValue().users() == 0);
            variants.add(new OfVariant(
                    arm.name(),
                    arm.share(),
                    experiment.variants().get(variants.size()).request(),
                    arm.users(),
                    counted.lists(),
                    arm.converted(),
                    (double) arm.converted() / Math.max(1, arm.users()),
                    counted.of(goal).revenue(),
                    actions,
                    variants.isEmpty() ? null : findings.lift(arm)));
        }
        return new ExperimentResults(
                experiment.number(),
                Instant.ofEpochMilli(experiment.startedAt()),
                place + 1 < all.size() ? Instant.ofEpochMilli(all.get(place + 1).startedAt()) : null,
                variants,
                findings.winner().map(Findings.Arm::name).orElse(null),
                findings.hasUnevenSplit()
                        ? List.of(
                                "The users are not split by the variants' shares, so do not trust these results. A caller may fail, or cache its lists, for one variant only.")
                        : List.of());
    }
}
