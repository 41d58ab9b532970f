package foldin.cli.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import foldin.cli.Run;
import foldin.testing.Launcher;
import foldin.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A first try on the embedded broker, whose topics nobody has made, with one config for a shop's events and its products. */
class ShopSourcesIT {
    @TempDir
    static Path dir;

    @AutoClose
    private static Served served;

    private static Path config;
    private static Api api;
    private static Kafka kafka;

    /** The guide's own config, and one source more. */
    @BeforeAll
    static void start() throws IOException, InterruptedException {
        String guide = Files.readString(Needs.root().resolve("docs/sources.md"));
        int from = guide.indexOf("source.actions.topic");
        config = Files.writeString(
                dir.resolve("foldin.properties"), guide.substring(from, guide.indexOf("```", from)) + """
                source.orders.topic=orders
                source.orders.format=protobuf
                source.orders.kind=plays
                source.orders.user=user
                source.orders.item=lines.*.sku
                """);
        served = Served.start(dir.resolve("data"), "--config", config, "--partitions", 2, "--retrain-every", "off");
        api = served.api();
        kafka = served.kafka();
    }

    private static void send(String topic, String key, String... values) {
        kafka.send(Stream.of(values)
                .map(value -> new ProducerRecord<>(
                        topic,
                        key.getBytes(UTF_8),
                        value.isEmpty() ? null : value.replace('\'', '"').getBytes(UTF_8)))
                .toList());
    }

    private static String actions(String user) {
        return api.history(user)
                .get("items")
                .valueStream()
                .flatMap(item -> item.get("actions")
                        .propertyStream()
                        .map(type -> item.get("item").asText() + " " + type.getKey() + " "
                                + type.getValue().get("count").asInt()))
                .sorted()
                .collect(Collectors.joining(", "));
    }

    @Test
    void oneTopicGivesActionsMergesRemovalsAndErasures() {
        String order =
                "{'eventId':'e3','type':'purchase','userId':'ann','lines':[{'sku':'lamp','qty':2},{'sku':'mug','qty':1},{'sku':'lamp','qty':1}]}";
        send(
                "shop.events",
                "k",
                "{'eventId':'e1','type':'view','sessionId':'s1','sku':'lamp'}",
                "{'eventId':'e2','type':'login','userId':'ann','sessionId':'s1'}",
                order,
                order,
                "{'eventId':'e4','type':'return','userId':'ann','lines':[{'sku':'mug','qty':1}]}",
                "{'eventId':'e5','type':'cart','userId':'bo','sku':'mug'}");
        await().untilAsserted(() -> assertThat(actions("ann") + "; " + actions("bo"))
                .isEqualTo("lamp purchase 3, lamp view 1, mug purchase 1, mug return 1; mug cart 1"));

        send(
                "shop.events",
                "k",
                "{'type':'hide','userId':'ann','sku':'lamp'}",
                "{'type':'accountDeleted','userId':'bo'}");
        await().untilAsserted(() ->
                assertThat(actions("ann") + "; " + actions("bo")).isEqualTo("mug purchase 1, mug return 1; "));
        assertThat(Run.foldin(Stream.concat(
                                        Stream.of("dry-run", "actions", "logins", "--config", config),
                                        kafka.options().stream())
                                .toArray())
                        .ok()
                        .out())
                .contains("action,ann,mug,1,", ",e3#1,,type=purchase", "merge,s1,", "into=ann");
        assertThat(api.read("/v1/status").at("/deadLetters/total").asInt()).isZero();
    }

    @Test
    void anotherGivesListingsTheirChangesAndTheirEnds() {
        send(
                "shop.products",
                "rug",
                "{'sku':'rug','name':'Rug','categories':['Home'],'price':20,'brand':'Loom'}",
                "{'sku':'rug','price':15,'stock':0}");
        await().untilAsserted(() -> assertThat(api.get("/v1/items/rug").text())
                .contains(
                        "\"title\":\"Rug\",\"tags\":[\"Home\"]",
                        "{\"brand\":\"Loom\",\"price\":15}",
                        "\"available\":false"));

        send("shop.products", "rug", "");
        await().until(() -> !api.get("/v1/items/rug").json().path("listed").asBoolean());
    }

    @Test
    @Tag("full")
    void confluentsOwnProtobufSerializerIsRead() {
        Launcher.Result sent = Launcher.run(new ProcessBuilder(
                Needs.python("confluent_kafka.schema_registry.protobuf").toString(),
                "src/test/resources/protobuf_producer.py",
                kafka.brokers(),
                kafka.registry()));
        assertThat(sent.status()).as(sent.err()).isZero();

        await().untilAsserted(() ->
                assertThat(List.of(actions("prefixed"), actions("headed"))).containsOnly("lamp play 1, mug play 1"));
    }
}
