package foldin.recommend;

import foldin.als.Source;
import foldin.als.rank.FactorModel;
import foldin.recommend.blend.Blend;
import foldin.recommend.blend.SignalName;
import foldin.recommend.blend.Weight;
import foldin.recommend.blend.Weights;
import foldin.recommend.trend.Trends;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The signals that a blend has the makings of, and their weighted sum. To add a signal, name it in {@link #of}. */
final class Signals {
    private final Blend blend;
    private final List<Weighted> all;

    /** A signal, with its weights for lists without and with the seen items. */
    record Weighted(Signal signal, List<Weight> unseen, List<Weight> repeats) {
        /** Empty if they are all 0. */
        Optional<float[]> weights(Profile user, boolean includeSeen) {
            List<Weight> set = includeSeen ? repeats : unseen;
            float[] weights = new float[set.size()];
            boolean any = false;
            for (int at = 0; at < weights.length; at++) {
                weights[at] = set.get(at).at(user.length());
                any |= weights[at] != 0;
            }
            return any ? Optional.of(weights) : Optional.empty();
        }
    }

    private Signals(Blend blend, Stream<Signal> signals) {
        this.blend = blend;
        all = signals.map(signal -> new Weighted(signal, weights(signal, false), weights(signal, true)))
                .toList();
    }

    /** Those of the wanted signals that the blend's data allows. */
    static Signals of(FactorModel model, Blend blend, Predicate<SignalName> wanted) {
        List<Signal> signals =
                new ArrayList<>(List.of(new Taste(), new OwnHistory(model, blend), new TypeCounts(blend)));
        if (wanted.test(SignalName.RECENT)) {
            signals.add(new RecentTaste(model, blend));
        }
        blend.links().forEach((kind, links) -> {
            if (!kind.equals(Blend.BASKET)) {
                signals.add(new Links(kind, links, blend));
            }
        });
        signals.add(new Crowd(SignalName.POPULARITY, model, blend));
        signals.add(new Crowd(SignalName.TREND, model, blend));
        if (blend.vocabulary().items() > 0) {
            signals.add(new Content(blend));
        }
        return new Signals(
                blend,
                signals.stream()
                        .filter(signal ->
                                wanted.test(signal.name()) && !signal.features().isEmpty()));
    }

    private List<Weight> weights(Signal signal, boolean includeSeen) {
        return signal.features().stream()
                .map(feature -> blend.weights().of(includeSeen).getOrDefault(feature, Weight.ZERO))
                .toList();
    }

    Signals with(Trends trends) {
        return new Signals(blend, all.stream().map(each -> each.signal().with(trends)));
    }

    Signals keeping(Set<SignalName> names) {
        return new Signals(
                names.equals(Set.of(SignalName.TASTE)) ? blend.withWeights(Weights.NONE) : blend,
                all.stream().map(Weighted::signal).filter(signal -> names.contains(signal.name())));
    }

    List<Weighted> all() {
        return all;
    }

    /** Whether a user's scores are the blend's, and not the model's own. */
    boolean apply(Profile user, ItemIndex items, boolean includeSeen) {
        return !blend.weights().of(includeSeen).isEmpty() && items.model().source(user.factors()) == Source.PERSONAL;
    }

    ScoreSum.Total scores(Profile user, ItemIndex items, boolean includeSeen) {
        return scores(user, items, includeSeen, signal -> signal.read(user, items));
    }

    /** The same from readings that have been made already. */
    ScoreSum.Total scores(
            Profile user, ItemIndex items, boolean includeSeen, Function<Signal, Signal.Reading> readings) {
        if (!apply(user, items, includeSeen)) {
            return ScoreSum.Total.of(Taste.unweighted(user, items));
        }
        ScoreSum sum = new ScoreSum(items, includeSeen);
        for (Weighted each : all) {
            each.weights(user, includeSeen)
                    .ifPresent(weights -> readings.apply(each.signal()).addTo(sum, weights));
        }
        return sum.total();
    }

    /** One row's weighted features. */
    static float weighted(Signal.Reading reading, int row, float[] weights) {
        float[] values = new float[weights.length];
        reading.values(row, values);
        return weighted(values, weights);
    }

    static float weighted(float[] values, float[] weights) {
        float sum = 0;
        for (int at = 0; at < values.length; at++) {
            sum += weights[at] * values[at];
        }
        return sum;
    }
}
