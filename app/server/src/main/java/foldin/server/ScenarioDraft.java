package foldin.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import foldin.recommend.experiment.Experiment;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * A scenario that has been checked, and is yet to be saved.
 *
 * @param generations each that it names, with the field that does
 */
record ScenarioDraft(JsonNode json, List<Experiment.Variant> variants, SortedMap<Long, String> generations) {
    private static final int MOST_VARIANTS = 10;
    private static final int MOST_CHARACTERS = 65_536;

    /** Those of the last ten experiments are kept in one record. */
    private static final int MOST_VARIANT_CHARACTERS = 16_384;

    /** So that three shares of 0.333 will do. */
    private static final double ROUNDING = 0.0011;

    static ScenarioDraft read(JsonFields body, ListRequests requests) {
        ListOptions own = new BodyOptions(body);
        SortedMap<Long, String> generations = new TreeMap<>();
        BiConsumer<JsonFields, ListOptions> check = (fields, options) -> {
            ListOptions given = new BodyOptions(fields);
            requests.checkScenario(given, options);

            Long generation = SavedScenario.generation(given);
            if (generation != null) {
                generations.putIfAbsent(generation, fields.pathOf("generation"));
            }
        };
        check.accept(body, own);
        var unused = SavedScenario.window(own);
        if (body.json().toString().length() > MOST_CHARACTERS) {
            throw Problem.invalid("body", "is longer than " + MOST_CHARACTERS + " characters");
        }
        JsonNode given = body.json().path("variants");
        if (given.size() > MOST_VARIANTS || given.toString().length() > MOST_VARIANT_CHARACTERS) {
            throw body.invalid(
                    "variants",
                    "may be %d at most, and take %d characters".formatted(MOST_VARIANTS, MOST_VARIANT_CHARACTERS));
        }
        List<Experiment.Variant> variants = body.objects("variants", fields -> {
            check.accept(fields, new ScenarioOptions(own, new BodyOptions(fields)));
            fields.forget("list");
            return variant(fields);
        });
        // An id is one list's, so it comes with a request.
        body.forget("list");
        return new ScenarioDraft(
                body.json(), variants.isEmpty() ? List.of(Experiment.ALONE) : whole(variants, body), generations);
    }

    /** Its fields are put in order, so that the same variant is the same text. */
    private static Experiment.Variant variant(JsonFields fields) {
        String name = new BodyOptions(fields).checkedId("name", fields.text("name"));
        double share = fields.number("share");
        if (!(share > 0 && share <= 1)) {
            throw fields.invalid("share", "must be above 0, and 1 at most");
        }
        Map<String, JsonNode> request = new TreeMap<>();
        fields.json().forEachEntry(request::put);
        request.keySet().removeAll(List.of("name", "share"));
        return new Experiment.Variant(name, share, new String(ApiJson.write(request), UTF_8));
    }

    private static List<Experiment.Variant> whole(List<Experiment.Variant> variants, JsonFields body) {
        if (variants.stream().map(Experiment.Variant::name).distinct().count() < variants.size()) {
            throw body.invalid("variants", "must each have a name of their own");
        }
        double sum = variants.stream()
                .map(each -> BigDecimal.valueOf(each.share()))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        if (Math.abs(sum - 1) > ROUNDING) {
            throw body.invalid("variants", "have shares that add up to " + sum + ", and must add up to 1");
        }
        return variants.stream()
                .map(each -> new Experiment.Variant(each.name(), each.share() / sum, each.request()))
                .toList();
    }
}
