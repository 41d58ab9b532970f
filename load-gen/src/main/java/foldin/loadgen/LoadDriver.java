package foldin.loadgen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Sends events to a running system over HTTP. The loop is open: requests fall due on a fixed schedule, and latency
 * counts from then, so a stalled server cannot hide behind the requests that it held up.
 */
public final class LoadDriver {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_IN_FLIGHT = 256;
    private static final int ITEMS_PER_REQUEST = 1_000;

    /**
     * What to send, and how fast.
     *
     * @param rate events a second
     * @param batch events a request
     * @param waits whether a request is answered only once queries reflect it
     */
    public record Load(EventKind kind, long events, double rate, int batch, boolean waits) {}

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final String base;
    private final @Nullable String key;

    /** The key is an API key that may write, if the system asks for one. */
    public LoadDriver(URI url, @Nullable String key) {
        this.base = url.toString().replaceAll("/+$", "");
        this.key = key;
    }

    /** Sends the catalogue. It fails at the first request that is not accepted. */
    public void sendItems(List<SyntheticItem> items) throws IOException, InterruptedException {
        for (int from = 0; from < items.size(); from += ITEMS_PER_REQUEST) {
            ArrayNode body = JSON.createArrayNode();
            for (SyntheticItem item : items.subList(from, Math.min(items.size(), from + ITEMS_PER_REQUEST))) {
                body.addPOJO(Map.of("item", item.id(), "title", item.title(), "tags", item.tags()));
            }
            call("/v1/items", body);
        }
    }

    /** Posts a body, or with none gets the route. It fails unless the request is accepted. */
    JsonNode call(String route, @Nullable Object body) throws IOException, InterruptedException {
        HttpResponse<String> answer;
        try {
            answer = http.send(request(route, body), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new IOException(base + " cannot be reached. Is Foldin running there?", e);
        }
        int status = answer.statusCode();
        if (status / 100 != 2) {
            throw new IOException(base + route + " answered HTTP " + status + "."
                    + (status == 401 || status == 403
                            ? " Set FOLDIN_WRITE_KEY."
                            : status == 404 && body == null ? " Save that scenario first." : ""));
        }
        return JSON.readTree(answer.body());
    }

    /** Sends the events, and returns once every request has ended. Nothing is retried. */
    public LoadReport run(Iterator<SyntheticEvent> events, Load load) throws InterruptedException {
        Tally tally = new Tally();
        Semaphore room = new Semaphore(MAX_IN_FLIGHT);
        String route = load.kind().route + (load.waits() ? "?wait=true" : "");
        long start = System.nanoTime();
        for (long sent = 0; sent < load.events(); sent += load.batch()) {
            int size = (int) Math.min(load.batch(), load.events() - sent);
            HttpRequest request = request(route, batch(events, load.kind(), size));
            long due = start + (long) (sent / load.rate() * 1e9);
            sleepUntil(due);
            room.acquire();
            var unused = http.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                    .whenComplete((response, fault) -> {
                        try {
                            tally.add(size, System.nanoTime() - due, failure(response, fault));
                        } finally {
                            room.release();
                        }
                    });
        }
        room.acquire(MAX_IN_FLIGHT);
        return tally.report(load.events(), (System.nanoTime() - start) / 1e9);
    }

    private static @Nullable String failure(@Nullable HttpResponse<?> response, @Nullable Throwable fault) {
        if (response != null) {
            return response.statusCode() / 100 == 2 ? null : "HTTP " + response.statusCode();
        }
        return Objects.requireNonNull(fault).getCause() instanceof HttpTimeoutException ? "time-out" : "no connection";
    }

    private static ArrayNode batch(Iterator<SyntheticEvent> events, EventKind kind, int size) {
        ArrayNode body = JSON.createArrayNode();
        for (int i = 0; i < size; i++) {
            SyntheticEvent event = events.next();
            body.addObject().put("user", event.user()).put("item", event.item()).put(kind.field, kind.valueOf(event));
        }
        return body;
    }

    private HttpRequest request(String route, @Nullable Object body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + route))
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json");
        if (body != null) {
            request.POST(
                    HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString()));
        }
        if (key != null) {
            request.header("Authorization", "Bearer " + key);
        }
        return request.build();
    }

    /** Thread.sleep rounds to milliseconds on JDK 17, which would show up as latency. */
    static void sleepUntil(long due) throws InterruptedException {
        while (due - System.nanoTime() > 0) {
            LockSupport.parkNanos(due - System.nanoTime());
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    private static final class Tally {
        private final Histogram nanos = new Histogram(3);
        private final Map<String, Long> failures = new TreeMap<>();
        private long accepted;

        synchronized void add(int events, long latency, @Nullable String failure) {
            if (failure == null) {
                accepted += events;
                nanos.recordValue(latency);
            } else {
                failures.merge(failure, (long) events, Long::sum);
            }
        }

        synchronized LoadReport report(long sent, double seconds) {
            Map<String, Double> latency = new LinkedHashMap<>();
            if (accepted > 0) {
                latency.put("p50", millisAt(50));
                latency.put("p90", millisAt(90));
                latency.put("p99", millisAt(99));
                latency.put("p99.9", millisAt(99.9));
                latency.put("max", millisAt(100));
            }
            return new LoadReport(sent, accepted, failures, seconds, accepted / seconds, latency);
        }

        private double millisAt(double percentile) {
            return Math.rint(nanos.getValueAtPercentile(percentile) / 1e4) / 100;
        }
    }
}
