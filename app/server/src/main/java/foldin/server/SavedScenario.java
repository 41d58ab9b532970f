package foldin.server;

import foldin.recommend.attribute.Spelling;
import foldin.recommend.experiment.Experiment;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.impression.ScenarioChoice;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as one user gets it.
 *
 * @param options the user's variant on top of the scenario
 */
record SavedScenario(ListOptions options, @Nullable Long generation, ScenarioChoice choice) {
    /** Without a user it is the first variant. */
    static SavedScenario of(Catalogue catalogue, String name, @Nullable String user) {
        CatalogueRecord.Scenario saved = find(catalogue, name);
        Experiment experiment = saved.current();
        Experiment.Variant variant = user == null || !experiment.hasVariants()
                ? experiment.variants().get(0)
                : experiment.variantOf(name, user);
        ListOptions own = new BodyOptions(JsonFields.stored(saved.json()));
        ListOptions options = experiment.hasVariants()
                ? new ScenarioOptions(own, new BodyOptions(JsonFields.stored(variant.request())))
                : own;
        return new SavedScenario(
                options, generation(options), new ScenarioChoice(name, experiment, variant, window(own)));
    }

    static @Nullable Long generation(ListOptions options) {
        return options.whole("generation", 1, Integer.MAX_VALUE)
                .map(Long::valueOf)
                .orElse(null);
    }

    static Duration window(ListOptions scenario) {
        return DeliveryOptions.hours(scenario, "windowHours").orElse(ScenarioChoice.USUAL_WINDOW);
    }

    /** Throws a 404 if there is none. */
    static CatalogueRecord.Scenario find(Catalogue catalogue, String name) {
        CatalogueRecord.Scenario saved = catalogue.scenarios().get(name);
        if (saved == null) {
            throw new Problem(
                    HttpStatus.NOT_FOUND,
                    "there is no such scenario."
                            + Spelling.slipFor(
                                            name,
                                            Set.copyOf(catalogue.scenarios().keySet()))
                                    .map(meant -> " Did you mean \"" + meant + "\"?")
                                    .orElse(""));
        }
        return saved;
    }
}
