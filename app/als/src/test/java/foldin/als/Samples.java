package foldin.als;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Seeded data in which users and items fall into groups, and models of it. */
final class Samples {
    static final int GROUPS = 5;
    static final Interactions RATINGS = grouped(400, 200, false);
    static final Interactions PLAYS = grouped(400, 200, true);
    static final String MODELS = "foldin.als.Samples#models";

    private static final Map<String, Model> TRAINED = new ConcurrentHashMap<>();

    private Samples() {}

    /** Every way of solving a row. Each is a model's name and its options. */
    static List<String> models() {
        return List.of(
                "auto rank=24",
                "auto rank=33 plays",
                "als",
                "als rank=19 biases=true normalize=z-score",
                "als rank=7 nonnegative=true normalize=min-max",
                "als rank=21 implicit-prefs=true alpha=4 plays",
                "als rank=20 implicit-prefs=true reg-scaling=plain reg-param=5 plays",
                "als rank=9 binary=true reg-scaling=plain solver=exact",
                "als rank=6 implicit-prefs=true nonnegative=true plays");
    }

    static ModelSettings settings(String spec) {
        ModelSettings settings = spec.startsWith("auto") ? AutoSettings.defaults() : AlsSettings.defaults();
        for (String word : spec.split(" ", -1)) {
            String[] option = word.split("=", -1);
            settings = option.length == 2 ? settings.with(option[0], option[1]) : settings;
        }
        return settings;
    }

    static Interactions data(String spec) {
        return spec.endsWith("plays") ? PLAYS : RATINGS;
    }

    static Model model(String spec) {
        return TRAINED.computeIfAbsent(spec, key -> train(data(spec), spec));
    }

    static Model train(Interactions data, String spec) {
        return Models.train(data, settings(spec), null, 2);
    }

    static int group(String id) {
        return Integer.parseInt(id.substring(1)) % GROUPS;
    }

    /** Users mostly touch, and like, the items of their own group. Low numbers are more popular. */
    static Interactions grouped(int users, int items, boolean plays) {
        SplittableRandom random = new SplittableRandom(1);
        Interactions.Builder data = Interactions.builder();
        for (int user = 0; user < users; user++) {
            double keenness = 0.3 + random.nextDouble();
            for (int item = 0; item < items; item++) {
                boolean own = item % GROUPS == user % GROUPS;
                if (random.nextDouble() < keenness * (own ? 0.7 : 0.06) * (1 - 0.7 * item / items)) {
                    int value = (own ? 4 : 1) + random.nextInt(2);
                    data.add(
                            "u" + user,
                            plays ? Interaction.played("i" + item, value) : Interaction.rated("i" + item, value));
                }
            }
        }
        return data.build();
    }

    /** Data from rows of "user item rating". */
    static Interactions of(String... rows) {
        Interactions.Builder data = Interactions.builder();
        for (String row : rows) {
            String[] fields = row.split(" ", -1);
            data.add(fields[0], Interaction.rated(fields[1], Double.parseDouble(fields[2])));
        }
        return data.build();
    }

    static Model restored(Model model) {
        List<Integer> reversed = IntStream.range(0, model.itemCount())
                .mapToObj(at -> model.itemCount() - 1 - at)
                .toList();
        return Models.restore(
                model.parameters(),
                reversed.stream().map(model::itemId).toList(),
                reversed.stream().map(model::itemFactors).toList());
    }

    /** Every number of some factors, in a form that compares bit for bit. */
    static List<Float> bits(Factors factors) {
        List<Float> numbers = new ArrayList<>();
        for (float[] vector : new TreeMap<>(factors.vectors()).values()) {
            for (float value : vector) {
                numbers.add(value);
            }
        }
        return numbers;
    }

    static List<Float> bits(Model model) {
        return IntStream.range(0, model.itemCount())
                .boxed()
                .flatMap(item -> bits(model.itemFactors(item)).stream())
                .toList();
    }
}
