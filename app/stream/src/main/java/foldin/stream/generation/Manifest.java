package foldin.stream.generation;

import foldin.als.ModelParameters;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last record of a generation.
 *
 * @param checksum the sum of its items' checksums
 * @param blend its outline, as {@link BlendRecords} writes it
 * @param blendChecksum apart from the other, which releases that know no blend check too
 */
public record Manifest(
        long generation,
        Instant createdAt,
        long items,
        long checksum,
        ModelParameters parameters,
        TrainingSummary training,
        @Nullable String blend,
        long blendChecksum)
        implements ModelRecord {
    public static String keyOf(long generation) {
        return ModelRecord.keyPrefix(generation) + "manifest";
    }

    @Override
    public String key() {
        return keyOf(generation);
    }

    /** See {@link TrainingSummary#covering}. */
    public Manifest covering(List<Long> offsets) {
        return new Manifest(
                generation, createdAt, items, checksum, parameters, training.covering(offsets), blend, blendChecksum);
    }
}
