package foldin.server;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import foldin.recommend.action.Action;
import foldin.recommend.experiment.VariantTotals;
import foldin.stream.Generations;
import foldin.stream.VisibilityBarrier;
import foldin.stream.catalogue.Catalogue;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.catalogue.ExperimentResults;
import foldin.stream.kafka.Deadline;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Saves, shows and deletes scenarios, and gives their results. */
final class ScenarioRoutes {
    private static final int MOST = 1000;

    /** Every worker holds each of them in memory, beside the live one. */
    private static final int MOST_GENERATIONS = 3;

    private static final Duration TRAINER_ANSWER = Duration.ofSeconds(5);
    private static final Duration WAIT = Duration.ofSeconds(30);

    private final ServiceHolder service;
    private final PeerFanOut fanOut;
    private final InstantSource clock;

    /** The current experiment, and those before it with the latest first. */
    record Results(@JsonUnwrapped ExperimentResults current, List<ExperimentResults> earlier) {}

    ScenarioRoutes(ServiceHolder service, PeerFanOut fanOut, InstantSource clock) {
        this.clock = clock;
        this.service = service;
        this.fanOut = fanOut;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/v1/scenarios", this::all, AccessRole.READ);
        routes.get("/v1/scenarios/{name}", this::one, AccessRole.READ);
        routes.get("/v1/scenarios/{name}/results", this::results, AccessRole.READ);
        routes.put("/v1/scenarios/{name}", this::save, AccessRole.ADMIN);
        routes.delete("/v1/scenarios/{name}", context -> write(context, null, Map.of("accepted", 1)), AccessRole.ADMIN);
    }

    private void all(Context context) {
        QueryParameters.none(context);
        ApiJson.answer(
                context,
                HttpStatus.OK,
                Map.of(
                        "scenarios",
                        service.get().catalogue().scenarios().keySet().stream()
                                .sorted()
                                .toList()));
    }

    private void one(Context context) {
        String json = SavedScenario.find(service.get().catalogue(), new QueryParameters(context).pathId("name"))
                .json();
        ApiJson.answer(context, HttpStatus.OK, JsonFields.stored(json).json());
    }

    private void results(Context context) {
        QueryParameters query = new QueryParameters(context, "goal");
        Optional<String> goal = query.single("goal");
        goal.flatMap(Action::typeProblem).ifPresent(problem -> {
            throw query.invalid("goal", problem);
        });
        Catalogue catalogue = service.get().catalogue();
        CatalogueRecord.Scenario scenario = SavedScenario.find(catalogue, query.pathId("name"));
        List<ExperimentResults> all = IntStream.iterate(
                        scenario.experiments().size() - 1, place -> place >= 0, place -> place - 1)
                .mapToObj(place -> ExperimentResults.of(scenario, place, goal.orElse(VariantTotals.GOAL), catalogue))
                .toList();
        ApiJson.answer(context, HttpStatus.OK, new Results(all.get(0), all.subList(1, all.size())));
    }

    private void save(Context context) {
        String name = new QueryParameters(context, "wait").pathId("name");
        Catalogue catalogue = service.get().catalogue();
        ScenarioDraft draft = JsonBody.one(context, body -> ScenarioDraft.read(body, new ListRequests(catalogue)));
        if (catalogue.scenarios().size() >= MOST && !catalogue.scenarios().containsKey(name)) {
            throw new Problem(HttpStatus.CONFLICT, "there are " + MOST + " scenarios already. Delete one first.");
        }
        hold(name, draft.generations(), catalogue);
        write(
                context,
                CatalogueRecord.Scenario.replacing(
                        catalogue.scenarios().get(name),
                        name,
                        draft.json().toString(),
                        draft.variants(),
                        List.copyOf(draft.generations().keySet()),
                        clock.millis()),
                draft.json());
    }

    private void hold(String scenario, Map<Long, String> named, Catalogue catalogue) {
        Set<Long> all = new TreeSet<>(named.keySet());
        catalogue.scenarios().values().stream()
                .filter(other -> !other.name().equals(scenario))
                .forEach(other -> all.addAll(other.generations()));
        if (!named.isEmpty() && all.size() > MOST_GENERATIONS) {
            throw new Problem(
                    HttpStatus.CONFLICT,
                    "scenarios may name " + MOST_GENERATIONS + " generations in all, and would name " + all);
        }
        Generations generations = service.get().generations();
        named.forEach((number, field) -> {
            if (!generations.hold(number, Deadline.after(TRAINER_ANSWER))) {
                throw Problem.invalid(
                        field,
                        "is " + number + ", which is not kept. These are: "
                                + generations.view().status().kept());
            }
        });
    }

    /** Unlike an event, it waits unless it is told not to. */
    private void write(Context context, CatalogueRecord.@Nullable Scenario scenario, Object answer) {
        QueryParameters query = new QueryParameters(context, "wait");
        boolean wait = !query.has("wait") || query.flag("wait");
        VisibilityBarrier saved = service.get().writes().saveScenario(query.pathId("name"), scenario);
        ApiJson.answer(
                context,
                wait && fanOut.await(context, saved, Deadline.after(WAIT)) ? HttpStatus.OK : HttpStatus.ACCEPTED,
                answer);
    }
}
