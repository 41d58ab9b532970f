package foldin.stream.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.generation.AvroModelRecords;
import foldin.stream.generation.ModelRecord;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.history.PairState;
import foldin.stream.kafka.Topics;
import foldin.stream.store.StateStores;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a backup holds.
 *
 * @param generation the live one, or null
 * @param sources those whose offsets it has
 */
public record Contents(
        String begun,
        long interactions,
        long listings,
        long scenarios,
        @Nullable Long generation,
        boolean retrainsPaused,
        List<String> sources) {
    /** Counts the entries that pass. */
    static final class Counter implements Consumer<BackupFile.Entry> {
        private final Topics topics;
        private final Set<String> sources = new TreeSet<>();
        private String begun = "";
        private long interactions;
        private long listings;
        private long scenarios;
        private @Nullable AvroModelRecords records;
        private TrainerStatus status = TrainerStatus.INITIAL;

        Counter(Topics topics) {
            this.topics = topics;
        }

        @Override
        public void accept(BackupFile.Entry entry) {
            switch (entry.kind()) {
                case HEADING -> {
                    begun = entry.name();
                    records = new AvroModelRecords(
                            topics,
                            new BackupFile.OwnSchema(new Schema.Parser().parse(new String(entry.value(), UTF_8))));
                }
                case STORED ->
                    interactions += entry.name().equals(StateStores.HISTORY)
                                    && PairState.unpack(entry.value()).isInteraction()
                            ? 1
                            : 0;
                case CATALOGUE -> {
                    CatalogueRecord record = CatalogueRecord.unpack(entry.value());
                    listings += record instanceof CatalogueRecord.Listing listing
                                    && !listing.state().isDeleted()
                            ? 1
                            : 0;
                    scenarios += record instanceof CatalogueRecord.Scenario ? 1 : 0;
                }
                case TRAINER -> status = (TrainerStatus) model(entry);
                case SOURCE -> sources.add(entry.name());
                case GENERATION, END -> {}
            }
        }

        ModelRecord model(BackupFile.Entry entry) {
            return requireNonNull(records)
                    .read(new String(entry.key(), UTF_8), entry.value())
                    .orElseThrow(() -> new IllegalArgumentException("a generation in the backup cannot be read"));
        }

        TrainerStatus status() {
            return status;
        }

        Contents contents() {
            return new Contents(
                    begun,
                    interactions,
                    listings,
                    scenarios,
                    status.live() == TrainerStatus.NONE ? null : (Long) status.live(),
                    status.paused(),
                    List.copyOf(sources));
        }
    }
}
