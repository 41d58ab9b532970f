package foldin.server;

import foldin.stream.Operations;
import foldin.stream.Service;
import foldin.stream.kafka.TopologyProgress;
import foldin.stream.metrics.HistogramBuckets;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.router.Endpoint;
import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.ValueAtPercentile;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Times requests, and serves the meters and the operator's summary. */
final class Monitoring {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final ServiceHolder service;
    private final PrometheusMeterRegistry meters;
    private final Map<Outcome, Timer> timers = new ConcurrentHashMap<>();
    private final Timer recent = recentTimer(Clock.SYSTEM);

    /** The route is its pattern, so no id becomes a label. */
    private record Outcome(String method, String route, int status) {}

    record Summary(
            Instant time, int instances, long received, long lag, Latency latency, Operations.Rejections deadLetters) {}

    /** Of this instance's recommendations. The percentiles are over the last two minutes, and 0 without any. */
    record Latency(long queries, double p50Millis, double p99Millis) {}

    Monitoring(ServiceHolder service, PrometheusMeterRegistry meters) {
        this.service = service;
        this.meters = meters;
    }

    /** It forgets in steps of five seconds. */
    static Timer recentTimer(Clock clock) {
        return Timer.builder("recent")
                .publishPercentiles(0.5, 0.99)
                .distributionStatisticExpiry(Duration.ofMinutes(2))
                .distributionStatisticBufferLength(24)
                .register(new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock));
    }

    void addTo(JavalinConfig config) {
        config.requestLogger.http(this::record);
        config.routes.get(
                "/metrics",
                context -> context.contentType(PROMETHEUS_TEXT).result(meters.scrape()),
                AccessRole.READ,
                Lane.METRICS);
        config.routes.get("/v1/status", this::summary, AccessRole.READ, Lane.STATUS);
    }

    private void record(Context context, Float millis) {
        Endpoint endpoint = context.endpoints().lastHttpEndpoint();
        Outcome outcome = endpoint == null
                ? new Outcome("", "unmatched", context.statusCode())
                : new Outcome(endpoint.method.name(), endpoint.path, context.statusCode());
        long nanos = (long) (millis * 1e6);
        timers.computeIfAbsent(outcome, this::timer).record(nanos, TimeUnit.NANOSECONDS);
        if (outcome.route().endsWith("/recommendations")) {
            recent.record(nanos, TimeUnit.NANOSECONDS);
        }
    }

    private Timer timer(Outcome outcome) {
        return Timer.builder("foldin.http.requests")
                .description("Requests, those from other instances included")
                .tags("method", outcome.method(), "route", outcome.route(), "status", String.valueOf(outcome.status()))
                .serviceLevelObjectives(HistogramBuckets.quick())
                .register(meters);
    }

    private void summary(Context context) {
        QueryParameters.none(context);
        Service running = service.get();
        TopologyProgress.Backlog backlog = running.operations().backlog();
        ValueAtPercentile[] percentiles = recent.takeSnapshot().percentileValues();
        Latency latency = new Latency(
                recent.count(),
                percentiles[0].value(TimeUnit.MILLISECONDS),
                percentiles[1].value(TimeUnit.MILLISECONDS));
        ApiJson.answer(
                context,
                HttpStatus.OK,
                new Summary(
                        Instant.now(),
                        1 + running.members().others().size(),
                        backlog.received(),
                        backlog.lag(),
                        latency,
                        running.operations().rejections()));
    }
}
