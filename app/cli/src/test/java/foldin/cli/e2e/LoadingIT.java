package foldin.cli.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import foldin.cli.Run;
import foldin.stream.admin.Deployment;
import foldin.stream.event.Event;
import foldin.stream.kafka.Connection;
import foldin.stream.trainer.LoadNotice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedService.Resolver.class)
class LoadingIT {
    @Test
    @SuppressWarnings("try")
    void aRetrainWaitsForTheRestOfAFile(SharedService service) {
        Api api = service.api;
        long generation;
        try (Connection connection = service.kafka.connect();
                Deployment deployment = new Deployment(connection);
                LoadNotice unused = deployment.holdRetrains()) {
            deployment.send(List.of(new Event.Rated("u1", "first-half", 5, 0)));
            generation =
                    api.post("/v1/models", "").expect(202).get("generation").asLong();
            await().until(() -> api.read("/v1/models")
                    .get("runs")
                    .findValuesAsText("progress")
                    .contains("waiting for an import to end"));
            deployment.send(List.of(new Event.Rated("u1", "second-half", 5, 0)));
        }
        await().until(() -> api.read("/v1/models").get("live").asLong() == generation);

        assertThat(service.kafka.liveGeneration().model().indexOf("second-half"))
                .isPresent();
    }

    @Test
    void aPublishedModelsSettingsAreNotLostInSilence(SharedService service, @TempDir Path dir) throws IOException {
        SharedService.worldFiles(dir);
        Run.foldin("train", dir.resolve("ratings.csv"), "--model", "als", "--rank", 3, "--out", dir.resolve("model"))
                .ok();

        assertThat(service.kafka.run("model", "publish", dir.resolve("model")).err())
                .contains("run serve with --model als --rank 3")
                .doesNotContain("no histories");
        service.api.retrain();
        assertThat(service.kafka.liveGeneration().manifest().training().check())
                .contains("was published with other settings");
    }
}
