package foldin.recommend.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import foldin.recommend.evaluation.HitRate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The simulations print the figures of docs/experiments.md. */
class FindingsTest {
    private static final double RATE = 0.05;

    /** The figures are those of confseq, the library of Howard and others, tuned for 100 trials at an alpha of 0.05. */
    @Test
    void theIntervalIsThePublishedOne() {
        double twiceLog = 2 * Math.log(1 / 0.05);
        ConfidenceSequence sequence =
                new ConfidenceSequence(0.05, List.of(100 / (twiceLog + Math.log1p(twiceLog)) - 1));

        assertThat(sequence.low(700, 300)).isCloseTo(0.651629, within(1e-5));
        assertThat(sequence.high(700, 300)).isCloseTo(0.745949, within(1e-5));
    }

    /** Newcombe (1998), table II. */
    @Test
    void aHitRateHasWilsonsInterval() {
        assertThat(HitRate.of(81, 263).low()).isCloseTo(0.2553, within(1e-4));
        assertThat(HitRate.of(81, 263).high()).isCloseTo(0.3662, within(1e-4));
        assertThat(HitRate.of(0, 20).high()).isCloseTo(0.1611, within(1e-4));
    }

    /** Converts users batch by batch, and looks after each. */
    private static final class Trial {
        final SplittableRandom random;
        final double[] shares;
        final long[] users;
        final long[] converted;

        Trial(long seed, double... shares) {
            random = new SplittableRandom(seed);
            this.shares = shares;
            users = new long[shares.length];
            converted = new long[shares.length];
        }

        Findings after(int batch, double rate, double liftOfLast) {
            for (int user = 0; user < batch; user++) {
                int arm = 0;
                for (double point = random.nextDouble() - shares[0];
                        point >= 0 && arm + 1 < shares.length;
                        point -= shares[arm]) {
                    arm++;
                }
                users[arm]++;
                converted[arm] += random.nextDouble() < rate * (arm + 1 == shares.length ? 1 + liftOfLast : 1) ? 1 : 0;
            }
            return new Findings(IntStream.range(0, shares.length)
                    .mapToObj(arm -> new Findings.Arm("v" + arm, shares[arm], users[arm], converted[arm]))
                    .toList());
        }
    }

    static List<double[]> splits() {
        return List.of(new double[] {0.5, 0.5}, new double[] {0.9, 0.1}, new double[] {0.25, 0.25, 0.25, 0.25});
    }

    @ParameterizedTest
    @MethodSource("splits")
    void equalVariantsSeldomEverHaveAWinner(double[] shares) {
        int winners = 0;
        int uneven = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Trial trial = new Trial(seed, shares);
            boolean won = false;
            boolean warned = false;
            for (int batch = 0; batch < 100; batch++) {
                Findings findings = trial.after(500, RATE, 0);
                won |= findings.winner().isPresent();
                warned |= findings.hasUnevenSplit();
            }
            winners += won ? 1 : 0;
            uneven += warned ? 1 : 0;
        }
        System.out.printf("Shares %s: %d winners and %d warnings in 1,000%n", Arrays.toString(shares), winners, uneven);

        assertThat(winners).isBetween(1, 50);
        assertThat(uneven).isLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.05", "0.05, 0.1", "0.05, 0.2", "0.3, 0.05", "0.3, 0.1", "0.3, 0.2"})
    void aLiftIsFoundAndLiesInItsInterval(double rate, double lift) {
        int batch = (int) Math.round(0.25 / rate / lift / lift);
        List<Integer> needed = new ArrayList<>();
        int covered = 0;
        for (int seed = 0; seed < 200; seed++) {
            Trial trial = new Trial(seed, 0.5, 0.5);
            Findings findings;
            int users = 0;
            do {
                findings = trial.after(batch, rate, lift);
                users += batch;
            } while (findings.winner().isEmpty() && users < 2000 * batch);
            Findings.Lift found = findings.lift(findings.arms().get(1));
            covered += found.low() > 0 && found.low() <= lift && lift <= found.high() ? 1 : 0;
            needed.add(users);
        }
        Collections.sort(needed);
        System.out.printf(
                "Rate %s, lift %s: half by %,d users, four in five by %,d%n",
                rate, lift, needed.get(100), needed.get(160));

        assertThat(covered).isGreaterThanOrEqualTo(190);
    }

    private static Findings of(long users, long converted, long otherUsers, long otherConverted) {
        return new Findings(List.of(
                new Findings.Arm("a", 0.5, users, converted), new Findings.Arm("b", 0.5, otherUsers, otherConverted)));
    }

    @Test
    void aStarkDifferenceNeedsFewUsersAndNothingIsInfinite() {
        Findings stark = of(100, 0, 100, 25);

        assertThat(stark.winner().orElseThrow().name()).isEqualTo("b");
        assertThat(stark.lift(stark.arms().get(1)).high()).isNull();
        assertThat(of(100, 25, 100, 0).winner().orElseThrow().name()).isEqualTo("a");
        assertThat(of(100, 0, 100, 3).winner()).isEmpty();
        assertThat(of(0, 0, 0, 0).lift(new Findings.Arm("b", 0.5, 0, 0))).isEqualTo(new Findings.Lift(null, -1, null));
    }

    @Test
    void aVariantThatLosesATenthOfItsUsersIsNoticed() {
        assertThat(of(10_000, 0, 9_000, 0).hasUnevenSplit()).isTrue();
        assertThat(of(10_000, 0, 9_800, 0).hasUnevenSplit()).isFalse();
    }

    @Test
    void usersAreSplitByTheSharesAndAnewInEachExperiment() {
        List<Experiment.Variant> variants =
                List.of(new Experiment.Variant("a", 0.9, "{}"), new Experiment.Variant("b", 0.1, "{}"));
        Map<String, Long> pairs = IntStream.range(0, 20_000)
                .mapToObj(user -> new Experiment(7, 1, 0, variants)
                                .variantOf("home", "u" + user)
                                .name()
                        + new Experiment(8, 2, 0, variants)
                                .variantOf("home", "u" + user)
                                .name())
                .collect(Collectors.groupingBy(pair -> pair, Collectors.counting()));

        assertThat(pairs.get("aa")).isBetween(16_000L, 16_400L);
        assertThat(pairs.get("bb")).isBetween(150L, 250L);
    }
}
