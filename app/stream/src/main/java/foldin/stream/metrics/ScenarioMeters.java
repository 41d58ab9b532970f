package foldin.stream.metrics;

import foldin.recommend.experiment.VariantTotals;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.ExperimentResults;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** The results of each scenario's current experiment, by variant. Every worker reports the same. */
public final class ScenarioMeters {
    private final Catalogue catalogue;
    private final Map<MultiGauge, ToDoubleFunction<ExperimentResults.OfVariant>> byVariant = new LinkedHashMap<>();
    private final MultiGauge uneven;

    public ScenarioMeters(Catalogue catalogue, MeterRegistry registry) {
        this.catalogue = catalogue;
        BiFunction<String, String, MultiGauge> gauge =
                (name, description) -> MultiGauge.builder("foldin.scenario." + name)
                        .description(description)
                        .register(registry);
        byVariant.put(gauge.apply("users", "Users who have had a recorded list"), ExperimentResults.OfVariant::users);
        byVariant.put(gauge.apply("lists", "Recorded lists"), ExperimentResults.OfVariant::lists);
        byVariant.put(
                gauge.apply("conversions", "Users with a goal action that belongs to such a list"),
                ExperimentResults.OfVariant::conversions);
        byVariant.put(gauge.apply("revenue", "The sum of those actions' prices"), ExperimentResults.OfVariant::revenue);
        uneven = gauge.apply("uneven.split", "1 if the users are not split by the variants' shares");
    }

    public synchronized void refresh() {
        Map<Tags, ExperimentResults.OfVariant> variants = new HashMap<>();
        List<MultiGauge.Row<?>> splits = new ArrayList<>();
        catalogue.scenarios().forEach((name, scenario) -> {
            ExperimentResults results =
                    ExperimentResults.of(scenario, scenario.experiments().size() - 1, VariantTotals.GOAL, catalogue);
            if (results.variants().stream().anyMatch(variant -> variant.lists() > 0)) {
                results.variants()
                        .forEach(
                                variant -> variants.put(Tags.of("scenario", name, "variant", variant.name()), variant));
                splits.add(MultiGauge.Row.of(
                        Tags.of("scenario", name), results.warnings().isEmpty() ? 0 : 1));
            }
        });
        byVariant.forEach((gauge, value) -> gauge.register(
                variants.entrySet().stream()
                        .map(each -> MultiGauge.Row.of(each.getKey(), value.applyAsDouble(each.getValue())))
                        .toList(),
                true));
        uneven.register(splits, true);
    }
}
