package foldin.recommend.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.als.solve.SeededRandom;
import java.util.List;
import java.util.UUID;

/**
 * A scenario's variants, from when they were saved until they were changed. A scenario without any has one, of which
 * the only variant is {@link #ALONE}.
 *
 * @param id its own for good, even if the scenario is deleted and saved again
 * @param number from 1, within the scenario
 * @param variants the first is the control
 */
public record Experiment(long id, int number, long startedAt, List<Variant> variants) {
    public static final Variant ALONE = new Variant("default", 1, "{}");

    /** The request is what it changes of its scenario, as JSON. The shares of an experiment add up to 1. */
    public record Variant(String name, double share, String request) {}

    public boolean hasVariants() {
        return !variants.equals(List.of(ALONE));
    }

    /** The same on every instance, and independent of the user's variant in any other experiment. */
    public Variant variantOf(String scenario, String user) {
        double point = SeededRandom.uniform(hash(number + "/" + scenario), hash(user));
        for (Variant variant : variants) {
            point -= variant.share;
            if (point < 0) {
                return variant;
            }
        }
        return variants.get(variants.size() - 1);
    }

    /** 64 bits that stand for a text. */
    public static long hash(String text) {
        UUID digest = UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }
}
