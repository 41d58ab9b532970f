package foldin.cli;

import static foldin.cli.Run.foldin;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import foldin.files.report.HtmlReport;
import foldin.testing.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's own policy forbids every request, and a refused one would be among the browser's problems. */
@Tag("full")
class ReportsTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)>";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path ratings;
    private static Path page;

    @BeforeAll
    static void start() {
        browser = new Browser();
        ratings = folder.resolve("ratings.csv");
        page = folder.resolve("report.html");
        foldin("load-gen", "--users", 60, "--items", 40, "--events", 1500, "--out", ratings)
                .ok();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thePageRaisedNoError() {
        assertThat(browser.problems()).isEmpty();
    }

    @Test
    void statsDrawsTheDataAndKeepsTitlesAsText() throws IOException {
        Path few = Files.writeString(folder.resolve("<b>few.csv"), """
                user,item,rating,time
                a,x,4,2024-01-01
                b,x,4,2024-01-03
                a,y,2.5,2024-01-03
                """);
        Path items = Files.writeString(folder.resolve("items.csv"), "item,title,tags\nx," + MARKUP + ",<!--\n");
        foldin("stats", few, "--items", items, "--report", page).ok();
        Page report = open();

        assertThat(report.locator("header p").textContent()).endsWith("<b>few.csv");
        assertThat(numbers(report, "Ratings")).containsExactly("2.5", "1", "4", "2");
        assertThat(numbers(report, "The long tail of items")).containsExactly("1", "2", "2", "1");
        assertThat(numbers(report, "Top items")).containsExactly(MARKUP, "2", "y", "1");
        assertThat(numbers(report, "Top tags")).containsExactly("<!--", "2");
        assertThat(numbers(report, "Activity over time")).hasSize(2 * 49).endsWith("2024-01-03 00:00", "2");
        assertThat(drawn(report, "Top items")).anyMatch(label -> label.startsWith("</script><img"));

        section(report, "Top items").locator(".chart").hover(new Locator.HoverOptions().setPosition(330, 60));
        assertThat(report.locator(".tip").textContent()).contains(MARKUP);
        assertThat(report.locator("img").count()).isZero();
    }

    @Test
    void evaluateDrawsItsIterationsAndItsBaselines() {
        JsonNode json = foldin(
                        "evaluate",
                        ratings,
                        "--max-iter",
                        4,
                        "--model",
                        "als",
                        "--folds",
                        2,
                        "--json",
                        "--report",
                        page)
                .ok()
                .json();
        Page report = open();
        assertThat(numbers(report, "Error per iteration: als")).hasSize(2 * 4);
        assertThat(drawn(report, "RMSE against the baselines"))
                .contains(
                        "als (this model)",
                        "biases",
                        HtmlReport.number(json.get("rmse").asDouble()));
        assertThat(drawn(report, "NDCG@10 against the baselines")).contains("popular");
        assertThat(drawn(report, "Ratings")).contains("Rating");
    }

    @Test
    void tuneDrawsEveryTrialInItsCell() {
        JsonNode json = foldin(
                        "tune",
                        ratings,
                        "--rank",
                        "10,2",
                        "--reg-param",
                        "1,0.05,0.2",
                        "--folds",
                        2,
                        "--json",
                        "--report",
                        page)
                .ok()
                .json();
        Page report = open();
        List<String> cells = numbers(report, "RMSE over the grid");
        assertThat(json.get("results")).hasSize(6);
        for (JsonNode trial : json.get("results")) {
            int row = List.of(0.05, 0.2, 1.0).indexOf(trial.get("regParam").asDouble());
            String rmse = HtmlReport.number(trial.get("rmse").asDouble());
            assertThat(cells.get(3 * row + (trial.get("rank").asInt() == 2 ? 1 : 2)))
                    .isEqualTo(rmse);
            assertThat(drawn(report, "RMSE over the grid")).contains(rmse);
        }
    }

    private static Page open() {
        return browser.open(page.toUri().toString());
    }

    private static Locator section(Page report, String title) {
        return report.locator("section:has(h2:text-is('" + title + "'))");
    }

    /** The cells of the table below a chart, row by row. */
    private static List<String> numbers(Page report, String title) {
        return section(report, title).locator("tbody th, tbody td").allTextContents();
    }

    private static List<String> drawn(Page report, String title) {
        return section(report, title).locator("svg text").allTextContents();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stats", "evaluate", "tune"})
    void labelsAreWholeAndItemsHaveTheirTitles(String command) throws IOException {
        Path items = Files.writeString(folder.resolve("titles.csv"), "item,title\ni1,Wallace and the Mammoth Marrow\n");
        List<Object> words = new ArrayList<>(List.of(command, ratings, "--items", items, "--report", page));
        words.addAll(command.equals("stats") ? List.of() : List.of("--rank", 2, "--max-iter", 2));
        foldin(words.toArray()).ok();
        Page report = open();
        assertThat(drawn(report, "Top items")).contains("Wallace and the Mammoth Marrow");
        assertThat(
                        report.evaluate(
                                "[...document.querySelectorAll('svg text')].filter(text => text.getBoundingClientRect().left < text.ownerSVGElement.getBoundingClientRect().left).map(text => text.textContent)"))
                .isEqualTo(List.of());
    }
}
