package foldin.stream.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import foldin.stream.MemoryRegistry;
import foldin.stream.event.CatalogueItem;
import foldin.stream.event.Event;
import foldin.stream.event.Input;
import foldin.stream.event.ItemChange;
import foldin.stream.event.ItemDeletion;
import foldin.stream.event.Submission;
import foldin.stream.kafka.RawRecord;
import foldin.testing.ForeignAvro;
import io.debezium.connector.AbstractSourceInfo;
import io.debezium.data.Envelope;
import io.debezium.data.VariableScaleDecimal;
import io.debezium.time.MicroTimestamp;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.json.JsonConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders with lines, changes of products, and a database's rows as Debezium's and Kafka Connect's own classes write them. */
class ShopRecordsTest {
    private static final long NOW = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private static final long DAY = Instant.parse("2022-04-18T00:00:00Z").toEpochMilli();
    private static final String ORDERS =
            "kind=actions;type=type;user=userId|sessionId;item=lines.*.sku|sku;value=lines.*.qty;price=lines.*.price;id=eventId";
    private static final String PRODUCTS =
            "kind=items;user=;item=sku;title=name;tags=groups.*.name;available=stock;attribute.price=price;attribute.brand=brand";
    private static final String ROWS = "kind=ratings;user=after.user;item=after.item;value=after.stars;time=after.day";

    private static final Schema KEY = SchemaBuilder.struct()
            .field("user", Schema.STRING_SCHEMA)
            .field("item", Schema.INT32_SCHEMA)
            .build();
    private static final Schema ROW = SchemaBuilder.struct()
            .name("my-server.public.ratings.Value")
            .optional()
            .field("user", Schema.STRING_SCHEMA)
            .field("item", Schema.INT32_SCHEMA)
            .field("stars", Decimal.builder(1).optional().build())
            .field("exact", VariableScaleDecimal.optionalSchema())
            .field("day", io.debezium.time.Date.builder().optional().build())
            .field("at", MicroTimestamp.builder().optional().build())
            .build();
    private static final Schema SOURCE = SchemaBuilder.struct()
            .field(AbstractSourceInfo.TIMESTAMP_KEY, Schema.OPTIONAL_INT64_SCHEMA)
            .build();
    private static final Envelope ENVELOPE = Envelope.defineSchema()
            .withName("ratings.Envelope")
            .withRecord(ROW)
            .withSource(SOURCE)
            .withTransaction(SchemaBuilder.struct().optional().build())
            .build();

    private final MemoryRegistry registry = new MemoryRegistry();

    private Translator.Outcome translate(String settings, byte[] key, byte[] value, Header... headers) {
        return new Translator(SourceSettingsTest.source("format=json;" + settings), registry)
                .translate(new RawRecord("t", 0, 0, NOW, key, value, List.of(headers)), NOW);
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static List<Input> inputs(Translator.Outcome outcome) {
        assertThat(outcome).isInstanceOf(Translator.Taken.class);
        return ((Translator.Taken) outcome)
                .inputs().stream().map(Submission::input).toList();
    }

    private List<Input> read(String settings, String record) {
        return inputs(translate(settings, null, json(record)));
    }

    @Test
    void eachLineOfAnOrderIsAnEventWithAnIdOfItsOwn() {
        String order =
                "{'eventId':'e','type':'purchase','userId':'ann','sessionId':'s','lines':[{'sku':'a','qty':2,'price':1.5},{'sku':null},{'sku':'b'}]}";

        assertThat(read(ORDERS + ";filter=lines.*.sku != null", order))
                .containsExactly(
                        new Event.Played("ann", "a", 2, NOW, "e", "purchase", null, 1.5),
                        new Event.Played("ann", "b", 1, NOW, "e#2", "purchase"));
        assertThat(read("user=userId;item=lines.2.sku;id=eventId", order))
                .containsExactly(new Event.Played("ann", "b", 1, NOW, "e#2"));
        assertThat(translate(ORDERS, null, json(order)))
                .isEqualTo(new Translator.Rejected("item (lines.*.sku|sku) is null or absent"));
        assertThat(read(ORDERS, "{'type':'view','userId':'','sessionId':'s','sku':'a'}"))
                .containsExactly(new Event.Played("s", "a", 1, NOW, null, "view"));
        assertThat(read(ORDERS, "{'type':'view','userId':'u','sku':'a','lines':[]}"))
                .containsExactly(new Event.Played("u", "a", 1, NOW, null, "view"));
        assertThat(translate(ORDERS, null, json("{'lines':[]}"))).isInstanceOf(Translator.Skipped.class);
    }

    @Test
    void pathsReachTheKeyAndTheHeaders() {
        assertThat(inputs(translate(
                        "kind=actions;user=kafka.key;type=kafka.headers.ce.type|\"view\"",
                        json("ann"),
                        json("{'i':'a'}"),
                        new RecordHeader("ce.type", json("cart")))))
                .containsExactly(new Event.Played("ann", "a", 1, NOW, null, "cart"));
        assertThat(inputs(translate(
                        "kind=merges;item=;user=kafka.key.visitor;into=u", json("{'visitor':7}"), json("{'u':'ann'}"))))
                .containsExactly(new Event.Merged("7", "ann", NOW));
    }

    @Test
    void aProductsRecordChangesOnlyWhatItHas() {
        ItemChange price = (ItemChange)
                read(PRODUCTS, "{'sku':'a','price':9.5,'brand':null}").get(0);
        CatalogueItem whole = (CatalogueItem) read(
                        PRODUCTS + ";whole=true",
                        "{'sku':'a','name':'Lamp','groups':[{'name':'x'},{'name':'y'}],'stock':0}")
                .get(0);

        assertThat(price.fields()).containsExactlyInAnyOrder("attributes.price", "attributes.brand");
        assertThat(price.values().attributes().plain()).isEqualTo(Map.of("price", 9.5));
        assertThat(whole).isEqualTo(new CatalogueItem("a", "Lamp", List.of("x", "y"), false));
        assertThat(inputs(translate(PRODUCTS, json("a"), null))).containsExactly(new ItemDeletion("a"));
    }

    private static byte[] connect(Struct value, boolean schemas) {
        try (JsonConverter converter = new JsonConverter()) {
            converter.configure(Map.of("schemas.enable", schemas), false);
            return converter.fromConnectData("t", value.schema(), value);
        }
    }

    private static Struct row() {
        return new Struct(ROW)
                .put("user", "ann")
                .put("item", 7)
                .put("stars", new BigDecimal("4.5"))
                .put("day", 19_100)
                .put("at", DAY * 1000)
                .put(
                        "exact",
                        VariableScaleDecimal.fromLogical(
                                VariableScaleDecimal.optionalSchema(), new BigDecimal("3.25")));
    }

    @Test
    void debeziumsDatesAndDecimalsAreWhatTheyStandFor() {
        byte[] created = connect(ENVELOPE.create(row(), new Struct(SOURCE), Instant.EPOCH), true);

        assertThat(inputs(translate(ROWS + ";filter=after.day > 19000", null, created)))
                .containsExactly(new Event.Rated("ann", "7", 4.5, DAY));
        assertThat(inputs(translate(ROWS + ";value=payload.after.exact;time=payload.after.at", null, created)))
                .containsExactly(new Event.Rated("ann", "7", 3.25, DAY));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDeleteAndItsTombstoneRemove(boolean schemas) {
        byte[] key = connect(new Struct(KEY).put("user", "ann").put("item", 7), schemas);
        byte[] deleted = connect(ENVELOPE.delete(row(), new Struct(SOURCE), Instant.EPOCH), schemas);
        Event removal = new Event.Removed("ann", "7", NOW);

        assertThat(inputs(translate(ROWS, null, deleted))).containsExactly(removal);
        assertThat(inputs(translate(ROWS, key, null))).containsExactly(removal);
        assertThat(inputs(translate("kind=erasures;item=;user=before.user;filter=op == d", null, deleted)))
                .containsExactly(new Event.Erased("ann", NOW));
        for (String keeping : List.of(";deletes=ignore", ";filter=op != d", ";filter=after != null")) {
            assertThat(List.of(translate(ROWS + keeping, key, deleted), translate(ROWS + keeping, key, null)))
                    .hasOnlyElementsOfType(Translator.Skipped.class);
        }
    }

    @Test
    void theSamplesOfAvroDaysAndJsonDecimalsAreRead() throws IOException {
        var schema = new org.apache.avro.Schema.Parser()
                .parse(Path.of("src/test/resources/cdc/cdc-day.avsc").toFile());
        byte[] framed = new ForeignAvro(registry.idOf("t-value", schema), schema)
                .write("{'user':'ann','item':'lamp','rating':4,'day':19100}");
        String ids = "kind=ratings;user=user;item=item;";

        assertThat(inputs(translate(
                        ids + "format=avro;value=rating;time=day",
                        null,
                        Arrays.copyOfRange(framed, 5, framed.length),
                        new RecordHeader("__value_schema_id", Arrays.copyOf(framed, 5)))))
                .containsExactly(new Event.Rated("ann", "lamp", 4, DAY));
        assertThat(inputs(translate(
                        ids + "value=stars",
                        null,
                        Files.readAllBytes(Path.of("src/test/resources/cdc/cdc-decimal.json")))))
                .containsExactly(new Event.Rated("ann", "lamp", 4.5, NOW));
    }

    @Test
    void aRowThatIsInsertedAfterItsDeletionIsLaterWhateverItsTime() {
        Translator translator = new Translator(SourceSettingsTest.source("format=json;" + ROWS), registry);
        byte[] key = json("{'user':'ann','item':7}");
        byte[] deleted = connect(ENVELOPE.delete(row(), new Struct(SOURCE), Instant.EPOCH), true);
        byte[] created = connect(ENVELOPE.create(row(), new Struct(SOURCE), Instant.EPOCH), true);

        assertThat(Stream.of(deleted, null, created, deleted)
                        .flatMap(value ->
                                inputs(translator.translate(new RawRecord("t", 0, 0, NOW, key, value, List.of()), NOW))
                                        .stream()))
                .containsExactly(
                        new Event.Removed("ann", "7", NOW),
                        new Event.Removed("ann", "7", NOW),
                        new Event.Rated("ann", "7", 4.5, NOW + 1),
                        new Event.Removed("ann", "7", NOW + 1));
    }

    @Test
    void aTombstoneTakesBackOnlyWhatItsKeyAndItsSourceName() {
        String nested = "user=listener.id|\"guest\";item=track.id";

        assertThat(translate(nested, json("{'id':7}"), null)).isInstanceOf(Translator.Skipped.class);
        assertThat(inputs(translate(nested, json("{'listener':{'id':1},'track':{'id':2}}"), null)))
                .containsExactly(new Event.Removed("1", "2", NOW));
        assertThat(inputs(
                        translate("kind=items;user=;item=sku;available=stock;attribute.price=price", json("a"), null)))
                .containsExactly(new ItemChange(
                        new CatalogueItem("a", null, List.of(), false), Set.of("available", "attributes.price")));
    }
}
