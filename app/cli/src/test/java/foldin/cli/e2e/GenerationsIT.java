package foldin.cli.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import foldin.als.Factors;
import foldin.als.Model;
import foldin.als.Models;
import foldin.recommend.blend.Blend;
import foldin.stream.admin.Deployment;
import foldin.stream.generation.Generation;
import foldin.stream.generation.TrainingSummary;
import foldin.stream.kafka.Connection;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A service that starts empty, and its generations. The steps build on each other. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GenerationsIT {
    @TempDir
    static Path dir;

    private static Served served;
    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        served = Served.start(dir, "--model", "als", "--rank", "3");
        api = served.api();
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @Test
    @Order(1)
    void withoutAModelItIsReadyAndSaysSo() {
        api.get("/readyz").expect(200);
        assertThat(api.recommendations("a", "").get("source").asText()).isEqualTo("none");
        assertThat(api.post("/v1/models?wait=true", "")
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("no interactions");
    }

    @Test
    @Order(2)
    void theFirstEventsBringAGenerationAndOnlyUnseenItemsAreListed() {
        api.rate("b", 4, List.of("1", "2", "3", "4", "5"));
        api.rate("a", 5, List.of("1", "2", "3"));

        await().until(() ->
                api.read("/v1/models").findValuesAsText("interactions").contains("8"));

        assertThat(Api.items(api.recommendations("a", "n=10"))).containsExactlyInAnyOrder("4", "5");
    }

    @Test
    @Order(3)
    void noScoreFlipsItsSignWhileANegatedGenerationGoesLive() throws Exception {
        Generation first = served.kafka().liveGeneration();
        Model model = first.model();
        List<String> ids =
                IntStream.range(0, model.itemCount()).mapToObj(model::itemId).toList();
        List<Factors> negated = IntStream.range(0, ids.size())
                .mapToObj(item -> negated(model.itemFactors(item)))
                .toList();
        Model mirror = Models.restore(model.parameters(), ids, negated);
        JsonNode expected = api.recommendations("a", "includeSeen=true").get("items");
        Set<Long> answered = ConcurrentHashMap.newKeySet();
        AtomicBoolean querying = new AtomicBoolean(true);
        CompletableFuture<Void> load = CompletableFuture.runAsync(() -> {
            while (querying.get()) {
                JsonNode answer = api.recommendations("a", "includeSeen=true");
                // The user's vector is negated with the items, so only a mix of the two generations changes a score.
                assertThat(answer.get("items")).isEqualTo(expected);
                answered.add(answer.get("generation").asLong());
            }
        });

        try (Connection connection = served.kafka().connect();
                Deployment deployment = new Deployment(connection)) {
            long second = deployment.publish(
                    mirror, Blend.NONE, TrainingSummary.elsewhere(2, 8), true, InstantSource.system());
            await().until(() -> load.isDone() || answered.contains(second));
            for (int flip = 0; flip < 10; flip++) {
                long next = flip % 2 == 0 ? first.number() : second;
                api.post("/v1/models/" + next + "/activate?wait=true", "").expect(200);
            }
            querying.set(false);
            load.get();
            assertThat(answered).containsExactlyInAnyOrder(first.number(), second);
        } finally {
            querying.set(false);
        }
        assertThat(expected.at("/0/score").asDouble()).isGreaterThan(1);
    }

    @Test
    @Order(4)
    void aRequestedRetrainEndsThePauseAndOldGenerationsLeaveTheTopic() throws Exception {
        assertThat(api.read("/v1/models").get("paused").asBoolean()).isTrue();

        List<String> newest = Stream.generate(api::retrain)
                .limit(4)
                .skip(1)
                .map(String::valueOf)
                .toList();

        assertThat(api.read("/v1/models").get("paused").asBoolean()).isFalse();
        Kafka kafka = served.kafka();
        await().untilAsserted(() -> assertThat(kafka.latest(Kafka.TOPICS.itemFactors()).keySet().stream()
                        .filter(key -> !key.equals("live"))
                        .map(key -> key.substring(0, key.indexOf('/'))))
                .hasSameElementsAs(newest));
    }

    @Test
    @Order(5)
    @Tag("full")
    void aUserWithTwoHundredThousandItemsWorks() {
        api.post(
                        "/v1/ratings",
                        Api.JSON
                                .valueToTree(IntStream.range(0, 200_000)
                                        .mapToObj(item -> Api.rating("bot", "x" + item, 1 + item % 5))
                                        .toList())
                                .toString())
                .expect(202);

        api.retrain();

        assertThat(api.history("bot").get("total").asInt()).isEqualTo(200_000);
        JsonNode answer = api.recommendations("bot", "");
        assertThat(answer.get("source").asText()).isEqualTo("personal");
        assertThat(Api.items(answer)).containsExactlyInAnyOrder("1", "2", "3", "4", "5");
        api.delete("/v1/users/bot");
        assertThat(api.history("bot").get("total").asInt()).isZero();
    }

    private static Factors negated(Factors factors) {
        Map<String, float[]> vectors = new HashMap<>(factors.vectors());
        vectors.computeIfPresent("factors", (name, vector) -> {
            float[] minus = new float[vector.length];
            for (int at = 0; at < minus.length; at++) {
                minus[at] = -vector[at];
            }
            return minus;
        });
        assertThat(vectors).containsKey("factors");
        return new Factors(vectors);
    }
}
