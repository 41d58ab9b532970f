package foldin.stream.metrics;

import static java.util.Objects.requireNonNullElse;

import foldin.recommend.evaluation.HitRate;
import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.generation.Generation;
import foldin.stream.generation.Manifest;
import foldin.stream.generation.RetrainRun;
import foldin.stream.store.InstanceState;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The generations, as this instance sees them. Every instance reports the same, wherever the trainer runs. */
public final class ModelMeters {
    private static final Duration LATELY = Duration.ofHours(6);

    private final InstanceState state;
    private final MeterRegistry registry;

    private ModelMeters(InstanceState state, MeterRegistry registry) {
        this.state = state;
        this.registry = registry;
    }

    public static void register(InstanceState state, InstantSource clock, MeterRegistry registry) {
        ModelMeters meters = new ModelMeters(state, registry);
        meters.live("generation", "The live generation's number", Manifest::generation);
        meters.live(
                "age.seconds",
                "Since the live generation was made",
                live -> Duration.between(live.createdAt(), clock.instant()).toSeconds());
        meters.live(
                "interactions",
                "What the live generation was trained on",
                live -> live.training().interactions());
        meters.live(
                "retrain.seconds",
                "How long the live generation took to train",
                live -> live.training().seconds());
        meters.quality(
                "rmse",
                "The live generation's error on sampled ratings",
                sums -> requireNonNullElse(sums.rmse(), Double.NaN));
        meters.quality(
                "hit.rate",
                "The share of sampled events that were in their user's top ten",
                sums -> estimate(sums.hitRate()));
        meters.quality(
                "popular.hit.rate", "The same for the most popular items", sums -> estimate(sums.popularHitRate()));
        meters.quality(
                "trending.hit.rate", "The same for the trending items", sums -> estimate(sums.trendingHitRate()));
        meters.gauge(
                "foldin.quality.behind",
                "1 if the last six hours' samples show a baseline to be better than the model",
                () -> meters.isBehind(clock.millis()) ? 1 : 0);
        meters.quality(
                "samples", "How many events were sampled for the live generation", CatalogueRecord.Quality::events);
        meters.gauge(
                "foldin.model.retrain.failures",
                "Retrains that failed or were rejected since the last good one",
                meters::failures);
        meters.gauge(
                "foldin.model.new.items",
                "Provisional items",
                () -> state.catalogue().newItems().size());
    }

    private static double estimate(@Nullable HitRate rate) {
        return rate == null ? Double.NaN : rate.estimate();
    }

    private boolean isBehind(long now) {
        return state.catalogue().qualityHours().stream()
                .filter(hour -> hour.start() > now - LATELY.toMillis())
                .map(CatalogueRecord.QualityHour::sums)
                .reduce(CatalogueRecord.Quality::plus)
                .filter(CatalogueRecord.Quality::isBehind)
                .isPresent();
    }

    private double failures() {
        List<RetrainRun> runs = state.models().view().status().runs();
        long lastGood = runs.stream()
                .filter(run -> run.state() == RetrainRun.State.DONE)
                .mapToLong(RetrainRun::generation)
                .max()
                .orElse(0);
        return runs.stream()
                .filter(run -> run.generation() > lastGood
                        && (run.state() == RetrainRun.State.FAILED || run.state() == RetrainRun.State.REJECTED))
                .count();
    }

    private void live(String name, String description, ToDoubleFunction<Manifest> value) {
        gauge(
                "foldin.model." + name,
                description,
                () -> manifest().map(value::applyAsDouble).orElse(Double.NaN));
    }

    private void quality(String name, String description, ToDoubleFunction<CatalogueRecord.Quality> value) {
        gauge(
                "foldin.quality." + name,
                description,
                () -> manifest()
                        .flatMap(live -> state.catalogue().quality(live.generation()))
                        .map(value::applyAsDouble)
                        .orElse(Double.NaN));
    }

    private Optional<Manifest> manifest() {
        return state.models().view().live().map(Generation::manifest);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }
}
