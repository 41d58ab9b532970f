package foldin.recommend.experiment;

import java.util.List;
import org.hipparchus.special.Beta;

/**
 * Intervals for the chance of a success that hold all at once, however often one looks. A chance p is ruled out once
 * B(s + kp, f + k(1 - p)) / B(kp, k(1 - p)) exceeds p^s (1 - p)^f / alpha, for s successes and f failures. This is the
 * beta-binomial mixture of Howard, Ramdas, McAuliffe and Sekhon (2021), averaged over a few values of k.
 *
 * @param concentrations the values of k. A small one finds a large difference soon, and a large one a small difference
 */
record ConfidenceSequence(double alpha, List<Double> concentrations) {
    private static final int HALVINGS = 50;

    static ConfidenceSequence at(double alpha) {
        return new ConfidenceSequence(alpha, List.of(10.0, 500.0));
    }

    /** Takes a chance above 0 and below 1. */
    boolean rulesOut(double chance, long successes, long failures) {
        double own = successes * Math.log(chance) + failures * Math.log1p(-chance);
        double evidence = 0;
        for (double k : concentrations) {
            double a = k * chance;
            double b = k * (1 - chance);
            evidence += Math.exp(Beta.logBeta(successes + a, failures + b) - Beta.logBeta(a, b) - own);
        }
        return evidence * alpha >= concentrations.size();
    }

    double low(long successes, long failures) {
        if (successes == 0) {
            return 0;
        }
        double out = 0;
        double in = (double) successes / (successes + failures);
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (out + in) / 2;
            if (rulesOut(middle, successes, failures)) {
                out = middle;
            } else {
                in = middle;
            }
        }
        return out;
    }

    double high(long successes, long failures) {
        return 1 - low(/* successes= */ failures, /* failures= */ successes);
    }
}
