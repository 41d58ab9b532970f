package foldin.recommend.trend;

import foldin.recommend.blend.SignalName;
import java.util.List;
import java.util.stream.IntStream;

/** The speeds at which counts fade: from eight minutes to half a year, so that one suits any data. The quickest is first. */
public final class HalfLives {
    public static final int COUNT = 6;
    /** Each is this many times the one before. */
    static final int STEP = 8;

    /** The blend's feature for each, named by its minutes. */
    public static final List<String> FEATURES = IntStream.range(0, COUNT)
            .mapToObj(at -> SignalName.TREND.feature(minutes(at) + "m"))
            .toList();

    private static final double FADE_PER_MILLI = StrictMath.log(0.5) / (minutes(COUNT - 1) * 60_000.0);

    private HalfLives() {}

    public static long minutes(int at) {
        return (long) StrictMath.pow(STEP, at + 1);
    }

    /** For each, the share of a count that is left at an age. */
    public static double[] left(double millis) {
        double[] left = new double[COUNT];
        double share = StrictMath.exp(FADE_PER_MILLI * Math.max(0, millis));
        for (int at = COUNT - 1; at >= 0; at--) {
            left[at] = share;
            for (int power = 1; power < STEP; power *= 2) {
                // Numbers near the smallest double are very slow to work with.
                share = share < 1e-15 ? 0 : share * share;
            }
        }
        return left;
    }
}
