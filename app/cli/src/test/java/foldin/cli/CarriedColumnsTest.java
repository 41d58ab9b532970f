package foldin.cli;

import static foldin.cli.Run.foldin;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CarriedColumnsTest {
    @Test
    void predictKeepsTextAsTextAndNumbersAsNumbers(@TempDir Path dir) throws IOException {
        Path pairs = Files.writeString(
                dir.resolve("pairs.csv"), "user,item,rating,note,code\na,x,4.0,=1+1,007\nb,x,-2,fine,8\na,y,,,9\n");
        foldin("train", pairs, "--model", "als", "--rank", 2, "--out", dir.resolve("model"))
                .ok();

        assertThat(foldin("predict", dir.resolve("model"), pairs).lines().get(1))
                .endsWith(",4.0,'=1+1,007");
        foldin("predict", dir.resolve("model"), pairs, "--out", dir.resolve("out.parquet"))
                .ok();
        // As a double, 4.0 is spelled 4 when it is read again.
        assertThat(foldin("predict", dir.resolve("model"), dir.resolve("out.parquet"))
                        .lines()
                        .get(1))
                .endsWith(",4,'=1+1,007");
    }
}
