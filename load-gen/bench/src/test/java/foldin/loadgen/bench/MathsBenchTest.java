package foldin.loadgen.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The benchmarks of training and of top-N still run. No timing is asserted. */
class MathsBenchTest {
    private static String bench(String words) {
        StringWriter text = new StringWriter();
        int status = new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(text))
                .setErr(new PrintWriter(text))
                .execute((words + " --users=200 --items=100 --interactions=3000 --rank=4 --rounds=1").split(" ", -1));
        assertThat(status).as(text.toString()).isZero();
        return text.toString();
    }

    @Test
    void oneThreadAndTwoAreComparedAtTheSameQuality() {
        assertThat(bench("train --peer=one_thread --threads=2 --max-iter=2"))
                .containsPattern("(?s)Foldin.*(RMSE \\d\\.\\d{4}).*one thread: .*\\1.*against one thread");
    }

    @Test
    void topNRunsWithoutAPeer() {
        assertThat(bench("top --no-peer")).contains("ms a user");
    }

    @Test
    void aFilesUsersAreDrawnUntilThereAreEnoughPairs(@TempDir Path dir) throws IOException {
        Path file = Files.writeString(dir.resolve("pairs.csv"), "user,item\na,x\na,y\nb,y\nb,z\n");

        assertThat(bench("train --implicit-prefs --max-iter=2 --resample=" + file))
                .containsPattern("^2\\d{3} interactions")
                .contains("NDCG@10");
    }
}
