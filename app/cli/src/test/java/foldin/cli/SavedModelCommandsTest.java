package foldin.cli;

import static foldin.cli.Workbench.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedModelCommandsTest {
    private static Workbench bench;

    @TempDir
    Path dir;

    @BeforeAll
    static void train(@TempDir Path shared) {
        bench = Workbench.in(shared);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(dir.resolve("input.csv"), text);
    }

    @Test
    void trainingIsRepeatableAtAnyThreadCountAndTracesOnRequest() {
        Run run = bench.run(
                "train RATINGS --reg-param 0.1 --max-iter 4 --threads 1 --trace --json --out", dir.resolve("a"));
        bench.run("train RATINGS --reg-param 0.1 --max-iter 4 --threads 3 --out", dir.resolve("b"))
                .ok();

        assertThat(dir.resolve("a/SHA256SUMS")).hasSameTextualContentAs(dir.resolve("b/SHA256SUMS"));
        assertThat(run.json().get("trainSeconds").asDouble()).isPositive();
        assertThat(run.json().at("/settings/regParam").asDouble()).isEqualTo(0.1);
        assertThat(run.json().get("trace"))
                .hasSize(4)
                .extracting(step -> -step.get("loss").asDouble())
                .isSorted();
        assertThat(run.err()).containsPattern("als iteration 4 of 4 +loss [\\d.]+ +rmse [\\d.]+");
    }

    @Test
    void fittingPlaysAsRatingsGetsAWarning() {
        assertThat(bench.run("train PLAYS --model als --out", dir).ok().err()).contains("--implicit-prefs");
    }

    @Test
    void trainingOnAScaleThatIsTooNarrowGetsAWarning() {
        assertThat(bench.run("train RATINGS --rank 2 --rating-scale 0,3 --out", dir)
                        .ok()
                        .err())
                .contains("lie outside");
    }

    @Test
    void predictKeepsRowsAndOtherColumnsAsTheyCame() throws IOException {
        Path pairs = file("note,item,user,prediction\n\"x, y\",i2,u1,007\nz,i1,u2,\nz,i2,u1,\n");

        List<String> lines = bench.run("predict MODEL", pairs).lines();

        String single = column(bench.run("predict MODEL --user u1 --item i2").lines(), 2)
                .get(0);
        assertThat(lines)
                .hasSize(4)
                .startsWith("user,item,prediction,note,prediction_2", "u1,i2," + single + ",\"x, y\",007")
                .endsWith("u1,i2," + single + ",z,");
    }

    @Test
    void coldPairsAreFilledDroppedOrNaNAndAlwaysCounted() throws IOException {
        Path pairs = file("user,item\nu1,i1\nnobody,i1\nu1,nothing\n");

        Run filled = bench.run("predict MODEL --source", pairs);
        Run dropped = bench.run("predict MODEL --cold-start drop", pairs);

        assertThat(column(filled.lines(), 2)).allMatch(cell -> Double.parseDouble(cell) >= 1);
        assertThat(column(filled.lines(), 3)).containsExactly("personal", "baseline", "baseline");
        assertThat(filled.err()).contains("Filled 2 of 3 rows");
        assertThat(dropped.lines()).hasSize(2);
        assertThat(dropped.err()).contains("Dropped 2 of 3 rows");
        assertThat(bench.run("predict MODEL --cold-start nan", pairs).lines())
                .endsWith("nobody,i1,NaN", "u1,nothing,NaN");
    }

    @Test
    void theNameOfAFileAloneDecidesItsColumns() throws IOException {
        bench.run("predict MODEL --user u1 --item i1 --json --out", dir.resolve("p.csv"))
                .ok();
        bench.run("predict MODEL --user u1 --item i1 --out", dir.resolve("p.json"))
                .ok();

        assertThat(Files.readAllLines(dir.resolve("p.csv"))).startsWith("user,item,prediction");
        assertThat(dir.resolve("p.json")).content().contains("\"source\"", "personal");
    }

    @Test
    void theTasteOfAClassicModelGetsAWarning() {
        Path model = dir.resolve("model");
        bench.run("train RATINGS --model als --rank 2 --out", model).ok();

        assertThat(bench.run("model export-spark --taste --out", dir.resolve("spark"), model)
                        .ok()
                        .err())
                .contains("--taste is ignored");
    }

    @Test
    void aLateBadRowLeavesNoOutput() throws IOException {
        Path pairs = file("user,item\n" + "u1,i1\n".repeat(40_000) + ",i1\n");

        Run run = bench.run("predict MODEL", pairs);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("line 40002");
        assertThat(bench.run("predict MODEL --skip-bad-rows", pairs).lines()).hasSize(40_001);
    }

    @Test
    void aListIsRankedTitledAndUnseen() {
        List<String> seen = column(bench.run("model history MODEL --user u1").lines(), 1);

        List<String> lines = bench.run("recommend MODEL --user u1 -n 3").lines();

        assertThat(lines).startsWith("user,rank,item,score,title,predictedRating,source");
        assertThat(column(lines, 1)).containsExactly("1", "2", "3");
        assertThat(column(lines, 2)).doesNotContainAnyElementsOf(seen);
        assertThat(column(lines, 4)).doesNotContain("");
        assertThat(bench.run("recommend MODEL --all-users -n 3").lines()).containsSequence(lines.subList(1, 4));
        assertThat(column(
                        bench.run("recommend MODEL --user u1 -n 99 --include-seen")
                                .lines(),
                        2))
                .containsAll(seen);
        assertThat(column(bench.run("recommend MODEL --user u1 -n 99").lines(), 2))
                .endsWith(column(
                                bench.run("recommend MODEL --user u1 -n 1 --worst")
                                        .lines(),
                                2)
                        .get(0));
    }

    @Test
    void itemsGetTheirUsers() throws IOException {
        Path out = dir.resolve("audiences.csv");

        bench.run("recommend MODEL --all-items -n 2 --out", out).ok();

        assertThat(Files.readAllLines(out))
                .startsWith("item,rank,user,score,title")
                .containsAll(bench.run("recommend MODEL --item i7 -n 2").lines());
    }

    @Test
    void anUnknownUserGetsALabelledFallback() {
        Run run = bench.run("recommend MODEL --user nobody --json");

        assertThat(run.json())
                .hasSize(10)
                .allMatch(row -> row.get("source").asText().equals("popular"));
        assertThat(run.err()).contains("\"nobody\" is not known");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            user,item,rating | twin,ITEM,RATING
            userId;movieId;stars | twin;ITEM;RATING
                             | twin,ITEM,RATING
            item,rating      | ITEM,RATING
            rating,movieId   | RATING,ITEM
            item,rating,time | ITEM,RATING,1700000000
                             | ITEM,RATING
            """)
    void aNewcomerWithAUsersHistoryGetsThatUsersScores(String header, String row) throws IOException {
        // The twin's history has no order.
        Path tasteAlone = dir.resolve("taste");
        bench.run("train RATINGS --rank 4 --signals taste --out", tasteAlone).ok();
        StringBuilder text = new StringBuilder(header == null ? "" : header + "\n");
        for (JsonNode done : bench.run("model history MODEL --user u1 --json").json()) {
            text.append(row.replace("ITEM", done.get("item").asText())
                            .replace("RATING", done.get("rating").asText()))
                    .append('\n');
        }

        Run newcomer = bench.run("recommend", tasteAlone, "--history", file(text.toString()))
                .ok();

        assertThat(newcomer.out().replaceAll("(?m)^(twin|newcomer),", "u1,"))
                .isEqualTo(bench.run("recommend --user u1", tasteAlone).out());
    }

    @Test
    void namingTheItemsDoesNotMakeOnePersonOfSeveral() throws IOException {
        Run run = bench.run(
                "recommend MODEL -n 1 --columns item=product --history",
                file("who,product,rating\nann,i1,5\nann,i2,4\nbob,i3,5\n"));

        assertThat(column(run.lines(), 0)).containsExactly("ann", "bob");
    }

    @Test
    void aHistoryMayBeItemsAloneAndSaysWhichAreUnknown() throws IOException {
        Run run = bench.run("recommend MODEL -n 99 --history", file("i1\ni2\nnothing\n"));

        assertThat(column(run.lines(), 2)).hasSize(48).doesNotContain("i1", "i2");
        assertThat(run.err()).contains("does not know 1 item", "\"nothing\"");
    }

    @Test
    void aClassicPredictionIsTheProductOfThePrintedFactors() {
        bench.run("train RATINGS --model als --rank 3 --out", dir).ok();

        JsonNode user = bench.run("model factors --users --json", dir).json().get(0);
        JsonNode item = bench.run("model factors --items --json", dir).json().get(0);

        double product = Stream.of("f1", "f2", "f3")
                .mapToDouble(name -> user.get(name).asDouble() * item.get(name).asDouble())
                .sum();
        assertThat(bench.run("predict --user u1 --item i1 --json", dir)
                        .json()
                        .at("/0/prediction")
                        .asDouble())
                .isCloseTo(product, within(1e-5));
    }

    @Test
    void inspectShowsTheSettingsAndBothEndsOfEachFeature() {
        JsonNode json = bench.run("model inspect MODEL -n 2 --json").json();

        assertThat(json.at("/settings/rank").asInt()).isEqualTo(6);
        assertThat(json.get("features"))
                .hasSize(6)
                .allMatch(ends -> ends.get("low").size() == 2);
        assertThat(bench.run("model inspect MODEL").out())
                .contains("feature 6 high", json.at("/features/5/high/0/title").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            recommend MODEL; 2; give one of
            recommend MODEL --all-users --item i1; 2; give one of
            recommend MODEL --all-users -n 0; 2; -n must
            recommend MODEL --all-users --threads 0; 2; --threads must
            recommend MODEL --item nothing; 1; has no item "nothing"
            recommend RATINGS --all-users; 1; not a model directory
            predict MODEL --user u1; 2; both --user and --item
            predict MODEL RATINGS --columns user=2,item=1 --cold-start drop; 1; no pair
            model history MODEL --user nobody; 1; has no user "nobody"
            model factors MODEL --vector colour; 2; taste
            train RATINGS --out PLAYS; 1; not a model directory
            train RATINGS --rank 0 --out MODEL; 2; --rank must
            """)
    void aMistakeIsNamedAndNothingIsPrinted(String words, int status, String message) {
        Run run = bench.run(words);

        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
    }
}
