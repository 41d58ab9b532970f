package foldin.stream.source;

import foldin.recommend.attribute.Spelling;
import foldin.serde.UnreadableRecordException;
import foldin.stream.kafka.Finding;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.Field;
import foldin.stream.source.record.FieldPath;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a source's paths against what is known of its records.
 *
 * @param declared the fields of the latest schema of the topic's subject, if it has one
 * @param latest some of the topic's latest records
 * @param hasRun whether the source has been read before
 */
record PathCheck(TopicSource source, Set<Field> declared, List<Document> latest, BooleanSupplier hasRun) {
    private static final int FIELDS_LISTED = 100;

    /** Whether there is anything to check all the paths against. */
    boolean isConclusive() {
        return !known(this::isTaken).isEmpty();
    }

    List<Finding> findings() {
        Mapping mapping = source.mapping();
        List<String> faults = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        Set<Field> listed = new LinkedHashSet<>();
        Set<Field> all = known(document -> true);
        Condition filter = mapping.filter();
        Stream.ofNullable(filter)
                .flatMap(Condition::leaves)
                .flatMap(leaf -> fault("filter", List.of(leaf.path()), leaf.types(), all).stream())
                .distinct()
                .forEach(fault -> {
                    (filter instanceof FieldComparison || !declared.isEmpty() ? faults : doubts).add(fault);
                    listed.addAll(all);
                });
        // A topic may hold several kinds of record, and only those that pass the filter need have the fields.
        Set<Field> taken = known(this::isTaken);
        BiConsumer<Optional<String>, Boolean> note = (fault, oftenAbsent) -> fault.ifPresent(text -> {
            (oftenAbsent && declared.isEmpty() ? doubts : faults).add(text);
            listed.addAll(taken);
        });
        mapping.parts()
                .forEach((part, selector) -> note.accept(
                        fault(part.key(), selector.paths(), part.types(), taken),
                        part.isOftenAbsent()
                                || selector.otherwise() != null
                                || (part == Part.VALUE && mapping.kind() == SourceKind.ACTIONS)));
        mapping.attributes()
                .forEach((name, selector) -> note.accept(
                        fault("attribute." + name, selector.paths(), EnumSet.allOf(Field.Type.class), taken), true));
        if (faults.isEmpty() && doubts.isEmpty()) {
            return List.of();
        }
        String text = Stream.concat(faults.stream(), doubts.stream()).collect(Collectors.joining(" "))
                + " The fields are: " + list(listed) + ".";
        // A few records prove less than a schema does, and must not keep a deployment that has run from restarting.
        return List.of(
                faults.isEmpty() || (declared.isEmpty() && hasRun.getAsBoolean())
                        ? Finding.warning(text)
                        : Finding.problem(text));
    }

    /** One of several paths is enough. Keys and headers are not checked. */
    private Optional<String> fault(String setting, List<FieldPath> paths, Set<Field.Type> usable, Set<Field> fields) {
        List<Optional<String>> each = paths.stream()
                .map(path -> path.isOutsideValue() ? Optional.<String>empty() : fault(setting, path, usable, fields))
                .toList();
        return each.isEmpty() || each.contains(Optional.empty()) ? Optional.empty() : each.get(0);
    }

    private Set<Field> known(Predicate<Document> wanted) {
        Set<Field> fields = new LinkedHashSet<>(declared);
        latest.stream().filter(wanted).forEach(document -> fields.addAll(document.fields()));
        return fields;
    }

    private boolean isTaken(Document document) {
        try {
            return source.mapping().split(document).stream().anyMatch(source.mapping()::takes);
        } catch (UnreadableRecordException e) {
            return false;
        }
    }

    private Optional<String> fault(String setting, FieldPath path, Set<Field.Type> usable, Set<Field> fields) {
        List<Field.Type> types = fields.stream()
                .filter(field -> field.path().covers(path))
                .map(Field::type)
                .toList();
        boolean unknown = fields.isEmpty() || isBeneathNull(path, fields);
        if (types.isEmpty()
                ? unknown
                : types.stream().anyMatch(type -> type == Field.Type.NULL || usable.contains(type))) {
            return Optional.empty();
        }
        String named = source.key(setting) + " names \"" + path + "\"";
        if (!types.isEmpty()) {
            return Optional.of("%s, which is of the type %s, but needs %s."
                    .formatted(
                            named,
                            types.get(0).word(),
                            usable.stream().map(Field.Type::word).collect(Collectors.joining(" or "))));
        }
        String where = !declared.isEmpty() ? "the schema of " : "the latest records of ";
        List<String> paths =
                fields.stream().map(field -> field.path().toString()).toList();
        return Optional.of("%s, which is not in %s. Did you mean \"%s\"?"
                .formatted(named, where + source.topic(), Spelling.nearest(path.toString(), paths)));
    }

    /** Whether the way leads through a field that was never seen as anything but null. */
    private static boolean isBeneathNull(FieldPath path, Set<Field> fields) {
        return IntStream.range(1, path.steps().size())
                .mapToObj(length -> new FieldPath(path.steps().subList(0, length)))
                .anyMatch(parent -> fields.stream()
                                .anyMatch(field -> field.type() == Field.Type.NULL
                                        && field.path().covers(parent))
                        && !fields.contains(new Field(parent, Field.Type.STRUCTURE)));
    }

    private static String list(Set<Field> fields) {
        Map<FieldPath, String> types = new LinkedHashMap<>();
        fields.stream()
                .filter(field -> field.type() != Field.Type.STRUCTURE)
                .forEach(field -> types.merge(field.path(), field.type().word(), (one, other) -> one + " or " + other));
        return types.entrySet().stream()
                        .limit(FIELDS_LISTED)
                        .map(field -> field.getKey() + " (" + field.getValue() + ")")
                        .collect(Collectors.joining(", "))
                + (types.size() > FIELDS_LISTED ? ", and " + (types.size() - FIELDS_LISTED) + " more" : "");
    }
}
