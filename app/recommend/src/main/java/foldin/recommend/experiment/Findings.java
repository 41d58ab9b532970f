package foldin.recommend.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment's counts show, at any moment. A user converts or does not. Among the converted users of a variant and
 * of the control, the share that is the variant's depends only on the lift and on the numbers of users, and not on the
 * conversion rate or on how that drifts (Lindon and Malek, 2022). So an interval for that share is one for the lift.
 *
 * @param arms the control first
 */
public record Findings(List<Arm> arms) {
    /** The chance that any interval of an experiment is ever wrong. */
    private static final double ALPHA = 0.05;

    /** The chance that a sound split is ever called uneven. */
    private static final double SPLIT_ALPHA = 0.001;

    public record Arm(String name, double share, long users, long converted) {}

    /** By what part of itself the control's conversion rate is exceeded. Null stands for no bound, or no estimate. */
    public record Lift(
            @Nullable Double estimate, double low, @Nullable Double high) {}

    public Lift lift(Arm arm) {
        Arm control = arms.get(0);
        if (arm.users == 0 || control.users == 0) {
            return new Lift(null, -1, null);
        }
        ConfidenceSequence sequence = sequence();
        DoubleUnaryOperator lift = share -> share / (1 - share) * control.users / arm.users - 1;
        double high = sequence.high(arm.converted, control.converted);
        return new Lift(
                control.converted == 0 ? null : (Double) (rate(arm) / rate(control) - 1),
                lift.applyAsDouble(sequence.low(arm.converted, control.converted)),
                high == 1 ? null : (Double) lift.applyAsDouble(high));
    }

    private static double rate(Arm arm) {
        return (double) arm.converted / arm.users;
    }

    /** The best of the variants that are shown to beat the control, or the control if it is shown to beat them all. */
    public Optional<Arm> winner() {
        List<Arm> others = arms.subList(1, arms.size());
        if (!others.isEmpty() && others.stream().allMatch(arm -> differs(arm) && rate(arm) < rate(arms.get(0)))) {
            return Optional.of(arms.get(0));
        }
        return others.stream()
                .filter(arm -> differs(arm) && rate(arm) > rate(arms.get(0)))
                .max(Comparator.comparingDouble(Findings::rate));
    }

    /** Whether its interval leaves out 0. */
    private boolean differs(Arm arm) {
        Arm control = arms.get(0);
        return arm.users > 0
                && control.users > 0
                && sequence()
                        .rulesOut((double) arm.users / (arm.users + control.users), arm.converted, control.converted);
    }

    /** With Bonferroni's correction. */
    private ConfidenceSequence sequence() {
        return ConfidenceSequence.at(ALPHA / Math.max(1, arms.size() - 1));
    }

    /** Whether a variant has more or fewer users than its share and chance explain. */
    public boolean hasUnevenSplit() {
        long all = arms.stream().mapToLong(Arm::users).sum();
        ConfidenceSequence sequence = ConfidenceSequence.at(SPLIT_ALPHA / arms.size());
        return arms.size() > 1
                && arms.stream().anyMatch(arm -> sequence.rulesOut(arm.share, arm.users, all - arm.users));
    }
}
