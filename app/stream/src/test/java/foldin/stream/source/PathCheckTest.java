package foldin.stream.source;

import static foldin.stream.source.SourceSettingsTest.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.serde.RegisteredSchema;
import foldin.serde.SchemaId;
import foldin.stream.MemoryRegistry;
import foldin.stream.kafka.Finding;
import foldin.stream.kafka.RawRecord;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.DocumentReader;
import foldin.testing.ForeignAvro;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class PathCheckTest {
    private static final Schema LISTEN = ForeignAvro.record("Listen", """
            {'name':'u','type':['null',{'type':'record','name':'Who','fields':[{'name':'id','type':'long'}]}]},
            {'name':'i','type':'string'},
            {'name':'at','type':{'type':'long','logicalType':'timestamp-micros'}},
            {'name':'extra','type':{'type':'map','values':'string'}}""");

    @Test
    void pathsThroughUnionsAndMapsAreFound() {
        assertThat(bySchema("user=u.id;time=at;id=extra.request;filter=extra.kind == play"))
                .isEmpty();
    }

    @Test
    void aPathThatIsNotInTheSchemaListsTheFieldsThatAre() {
        assertThat(bySchema("user=u.ident"))
                .containsExactly(Finding.problem(
                        "source.s.user names \"u.ident\", which is not in the schema of t. Did you mean \"u.id\"?"
                                + " The fields are: u.id (number), i (text), at (time), extra.* (text)."));
    }

    @Test
    void everyFieldOfAWrongTypeIsNamedAtOnce() {
        assertThat(bySchema("value=at;filter=at > 5").get(0).text())
                .contains(
                        "source.s.user names \"u\", which is of the type structure",
                        "source.s.value names \"at\"",
                        "source.s.filter names \"at\"");
    }

    @Test
    void jsonIsHeldAgainstTheLatestRecordsThatTheFilterTakes() {
        String login = "{'type':'login','u':1,'page':'x'}";
        String play = "{'type':'play','u':1,'i':2,'context':null}";

        assertThat(byRecords("filter=type == play;id=context.id", false, login, play)
                        .findings())
                .isEmpty();
        assertThat(byRecords("filter=type == play", false, login).isConclusive())
                .isFalse();
        assertThat(byRecords("filter=type == play;item=page", false, login, play)
                        .findings())
                .extracting(Finding::level)
                .containsExactly(Finding.Level.PROBLEM);
    }

    @Test
    void aFewOddRecordsDoNotKeepASourceThatHasRunFromRestarting() {
        assertThat(byRecords("", true, "{'u':1}").findings())
                .extracting(Finding::level)
                .containsExactly(Finding.Level.WARNING);
    }

    private static List<Finding> bySchema(String settings) {
        return new PathCheck(
                        source(settings),
                        DocumentReader.fields(
                                new RegisteredSchema(new SchemaId("1", null), "AVRO", LISTEN.toString(), Map.of())),
                        List.of(),
                        () -> false)
                .findings();
    }

    private static PathCheck byRecords(String settings, boolean hasRun, String... records) {
        List<Document> latest = Stream.of(records)
                .<Document>map(json -> new DocumentReader(new MemoryRegistry(), true, "")
                        .read(new RawRecord(
                                "t", 0, 0, 0, null, json.replace('\'', '"').getBytes(UTF_8), List.of())))
                .toList();
        return new PathCheck(source("format=json;" + settings), Set.of(), latest, () -> hasRun);
    }
}
