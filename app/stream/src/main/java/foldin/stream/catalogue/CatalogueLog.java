package foldin.stream.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.recommend.ItemMetadata;
import foldin.stream.kafka.Connection;
import foldin.stream.kafka.PartitionReader;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** Reads the catalogue topic, for a process that keeps no copy of it. */
public final class CatalogueLog {
    private CatalogueLog() {}

    /** The whole of it as an instance holds it, with no generation yet. */
    public static Catalogue read(Connection connection) {
        Catalogue catalogue = new Catalogue();
        standing(connection).forEach(catalogue::put);
        return catalogue;
    }

    /** Every item that has been listed, by id, with the deleted ones. */
    public static Map<String, ItemMetadata> items(Connection connection) {
        Map<String, ItemMetadata> items = new HashMap<>();
        for (CatalogueRecord record : standing(connection)) {
            if (record instanceof CatalogueRecord.Listing listing) {
                items.put(listing.item().item(), listing.state().metadata());
            }
        }
        return items;
    }

    /** The same as a blend is trained with it. An item that is withdrawn now could be had when its events took place. */
    public static Map<String, ItemMetadata> forTraining(Connection connection) {
        Map<String, ItemMetadata> items = items(connection);
        items.values().removeIf(item -> !item.listed());
        items.replaceAll(
                (id, item) -> ItemMetadata.of(item.title(), item.tags(), true, item.description(), item.attributes()));
        return items;
    }

    /** What its records add up to, one for each key. */
    public static Collection<CatalogueRecord> standing(Connection connection) {
        Map<String, CatalogueRecord> records = new HashMap<>();
        TopicPartition partition = new TopicPartition(connection.topics().catalogue(), 0);
        try (PartitionReader reader = new PartitionReader(connection, partition, 0)) {
            reader.forEachToPresent(connection.end(partition), record -> {
                CatalogueRecord next = record.value() == null ? null : CatalogueRecord.unpack(record.value());
                records.compute(
                        new String(record.key(), UTF_8),
                        (key, held) -> next instanceof CatalogueRecord.Listing listing
                                ? listing.after((CatalogueRecord.Listing) held, record.offset())
                                : next);
            });
        }
        return records.values();
    }
}
