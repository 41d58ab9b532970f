package foldin.server;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import foldin.als.Limits;
import foldin.recommend.Filter;
import foldin.recommend.Page;
import foldin.recommend.Rules;
import foldin.recommend.attribute.AttributeNames;
import foldin.recommend.attribute.Attributes;
import foldin.recommend.attribute.Where;
import foldin.stream.query.RecommendationRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** What shapes a list, read alike from a query string and from a body. */
interface ListOptions {
    int DEEPEST = 10_000;

    /** Those of which a request adds its own to a scenario's. */
    List<String> CUMULATIVE = List.of("tag", "excludeTag", "exclude", "where");

    List<String> FILTERS = names(CUMULATIVE, List.of("includeSeen", "listed"));
    List<String> PAGE = List.of("n", "offset");
    List<String> RULES = List.of("boost", "maxPerTag", "groupBy", "diversity", "pin");

    /** All that every list takes. */
    List<String> LIST = names(PAGE, FILTERS, RULES, List.of("fields"), DeliveryOptions.NAMES);

    /** Parsing takes longer than a query of a small catalogue. */
    LoadingCache<String, Where> CONDITIONS =
            Caffeine.newBuilder().maximumSize(1000).build(Where::parse);

    boolean has(String name);

    List<String> all(String name);

    Optional<String> single(String name);

    boolean flag(String name);

    Optional<Integer> whole(String name, int least, int most);

    Optional<Double> number(String name);

    /** A 400 that names the parameter or the field. */
    Problem invalid(String name, String problem);

    @SafeVarargs
    static List<String> names(List<String>... groups) {
        List<String> names = new ArrayList<>();
        for (List<String> group : groups) {
            names.addAll(group);
        }
        return List.copyOf(names);
    }

    default Optional<String> optionalId(String name) {
        return single(name).map(value -> checkedId(name, value));
    }

    default List<String> ids(String name) {
        return all(name).stream().map(value -> checkedId(name, value)).toList();
    }

    default String checkedId(String name, String value) {
        Limits.idProblem(value).ifPresent(problem -> {
            throw invalid(name, problem);
        });
        return value;
    }

    default int size(int usual) {
        return whole("n", 1, DEEPEST).orElse(usual);
    }

    /** A page of a ranking, whose cost grows with its depth. */
    default Page page(int usualSize) {
        Page page = new Page(size(usualSize), whole("offset", 0, DEEPEST).orElse(0));
        if (page.end() > DEEPEST) {
            throw invalid("offset", "and n may add up to " + DEEPEST + " at most");
        }
        return page;
    }

    default Filter filter() {
        return Filter.of(tags("tag"), tags("excludeTag"), ids("exclude"), flag("includeSeen"), where(), flag("listed"));
    }

    /** The filter of a list that is about no item, checked against the catalogue. */
    default Filter filter(AttributeNames known) {
        checkNames(known);
        refuseAnchor();
        return filter();
    }

    default void refuseAnchor() {
        if (where().namesTheAnchor()) {
            throw invalid("where", "names the anchor, but this list is about no item");
        }
    }

    private Where where() {
        try {
            return Where.all(bounded("where", 10).stream().map(CONDITIONS::get).toList());
        } catch (Where.InvalidException e) {
            throw invalid("where", String.valueOf(e.getMessage()));
        }
    }

    default Rules rules() {
        Optional<Integer> maxPerTag = whole("maxPerTag", 1, DEEPEST);
        double diversity = share("diversity");
        if (has("groupBy") && maxPerTag.isEmpty()) {
            throw invalid("groupBy", "needs maxPerTag, which it aims at an attribute");
        }
        return new Rules(
                Rules.boosts(bounded("boost", 100)).orElseThrow(() -> invalid("boost", Rules.BOOST_FORM)),
                maxPerTag.map(OptionalInt::of).orElse(OptionalInt.empty()),
                single("groupBy").orElse(null),
                diversity,
                Rules.pins(bounded("pin", 100)).orElseThrow(() -> invalid("pin", Rules.PIN_FORM)));
    }

    /** From 0 to 1, and 0 by default. */
    default double share(String name) {
        double share = number(name).orElse(0.0);
        if (!(share >= 0 && share <= 1)) {
            throw invalid(name, "must be a number from 0 to 1");
        }
        return share;
    }

    default List<String> fields() {
        return bounded("fields", Attributes.MOST).stream()
                .flatMap(names -> Stream.of(names.split(",", Attributes.MOST)))
                .distinct()
                .limit(Attributes.MOST)
                .toList();
    }

    /** Refuses the name of an attribute that no item has, since it is most likely misspelt. */
    default void checkNames(AttributeNames known) {
        try {
            where().check(known);
        } catch (Where.InvalidException e) {
            throw invalid("where", String.valueOf(e.getMessage()));
        }
        fields().stream()
                .filter(name -> !name.equals(RecommendationRequest.ALL_FIELDS))
                .forEach(name -> checkName("fields", name, known));
        single("groupBy").ifPresent(name -> checkName("groupBy", name, known));
    }

    private void checkName(String option, String name, AttributeNames known) {
        Attributes.nameProblem(name).or(() -> known.problem(name)).ifPresent(problem -> {
            throw invalid(option, problem);
        });
    }

    private List<Set<String>> tags(String name) {
        return Filter.tags(bounded(name, 100)).orElseThrow(() -> invalid(name, Filter.EMPTY_TAG));
    }

    /** Each of these is tried on every item. */
    private List<String> bounded(String name, int most) {
        List<String> values = all(name);
        if (values.size() > most) {
            throw invalid(name, "may be given " + most + " times at most");
        }
        return values;
    }
}
