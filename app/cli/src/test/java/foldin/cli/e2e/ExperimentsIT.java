package foldin.cli.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import foldin.events.Impression;
import foldin.events.ImpressionPlace;
import foldin.serde.AvroSerde;
import foldin.stream.kafka.Connection;
import foldin.testing.Launcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedService.Resolver.class)
class ExperimentsIT {
    private final Api api;
    private final Kafka kafka;

    ExperimentsIT(SharedService service) {
        api = service.api;
        kafka = service.kafka;
    }

    private Api.Answer save(String name, String json) {
        return api.send("PUT", "/v1/scenarios/" + name, json.replace('\'', '"'));
    }

    private JsonNode run(String scenario, String query) {
        return api.read("/v1/scenarios/" + scenario + "/recommendations?" + query);
    }

    private JsonNode results(String scenario) {
        return api.read("/v1/scenarios/" + scenario + "/results");
    }

    private List<Impression> impressions(String list) {
        try (Connection connection = kafka.connect()) {
            var reader = new AvroSerde<>(Impression.class, connection.registry()).deserializer();
            return kafka.read(Kafka.TOPICS.impressions()).stream()
                    .map(record -> reader.deserialize(record.topic(), record.value()))
                    .filter(impression -> impression.getList().equals(list))
                    .toList();
        }
    }

    private void awaitLists(String user, int count) {
        await().until(() ->
                api.read(Api.user(user) + "/export").get("impressions").size() == count);
    }

    @Test
    void anExperimentNamesItsWinnerAndKeepsItsResultsWhenTheVariantsChange() {
        String variants =
                "'variants':[{'name':'popular','share':0.5,'kind':'popular'},{'name':'taste','share':0.5,'signals':['taste']}]";
        save("contest", "{'n':3," + variants + "}").expect(200);
        Map<String, Integer> users = new TreeMap<>();
        List<Map<String, Object>> purchases = new ArrayList<>();
        for (int user = 0; user < 120; user++) {
            JsonNode list = run("contest", "user=shopper" + user);
            String variant = list.get("variant").asText();
            assertThat(run("contest", "user=shopper" + user).get("variant").asText())
                    .isEqualTo(variant);
            if (users.merge(variant, 1, Integer::sum) <= 3 || variant.equals("taste")) {
                purchases.add(Map.of(
                        "user", "shopper" + user, "item", Api.items(list).get(0), "type", "purchase", "price", 2.5));
            }
        }
        api.write("actions", purchases);

        int treated = users.get("taste");
        await().untilAsserted(() -> assertThat(results("contest")
                        .get("variants")
                        .valueStream()
                        .map(each -> Stream.of("name", "users", "lists", "conversions", "revenue")
                                .map(field -> each.get(field).asText())
                                .collect(Collectors.joining(" "))))
                .containsExactly(
                        "popular %d %d 3 7.5".formatted(120 - treated, 240 - 2 * treated),
                        "taste %d %d %d %s".formatted(treated, 2 * treated, treated, 2.5 * treated)));
        JsonNode results = results("contest");
        assertThat(results.get("winner").asText()).isEqualTo("taste");
        assertThat(results.at("/variants/1/lift/low").asDouble()).isPositive();
        assertThat(results.get("warnings")).isEmpty();
        assertThat(api.read("/v1/scenarios/contest/results?goal=cart")
                        .get("winner")
                        .isNull())
                .isTrue();
        await().until(() -> api.get("/metrics")
                .text()
                .contains("foldin_scenario_conversions{scenario=\"contest\",variant=\"popular\"} 3.0"));
        assertThat(kafka.run("lists", "--scenario", "contest", "-n", 1).out().lines())
                .anyMatch(line -> line.startsWith("shopper1,")
                        && line.endsWith(","
                                + run("contest", "record=false&user=shopper1")
                                        .get("variant")
                                        .asText()));

        save("contest", "{'n':4," + variants + "}").expect(200);
        assertThat(results("contest").get("experiment").asInt()).isEqualTo(1);
        save("contest", "{}").expect(200);
        assertThat(results("contest").at("/variants/0/users").asInt()).isZero();
        assertThat(results("contest").at("/earlier/0/variants")).isEqualTo(results.get("variants"));
        new Description(api)
                .operations().stream()
                        .filter(each -> each.path().endsWith("/results"))
                        .forEach(each -> each.check(api.get("/v1/scenarios/contest/results")));
    }

    @Test
    void aRecordedListIsOnTheTopicAndCanBeMadeAgainFromItsId() {
        api.rate("explorer", 5, List.of("i1", "i2"));
        api.write("items", "{'item':'unheard-of','title':'Unheard Of','tags':['Unheard']}");
        save("wander", "{'record':true,'explore':0.3}").expect(200);
        JsonNode list = run("wander", "user=explorer");
        String id = list.get("list").asText();
        api.write(
                "impressions",
                List.of(Map.of(
                        "user", "explorer", "list", id, "items", Api.items(list).subList(0, 2))));

        List<Impression> both = await().until(() -> impressions(id), found -> found.size() == 2);
        Impression served =
                both.stream().filter(each -> each.getShown() == null).findAny().orElseThrow();
        assertThat(served.getScenario()).isEqualTo("wander");
        assertThat(served.getGeneration()).isEqualTo(list.get("generation").asLong());
        assertThat(served.getPlaces()).extracting(ImpressionPlace::getItem).isEqualTo(Api.items(list));
        assertThat(served.getPlaces())
                .filteredOn(ImpressionPlace::getExplored)
                .hasSize(3)
                .allMatch(place -> place.getProbability() > 0 && place.getProbability() < 0.3);
        await().untilAsserted(
                        () -> assertThat(api.read("/v1/users/explorer/export").at("/impressions/0/items"))
                                .hasSize(10));
        assertThat(api.read("/v1/users/explorer/export").at("/impressions/0/shown"))
                .hasSize(2);
        new Description(api)
                .operations().stream()
                        .filter(each -> each.path().endsWith("/export"))
                        .forEach(each -> each.check(api.get("/v1/users/explorer/export")));
        api.underOneSnapshot(() -> {
            JsonNode first = run("wander", "user=explorer&record=false");
            assertThat(run(
                            "wander",
                            "user=explorer&record=false&list="
                                    + first.get("list").asText()))
                    .isEqualTo(first);
        });
        assertThat(IntStream.range(0, 50)
                        .anyMatch(at -> Api.items(api.recommendations("explorer", "explore=0.5"))
                                .contains("unheard-of")))
                .isTrue();

        api.delete("/v1/users/explorer");
        awaitLists("explorer", 0);
        api.delete("/v1/items/unheard-of");
    }

    @Test
    void anIgnoredItemGivesWayUntilItsRestIsOver() {
        api.rate("bored", 5, List.of("i3", "i4"));
        String query = "rotate=2&n=2&signals=taste";
        List<String> first = Api.items(api.recommendations("bored", query + "&record=true"));
        awaitLists("bored", 1);
        assertThat(Api.items(api.recommendations("bored", query + "&record=true")))
                .isEqualTo(first);
        awaitLists("bored", 2);

        assertThat(Api.items(api.recommendations("bored", query))).hasSize(2).doesNotContainAnyElementsOf(first);
        await().untilAsserted(() -> assertThat(Api.items(api.recommendations("bored", query + "&rotateHours=0.0001")))
                .isEqualTo(first));
    }

    @Test
    void aGenerationIsTriedBeforeItGoesLiveAndStaysKeptMeanwhile() {
        long live = api.read("/v1/models").get("live").asLong();
        long candidate = api.post("/v1/models?wait=true&activate=false", "")
                .expect(200)
                .get("generation")
                .asLong();
        save(
                        "next",
                        "{'variants':[{'name':'live','share':0.9},{'name':'new','share':0.1,'generation':" + candidate
                                + "}]}")
                .expect(200);
        Map<String, Long> generations = new HashMap<>();
        Map<String, String> users = new HashMap<>();
        for (int user = 1; user <= 60; user++) {
            JsonNode list = run("next", "record=false&user=u" + user);
            generations.put(list.get("variant").asText(), list.get("generation").asLong());
            users.put(list.get("variant").asText(), "record=false&user=u" + user);
        }
        assertThat(generations).isEqualTo(Map.of("live", live, "new", candidate));

        IntStream.range(0, 3).forEach(more -> api.retrain());
        assertThat(run("next", users.get("new")).get("generation").asLong()).isEqualTo(candidate);
        assertThat(api.read("/v1/models").get("generations").findValuesAsText("generation"))
                .contains("" + candidate);
        assertThat(save("gone", "{'variants':[{'name':'old','share':1,'generation':" + live + "}]}")
                        .expect(400)
                        .get("detail")
                        .asText())
                .startsWith("variants[0].generation is " + live + ", which is not kept");
        api.send("DELETE", "/v1/scenarios/next", "").expect(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'variants':[{'name':'a','share':0.5},{'name':'b','share':0.4}]} | variants have shares that add up to 0.9
            {'variants':[{'name':'a','share':0.5},{'name':'a','share':0.5}]} | variants must each have a name of their own
            {'variants':[{'name':'a','share':50}]}                           | variants[0].share must be above 0
            {'variants':[{'name':'a','share':1,'signals':['tast']}]}         | variants[0].signals is wrong: there is no signal
            {'variants':[{'name':'a','share':1,'user':'u1'}]}                | variants[0].user is not a field
            {'kind':'again','variants':[{'name':'a','share':1,'explore':1}]} | variants[0].explore is not for an again list
            {'list':'x'}                                                     | list is not a field
            """)
    void aBadExperimentIsRefusedByItsField(String json, String error) {
        assertThat(save("bad", json).expect(400).get("detail").asText()).startsWith(error);
        api.get("/v1/scenarios/bad/results").expect(404);
    }

    @Test
    void simulatedShoppersClickAndTheirClicksAreAttributedAndScored() throws IOException {
        save("shoppers", "{'record':true,'explore':0.1}").expect(200);
        Launcher.Result run = Launcher.run(
                "load-gen",
                "--url",
                api.url(),
                "--shoppers",
                "shoppers",
                "--seed",
                7,
                "--users",
                400,
                "--items",
                300,
                "--events",
                60,
                "--json");
        long clicks = Api.JSON.readTree(run.out()).get("clicks").asLong();

        assertThat(clicks).isPositive();
        await().untilAsserted(() -> assertThat(results("shoppers")
                        .at("/variants/0/actions/click/count")
                        .asLong())
                .isEqualTo(clicks));
        await().until(() -> !api.read("/v1/quality").get("hours").isEmpty());
    }
}
