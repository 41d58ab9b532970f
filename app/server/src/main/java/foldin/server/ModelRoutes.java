package foldin.server;

import foldin.als.RatingScale;
import foldin.recommend.blend.Blend;
import foldin.stream.Generations;
import foldin.stream.VisibilityBarrier;
import foldin.stream.generation.Generation;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.kafka.Deadline;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The generations: listing them, retraining, and rolling back. */
final class ModelRoutes {
    private static final Duration TRAINER_ANSWER = Duration.ofSeconds(30);
    private static final Duration RETRAIN_WAIT = Duration.ofMinutes(10);

    private final ServiceHolder service;
    private final PeerFanOut fanOut;

    record ModelList(
            @Nullable Long live,
            boolean paused,
            @Nullable String problem,
            List<Listed> generations,
            List<ListedRun> runs,
            Map<String, Double> signals,
            SortedSet<String> actionTypes) {}

    record Listed(
            long generation,
            String model,
            long users,
            long items,
            long interactions,
            @Nullable RatingScale ratingScale,
            Instant createdAt,
            double trainSeconds,
            @Nullable String check,
            @Nullable LiveQuality quality,
            List<TrainingSummary.Step> curve) {}

    record ListedRun(
            long generation,
            RetrainRun.Origin origin,
            RetrainRun.State state,
            Instant since,
            @Nullable String problem,
            @Nullable String progress) {}

    record Numbered(@Nullable Long generation) {}

    ModelRoutes(ServiceHolder service, PeerFanOut fanOut) {
        this.service = service;
        this.fanOut = fanOut;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/v1/models", this::list, AccessRole.READ);
        routes.get("/v1/quality", this::quality, AccessRole.READ);
        routes.post("/v1/models", this::retrain, AccessRole.ADMIN);
        routes.post("/v1/models/{generation}/activate", this::activate, AccessRole.ADMIN);
    }

    private void list(Context context) {
        QueryParameters.none(context);
        ModelMirror.View view = service.get().generations().view();
        List<Listed> generations = view.manifests().stream().map(this::listed).toList();
        List<ListedRun> runs = view.status().runs().stream()
                .map(run -> new ListedRun(
                        run.generation(), run.origin(), run.state(), run.since(), run.problem(), run.progress()))
                .toList();
        Long live = view.live().map(Generation::number).orElse(null);
        Blend blend = view.live().map(Generation::blend).orElse(Blend.NONE);
        SortedSet<String> types = new TreeSet<>(blend.types());
        types.addAll(blend.goals().goal());
        types.addAll(blend.goals().negative());
        ApiJson.answer(
                context,
                HttpStatus.OK,
                new ModelList(
                        live,
                        view.status().paused(),
                        view.problem().orElse(null),
                        generations,
                        runs,
                        blend.weights().worth(),
                        types));
    }

    private void quality(Context context) {
        QueryParameters.none(context);
        ApiJson.answer(
                context,
                HttpStatus.OK,
                Map.of(
                        "hours",
                        service.get().generations().qualityHours().stream()
                                .map(LiveQuality.Hour::of)
                                .toList()));
    }

    private Listed listed(Manifest manifest) {
        TrainingSummary training = manifest.training();
        LiveQuality quality = service.get()
                .generations()
                .quality(manifest.generation())
                .map(LiveQuality::of)
                .orElse(null);
        return new Listed(
                manifest.generation(),
                manifest.parameters().model(),
                training.users(),
                manifest.items(),
                training.interactions(),
                RatingScale.frozenIn(manifest.parameters()).orElse(null),
                manifest.createdAt(),
                training.seconds(),
                training.check(),
                quality,
                training.curve());
    }

    private void retrain(Context context) {
        QueryParameters query = new QueryParameters(context, "wait", "activate");
        boolean wait = query.flag("wait");
        Generations generations = service.get().generations();
        long request = generations.retrain(!query.has("activate") || query.flag("activate"));
        RetrainRun run = (wait
                        ? generations.awaitEnded(request, Deadline.after(RETRAIN_WAIT))
                        : generations.awaitTaken(request, Deadline.after(TRAINER_ANSWER)))
                .orElse(null);
        if (run == null || !wait || run.isOpen()) {
            ApiJson.answer(context, HttpStatus.ACCEPTED, new Numbered(run == null ? null : run.generation()));
            return;
        }
        if (run.state() != RetrainRun.State.DONE) {
            String outcome = run.state() == RetrainRun.State.REJECTED ? " was not activated. " : " failed: ";
            throw new Problem(HttpStatus.CONFLICT, "generation " + run.generation() + outcome + run.problem());
        }
        boolean everywhere = fanOut.await(
                context, VisibilityBarrier.answered(request, run.generation()), Deadline.after(TRAINER_ANSWER));
        ApiJson.answer(context, everywhere ? HttpStatus.OK : HttpStatus.ACCEPTED, new Numbered(run.generation()));
    }

    private void activate(Context context) {
        QueryParameters query = new QueryParameters(context, "wait");
        boolean wait = query.flag("wait");
        long number = query.pathNumber("generation");
        Generations generations = service.get().generations();
        List<Long> kept = generations.view().status().kept();
        if (!kept.contains(number)) {
            throw new Problem(HttpStatus.NOT_FOUND, "generation " + number + " is not kept. These are: " + kept);
        }
        long request = generations.activate(number);
        boolean answered = wait
                && fanOut.await(
                        context,
                        VisibilityBarrier.answered(request, TrainerStatus.NONE),
                        Deadline.after(TRAINER_ANSWER));
        ModelMirror.View view = generations.view();
        if (answered && view.live().filter(live -> live.number() == number).isEmpty()) {
            throw new Problem(
                    HttpStatus.CONFLICT, view.problem().orElse("another generation went live in the meantime"));
        }
        ApiJson.answer(context, answered ? HttpStatus.OK : HttpStatus.ACCEPTED, new Numbered(number));
    }
}
