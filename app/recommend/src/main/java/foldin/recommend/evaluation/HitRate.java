package foldin.recommend.evaluation;

import org.jspecify.annotations.Nullable;

/** How often a list had the next item, with the 95% interval of Wilson (1927). */
public record HitRate(double estimate, double low, double high) {
    private static final double Z = 1.959964;

    /** Null without samples. */
    public static @Nullable HitRate of(long hits, long samples) {
        if (samples == 0) {
            return null;
        }
        double rate = (double) hits / samples;
        double pull = Z * Z / samples;
        double centre = (rate + pull / 2) / (1 + pull);
        double radius = Math.sqrt(pull * (rate * (1 - rate) + pull / 4)) / (1 + pull);
        return new HitRate(rate, hits == 0 ? 0 : centre - radius, hits == samples ? 1 : centre + radius);
    }
}
