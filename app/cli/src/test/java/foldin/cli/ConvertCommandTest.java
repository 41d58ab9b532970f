package foldin.cli;

import static foldin.cli.Run.foldin;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.files.InteractionTable;
import foldin.files.ItemInfo;
import foldin.files.ValueKind;
import foldin.files.layout.ReadOptions;
import foldin.files.read.InteractionReader;
import foldin.files.read.ItemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
    static final Path INPUTS = Path.of("src/test/resources/inputs");

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/inputs/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
    void eachCaseGivesItsRowsOrItsError(String file, String options, String expected) throws IOException {
        check(INPUTS, file, options, expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/inputs/logs/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
    void eachLogGivesItsRowsOrItsError(String file, String options, String expected) throws IOException {
        check(INPUTS.resolve("logs"), file, options, expected);
    }

    @Test
    void whatIsLeftOutOfAnOrderExportIsCounted() {
        assertThat(foldin("convert", INPUTS.resolve("logs/shop-returns.csv")).err())
                .contains("1 row of guests", "1 row of returns");
    }

    @Test
    void aRefusalListsTheColumnsAndAnOptionToFillIn() {
        assertThat(foldin("convert", INPUTS.resolve("logs/one-readers-books.csv"))
                        .err())
                .contains("It has \"Book Id\", \"Title\"", "--columns 'user=NAME,item=Book Id,rating=My Rating'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  one-viewers-ratings.csv    |                               |   | tt9000001 8, tt9000002 3, tt9000003 10
  one-viewers-ratings.csv    | item,rating,time              |   | tt9000001 8, tt9000002 3, tt9000003 10
  one-viewers-ratings.csv    | item=4,rating=2               |   | Glass Harbour 8, The Long Noon 3, Night Ferry 10
  one-readers-books.csv      | item=Book Id,rating=My Rating | 0 | 101 5, 102 3, 104 4
  one-readers-books.csv      |                               | 0 | 101 5, 102 3, 104 4
  one-listener.csv           |                               |   | Opening 2, Cellar 1, Whistle 1
  one-listeners-history.json |                               |   | Low Tide 204500, Lantern 184000
  """)
    void onePersonsExportIsOneHistory(String file, String columns, String missing, String rows) {
        ReadOptions options = new ReadOptions(
                columns == null ? List.of() : List.of(columns.split(",")),
                null,
                null,
                Stream.ofNullable(missing).toList(),
                null,
                null,
                false);
        InteractionTable table = InteractionReader.readHistory(
                INPUTS.resolve("logs").resolve(file).toString(), options, ValueKind.RATINGS, note -> {});

        assertThat(table.users()).hasSize(1);
        assertThat(IntStream.range(0, table.size()).mapToObj(row -> table.item(row) + " " + (long) table.value(row)))
                .containsExactly(rows.split(", "));
    }

    @ParameterizedTest
    @CsvSource({
        "items-json-genres.csv, Paper Fox, Drama Comedy",
        "items-token-lists.item, Glass Harbour, Drama Mystery",
        "atomic, Paper Fox, Drama Comedy",
        "folder-with-info, Paper Fox, Drama Comedy"
    })
    void dataSetsItemsHaveTheirTitlesAndTags(String file, String title, String tags) {
        ItemInfo first = ItemReader.read(INPUTS.resolve("logs").resolve(file).toString(), false, note -> {})
                .items()
                .get(0);

        assertThat(first.title()).isEqualTo(title);
        assertThat(first.tags()).containsExactly(tags.split(" "));
    }

    private static void check(Path cases, String file, String options, String expected) throws IOException {
        Run run = foldin(Stream.concat(
                        Stream.of("convert", cases.resolve(file)),
                        options == null ? Stream.of() : Stream.of(options.split(" ")))
                .toArray());
        if (expected.startsWith("error: ")) {
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains(expected.substring("error: ".length()));
        } else if (expected.startsWith("warns: ")) {
            assertThat(run.ok().err()).contains(expected.substring("warns: ".length()));
        } else {
            assertThat(run.lines()).containsExactlyInAnyOrderElementsOf(Files.readAllLines(cases.resolve(expected)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.csv.gz", "out.json", "out.parquet"})
    void awkwardIdsSurviveEveryOutputForm(String name) throws IOException {
        Path file = Files.writeString(folder.resolve("in.json"), """
                {"user": "=1+1", "item": " x ", "plays": 1.234, "time": "2024-02-29T01:02:03.004Z"}
                {"user": "#007", "item": "a,\\"b\\"\\r\\nc\\\\", "plays": 2}
                {"user": "NA", "item": "\\u001b[0m😀", "plays": 3}
                {"user": "\\ufeffa", "item": "\\\\\\",", "plays": 4}
                """);
        Path out = folder.resolve(name);
        assertThat(foldin("convert", file, "--out", out).ok().out()).isEmpty();
        assertThat(foldin("convert", out, "--json", "--decimal", "point").ok().json())
                .isEqualTo(foldin("convert", file, "--json").json());
        assertThat(foldin("convert", file).out()).contains("\n=1+1,\" x \",1.234,2024-02-29T01:02:03.004Z\n");
    }

    @Test
    void aNameThatPromisesAnotherFormatIsRefused() {
        Run run = foldin("convert", INPUTS.resolve("clean.csv"), "--out", folder.resolve("out.xlsx"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSampleHasItsExactSizeAndFollowsItsSeed() throws IOException {
        String rows = IntStream.range(0, 1000).mapToObj(row -> row + ",x,4,\n").collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("in.csv"), "user,item,rating,time\n" + rows);
        List<String> tenth = foldin("convert", file, "--sample", "0.1").lines();
        assertThat(tenth).hasSize(101).doesNotHaveDuplicates().isSubsetOf(Files.readAllLines(file));
        assertThat(tenth.stream().filter(row -> row.matches("[5-9]\\d\\d,.*")).count())
                .isBetween(35L, 65L);
        assertThat(foldin("convert", file, "--sample", "10%").lines()).isEqualTo(tenth);
        assertThat(foldin("convert", file, "--sample", 100).lines()).isEqualTo(tenth);
        assertThat(foldin("convert", file, "--sample", 100, "--seed", 1).lines())
                .isNotEqualTo(tenth);
        assertThat(foldin("convert", file, "--sample", 5000).lines()).hasSize(1001);
        assertThat(foldin("convert", file, "--sample", "1.5").status()).isEqualTo(2);
    }

    @Test
    void fillingZerosGivesEveryPair() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), "user,item,plays\na,x,2\nb,y,1\na,z,5\n");
        assertThat(foldin("convert", file, "--fill-zeros").lines())
                .containsExactly("user,item,plays,time", "a,x,2,", "a,y,0,", "a,z,5,", "b,x,0,", "b,y,1,", "b,z,0,");
    }

    @Test
    void aMessageShowsControlCharactersAndDoesNotSendThem() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), "user,item,rating,\033[2J\na,x,\033]0;hi\007,\n");
        assertThat(foldin("convert", file).err()).contains("\\u001b]0;hi").doesNotContain("\033", "\007");
        assertThat(foldin("convert", file, "--skip-bad-rows").err()).doesNotContain("\033", "\007");
    }
}
