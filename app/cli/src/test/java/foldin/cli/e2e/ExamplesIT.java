package foldin.cli.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import foldin.testing.Launcher;
import foldin.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the examples of {@code docs/http.md}, {@code docs/lists.md} and {@code docs/experiments.md} as they stand there, but on the ports of the service under test. */
@ExtendWith(SharedService.Resolver.class)
class ExamplesIT {
    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

    private final Api api;
    private final Kafka kafka;

    ExamplesIT(SharedService service) {
        api = service.api;
        kafka = service.kafka;
    }

    @Test
    void everyCurlCommandSucceedsAndEveryListIsPersonal() throws IOException {
        Needs.program("curl");
        List<JsonNode> answers = new ArrayList<>();
        for (String block : blocks("curl ")) {
            answers.addAll(Api.JSON
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(run(block))
                    .readAll());
        }

        assertThat(answers).noneMatch(answer -> answer.has("detail"));
        assertThat(answers)
                .filteredOn(answer -> answer.has("items"))
                .isNotEmpty()
                .allMatch(list -> list.get("source").asText().equals("personal")
                        && !list.get("items").isEmpty());
        assertThat(Api.items(api.history("curl-user"))).containsExactlyInAnyOrder("i1", "i2");
    }

    @Test
    void theJavaProducersEventsReachRecommendations() throws IOException {
        assertProduces("java ", "java-user");
    }

    @Test
    @Tag("full")
    void confluentsOwnClientRegistersItsSchemaAndItsEventsReachRecommendations() throws IOException {
        Needs.python("confluent_kafka.schema_registry.avro");
        assertProduces("python3 ", "python-user");
    }

    private void assertProduces(String program, String user) throws IOException {
        assertThat(run(blocks(program).get(0))).contains("personal");
        await().until(() -> api.history(user).get("total").asInt() == 3);
    }

    private static List<String> blocks(String start) throws IOException {
        return SHELL_BLOCK
                .matcher(Files.readString(Needs.root().resolve("docs/http.md"))
                        + Files.readString(Needs.root().resolve("docs/lists.md"))
                        + Files.readString(Needs.root().resolve("docs/experiments.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.startsWith(start))
                .toList();
    }

    private String run(String block) {
        String script = block.replace("localhost:9092", kafka.brokers())
                .replace("http://localhost:8081", kafka.registry())
                .replaceAll("(http://)?localhost:8080", api.url());
        ProcessBuilder shell =
                new ProcessBuilder("sh", "-ec", script).directory(Needs.root().toFile());
        shell.environment()
                .merge(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin").toString(),
                        (path, jdk) -> jdk + ":" + path);
        Launcher.Result result = Launcher.run(shell);
        assertThat(result.status()).as(script + result.err()).isZero();
        return result.out();
    }
}
