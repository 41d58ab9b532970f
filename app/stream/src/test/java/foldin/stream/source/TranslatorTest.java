package foldin.stream.source;

import static foldin.stream.source.SourceSettingsTest.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.stream.MemoryRegistry;
import foldin.stream.event.Event;
import foldin.stream.event.Submission;
import foldin.stream.event.TimeSource;
import foldin.stream.kafka.RawRecord;
import foldin.stream.source.Translator.Outcome;
import foldin.stream.source.Translator.Rejected;
import foldin.stream.source.Translator.Skipped;
import foldin.stream.source.Translator.Taken;
import foldin.testing.ForeignAvro;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranslatorTest {
    private static final long NOW = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private static final long STAMP = NOW - 5000;

    private final MemoryRegistry registry = new MemoryRegistry();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x     | 'string'                                                             | '007'               | 007
            x     | 'long'                                                               | 9007199254740993    | 9007199254740993
            x     | 'double'                                                             | 42.0                | 42
            x     | ['null','int','string']                                              | {'int':7}           | 7
            x     | {'type':'enum','name':'E','symbols':['A','B']}                       | 'B'                 | B
            x     | {'type':'bytes','logicalType':'decimal','precision':4,'scale':0}     | 'A'                 | 65
            x     | {'type':'fixed','name':'F','size':2}                                 | 'AB'                | 4142
            x     | {'type':'fixed','name':'F','size':16,'logicalType':'uuid'}           | 'AAAABBCCDDEEEEEE'  | 41414141-4242-4343-4444-454545454545
            x.id  | ['null',{'type':'record','name':'N','fields':[{'name':'id','type':'int'}]}] | {'N':{'id':3}} | 3
            x.k   | {'type':'map','values':['null','string']}                            | {'k':{'string':'v'}} | v
            x.1   | {'type':'array','items':'long'}                                      | [5,6]               | 6
            """)
    void anIdComesFromAnyAvroTypeThatCanHoldOne(String path, String type, String value, String id) {
        assertThat(translate("user=" + path, avro(type, value))).isEqualTo(play(id, 1, STAMP));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type':'long','logicalType':'timestamp-millis'}       | 1000                        | 1970-01-01T00:00:01Z
            {'type':'long','logicalType':'timestamp-micros'}       | 1700000000123456            | 2023-11-14T22:13:20.123Z
            {'type':'long','logicalType':'local-timestamp-nanos'}  | 1700000000123456789         | 2023-11-14T22:13:20.123Z
            {'type':'int','logicalType':'date'}                    | 19000                       | 2022-01-08T00:00:00Z
            'int'                                                  | 19100                       | 2022-04-18T00:00:00Z
            'int'                                                  | 1700000000                  | 2023-11-14T22:13:20Z
            'double'                                               | 1700000000.5                | 2023-11-14T22:13:20.500Z
            'long'                                                 | 1700000000123               | 2023-11-14T22:13:20.123Z
            'string'                                               | '1700000000123456'          | 2023-11-14T22:13:20.123Z
            'string'                                               | '2024-03-01T12:00:00+02:00' | 2024-03-01T10:00:00Z
            'string'                                               | '2024-03-01T12:00:00+0530'  | 2024-03-01T06:30:00Z
            'string'                                               | '2024-03-01 12:00:00'       | 2024-03-01T12:00:00Z
            ['null','long']                                        | null                        | 2024-12-31T23:59:55Z
            """)
    void aTimeComesInAnyUnitAndElseIsTheRecords(String type, String value, Instant time) {
        assertThat(translate("time=x", avro(type, value))).isEqualTo(play("ann", 1, time.toEpochMilli()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x | 'float'                                                          | 4.1   | 4.1
            x | 'string'                                                         | '3.5' | 3.5
            x | 'boolean'                                                        | false | 0
            x | {'type':'bytes','logicalType':'decimal','precision':2,'scale':1} | '-'   | 4.5
            5 | 'int'                                                            | 1     | 5
            """)
    void aRatingComesFromAFieldOrIsAConstant(String setting, String type, String value, double rating) {
        assertThat(translate("kind=ratings;value=" + setting, avro(type, value)))
                .isEqualTo(taken(new Event.Rated("ann", "a", rating, STAMP)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x >= 30000      | 30000   | true
            x >= 30000      | 29999.5 | false
            x>30000         | 30000   | false
            x < 5           | '4'     | true
            x <= 5          | null    | false
            x == 5          | 5.0     | true
            x == play       | 'play'  | true
            x == "a b"      | 'a b'   | true
            x == "7"        | '007'   | false
            x != skip       | null    | true
            x == true       | true    | true
            x != null       | null    | false
            x.absent == null | {}     | true
            x in ["a", "b"] | 'b'     | true
            x in [1, 2]     | 3       | false
            "a" in x        | ['a']   | true
            5 < x && x < 7  | 6       | true
            x.0 > 1 && u == "a.1" | [2] | false
            !(x == 1) && has(u) | 2   | true
            x && !y         | true    | true
            """)
    void theFilterDecidesWhatIsTaken(String filter, String value, boolean taken) {
        assertThat(json("filter=" + filter, "{'u':'ann','i':'a','x':" + value + "}"))
                .isInstanceOf(taken ? Taken.class : Skipped.class);
    }

    @Test
    void aRecordThatTheFilterLeavesOutNeedNotHaveTheFields() {
        assertThat(json("filter=type == play", "{'type':'login'}")).isInstanceOf(Skipped.class);
        assertThat(translate("", null)).isEqualTo(new Skipped("it is a tombstone"));
    }

    @Test
    void jsonMayHaveDottedNamesLongNumbersAndConfluentsHeader() {
        assertThat(json("user=a.b.c;value=n;id=e", "\0\0\0\0\1{'a.b':{'c':12345678901234567890},'i':'a','n':2,'e':9}"))
                .isEqualTo(taken(new Event.Played("12345678901234567890", "a", 2, STAMP, "9")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""           | {'u':null,'i':'secret'}                | user (u) is null or absent
            ""           | {'u':1.5,'i':'secret'}                 | user (u) is neither text nor an exact whole number
            ""           | {'u':'secret','i':{}}                  | item (i) is neither text
            ""           | {'u':'','i':'secret'}                  | user
            ""           | {'u':1e999999999,'i':'secret'}         | user (u) is neither text
            value=x      | {'u':'a','i':'a','x':'secret'}         | value (x) is not a finite number
            value=x      | {'u':'secret','i':'a','x':-1}          | count
            time=x       | {'u':'a','i':'a','x':'secret'}         | time (x) is neither
            time=x       | {'u':'a','i':'a','x':'2024-02-30'}     | time (x) is neither
            time=x       | {'u':'secret','i':'a','x':'2030-01-01'} | five minutes ahead
            filter=x > 1 | {'u':'a','i':'a','x':'secret'}         | the filter's field (x) is not a number
            ""           | {'u':secret                            | not valid JSON
            ""           | ['secret']                             | not a JSON object
            """)
    void aMisfitIsRejectedWithACauseThatHoldsNoPayload(String settings, String record, String cause) {
        assertThat(json(settings, record))
                .isInstanceOfSatisfying(
                        Rejected.class,
                        rejected -> assertThat(rejected.cause()).contains(cause).doesNotContain("secret"));
    }

    @Test
    void damagedAvroIsNeverAFaultOfTheReader() {
        byte[] sound =
                avro("{'type':'map','values':['null',{'type':'array','items':'long'}]}", "{'k':{'array':[1,2]}}");
        for (int length = 0; length < sound.length; length++) {
            assertThat(translate("user=x.k.1", Arrays.copyOf(sound, length))).isInstanceOf(Rejected.class);
        }
        Random random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < 1000; trial++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(5, sound.length)] = (byte) random.nextInt();
            rejected += translate("user=x.k.1", damaged) instanceof Rejected ? 1 : 0;
        }
        assertThat(rejected).isBetween(1, 999);
    }

    private static Outcome play(String user, double count, long time) {
        return taken(new Event.Played(user, "a", count, time, null));
    }

    private static Outcome taken(Event event) {
        return new Taken(List.of(new Submission(event, event.time(), TimeSource.GIVEN)));
    }

    private byte[] avro(String type, String value) {
        Schema schema = ForeignAvro.record(
                "R", "{'name':'u','type':'string'},{'name':'i','type':'string'},{'name':'x','type':" + type + "}");
        return new ForeignAvro(registry.idOf("t-value", schema), schema).write("{'u':'ann','i':'a','x':" + value + "}");
    }

    private Outcome json(String settings, String record) {
        return translate("format=json;" + settings, record.replace('\'', '"').getBytes(UTF_8));
    }

    private Outcome translate(String settings, byte @Nullable [] value) {
        return new Translator(source(settings), registry)
                .translate(new RawRecord("t", 0, 0, STAMP, null, value, List.of()), NOW);
    }
}
