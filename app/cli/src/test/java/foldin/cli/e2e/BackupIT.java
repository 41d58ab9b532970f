package foldin.cli.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import foldin.testing.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One service is backed up, and restored into another with other partitions. */
@Tag("full")
class BackupIT {
    private static final List<String> USERS = List.of("u1", "u2", "u3", "ann", "visitor", "erased", "nobody");
    private static final String EARLY = "2024-01-01T00:00:00Z";

    @TempDir
    Path dir;

    private Served serve(String name, int partitions, List<Object> more) throws IOException, InterruptedException {
        return Served.start(
                dir.resolve(name),
                Stream.concat(Stream.of("--partitions", partitions, "--rank", 8, "--max-iter", 3), more.stream())
                        .toArray());
    }

    private static void use(Api api) {
        api.write(
                "ratings",
                "[{'user':'erased','item':'i1','rating':5,'time':'" + EARLY
                        + "'},{'user':'ann','item':'i2','rating':4},{'user':'ann','item':'i3','rating':1}]");
        long tried = api.post("/v1/models?wait=true", "")
                .expect(200)
                .get("generation")
                .asLong();
        api.retrain();
        api.send(
                        "PUT",
                        "/v1/scenarios/home",
                        "{\"variants\":[{\"name\":\"a\",\"share\":0.5},{\"name\":\"b\",\"share\":0.5,\"generation\":"
                                + tried + "}]}")
                .expect(200);
        for (String user : List.of("u1", "u2", "u3", "visitor")) {
            String item = Api.items(api.read("/v1/scenarios/home/recommendations?user=" + user))
                    .get(0);
            api.write(
                    "actions",
                    Stream.of(item, "i9", "fresh")
                            .map(each -> Map.of("user", user, "item", each, "type", "purchase", "id", "once-" + each))
                            .toList());
        }
        api.write("users/ann/merge", "{'from':'visitor'}");
        api.delete("/v1/users/erased");
        api.delete("/v1/users/ann/history/i3");
        api.send("PATCH", "/v1/items/i4?wait=true", "{\"available\":false,\"attributes\":{\"price\":3}}")
                .expect(200);
        api.delete("/v1/items/i5");
    }

    /** Every route that reads, but for the runs of the trainer and the instance's own figures. */
    private static Map<String, String> answers(Api api) {
        Map<String, String> answers = new TreeMap<>();
        for (Description.Operation operation : new Description(api).operations()) {
            if (operation.method().equals("GET")
                    && operation.path().startsWith("/v1/")
                    && !operation.path().equals("/v1/status")) {
                for (String user : USERS) {
                    for (String item : List.of("i1", "i4", "i5")) {
                        List<String> takes = operation.queryParameters().stream()
                                .map(each -> each.get("name").asText())
                                .toList();
                        String path = operation
                                        .path()
                                        .replace("{user}", user)
                                        .replace("{item}", item)
                                        .replace("{name}", "home")
                                + "?" + (takes.contains("user") ? "&user=" + user : "")
                                + (takes.contains("item") ? "&item=" + item : "")
                                + (takes.contains("record") ? "&record=false" : "");
                        answers.computeIfAbsent(
                                path, first -> api.get(first).text().replaceFirst(",\"runs\":.*?(?=,\"signals\")", ""));
                    }
                }
            }
        }
        return answers;
    }

    @Test
    void everyAnswerIsTheSameAndWhatWasDroppedStaysDropped() throws IOException, InterruptedException {
        Path file = dir.resolve("foldin.backup");
        List<Object> world = SharedService.worldFiles(dir);
        Map<String, String> before;
        try (Served first = serve("first", 3, world)) {
            Api api = first.api();
            use(api);
            await().pollInterval(Duration.ofSeconds(4)).until(() -> answers(api), new Predicate<>() {
                private Map<String, String> last = Map.of();

                @Override
                public boolean test(Map<String, String> now) {
                    boolean same = now.equals(last);
                    last = now;
                    return same;
                }
            });
            Launcher.Result saved = first.kafka().run("backup", "--out", file, "--json");
            assertThat(saved.out()).as(saved.err()).contains("\"scenarios\"");
            before = answers(api);
            assertThat(first.kafka().run("restore", file).err()).contains("has data already");
            first.process().stop();
        }
        try (Served again = serve("first", 3, world)) {
            assertThat(again.api().read("/v1/models").get("live").asInt())
                    .as("the same --load trains nothing")
                    .isEqualTo(3);
        }
        try (Served second = serve("second", 2, List.of())) {
            Api api = second.api();
            Path cut = Files.write(
                    dir.resolve("cut"), Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 4));
            assertThat(second.kafka().run("restore", cut).err()).contains("is not a whole backup");
            assertThat(second.kafka().run("restore", file).err()).contains("Automatic retrains go on");
            assertThat(second.kafka().run("restore", file, "--resume").status()).isZero();

            await().atMost(Duration.ofSeconds(40))
                    .untilAsserted(() -> assertThat(answers(api)).containsExactlyEntriesOf(before));
            JsonNode history = api.history("u1");
            api.write(
                    "actions",
                    "[{'user':'u1','item':'i9','type':'purchase','id':'once-i9'},{'user':'visitor','item':'later'}]");
            api.write(
                    "ratings",
                    "[{'user':'erased','item':'i1','rating':5,'time':'" + EARLY
                            + "'},{'user':'ann','item':'i3','rating':1,'time':'" + EARLY + "'}]");
            api.write("items", "[{'item':'i4','title':'Old','time':'" + EARLY + "'},{'item':'i6','title':'New'}]");
            assertThat(api.history("u1")).isEqualTo(history);
            assertThat(Api.items(api.history("ann"))).contains("later").doesNotContain("i3");
            assertThat(api.history("erased").get("total").asInt()).isZero();
            assertThat(api.read("/v1/items/i4").get("available").asBoolean()).isFalse();
            assertThat(api.read("/v1/items/i6").get("title").asText()).isEqualTo("New");
            assertThat(api.retrain()).isEqualTo(4);
        }
    }

    @Test
    void aBackupAmidLoginsHasEachHistoryOnce() throws Exception {
        Path file = dir.resolve("busy.backup");
        int visitors = 2000;
        AtomicInteger merged = new AtomicInteger();
        try (Served busy = serve("busy", 3, List.of())) {
            Api api = busy.api();
            for (String item : List.of("a", "b")) {
                api.write(
                        "actions",
                        IntStream.range(0, visitors)
                                .mapToObj(at -> Map.of("user", "v" + at, "item", item))
                                .toList());
            }
            AtomicBoolean done = new AtomicBoolean();
            CompletableFuture<?> logins = CompletableFuture.runAsync(() -> {
                while (!done.get() && merged.get() < visitors) {
                    int at = merged.getAndIncrement();
                    api.post("/v1/users/u" + at + "/merge", "{\"from\":\"v" + at + "\"}")
                            .expect(202);
                }
            });
            Launcher.Result saved = busy.kafka().run("backup", "--out", file);
            done.set(true);
            logins.get();
            assertThat(saved.status()).as(saved.err()).isZero();
        }
        try (Served restored = serve("restored", 2, List.of())) {
            assertThat(restored.kafka().run("restore", file).status()).isZero();
            Api api = restored.api();
            assertThat(IntStream.range(0, merged.get())
                            .filter(at -> api.history("u" + at).get("total").asInt()
                                            + api.history("v" + at).get("total").asInt()
                                    != 2))
                    .isEmpty();
            assertThat(api.history("u0").get("total").asInt()).isEqualTo(2);
        }
    }
}
