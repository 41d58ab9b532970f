package foldin.stream.source;

import foldin.als.Limits;
import foldin.recommend.action.Action;
import foldin.recommend.attribute.Attributes;
import foldin.recommend.attribute.Spelling;
import foldin.stream.source.record.Conversions;
import foldin.stream.source.record.FieldPath;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.jspecify.annotations.Nullable;

/** Reads sources from settings such as {@code source.listens.topic}. A mistake names its key and the remedy. */
public final class SourceSettings {
    public static final String PREFIX = "source.";

    private static final String ATTRIBUTE = "attribute.";
    private static final Pattern KEY = Pattern.compile("source\\.([A-Za-z0-9][A-Za-z0-9_-]{0,63})\\.(.+)");
    private static final List<String> SETTINGS = Stream.concat(
                    Stream.of(
                            "topic",
                            "kind",
                            "format",
                            "subject",
                            "filter",
                            "start",
                            "deletes",
                            "whole",
                            ATTRIBUTE + "KEY"),
                    Stream.of(Part.values()).map(Part::key))
            .toList();

    private enum Deletes {
        REMOVE,
        IGNORE
    }

    private enum Flag {
        TRUE,
        FALSE
    }

    private final String name;
    private final Map<String, String> values = new HashMap<>();

    private SourceSettings(String name) {
        this.name = name;
    }

    /**
     * The sources among the settings, by name. Keys that do not start with {@link #PREFIX} are passed over.
     *
     * @throws IllegalArgumentException if one is wrong or incomplete
     */
    public static List<TopicSource> read(Map<String, String> settings) {
        Map<String, SourceSettings> byName = new TreeMap<>();
        settings.forEach((key, value) -> {
            Matcher parts = KEY.matcher(key);
            if (parts.matches()) {
                byName.computeIfAbsent(parts.group(1), SourceSettings::new).put(parts.group(2), value);
            } else if (key.startsWith(PREFIX)) {
                throw new IllegalArgumentException("\"" + key + "\" is not a setting. A source's keys have its name, of"
                        + " letters, digits, '_' and '-', in the middle, as in source.listens.topic.");
            }
        });
        return byName.values().stream().map(SourceSettings::source).toList();
    }

    private void put(String setting, String value) {
        if (!SETTINGS.contains(setting) && !setting.startsWith(ATTRIBUTE)) {
            throw new IllegalArgumentException("\"%s\" is not a setting. Did you mean \"%s\"? A source has: %s."
                    .formatted(key(setting), key(Spelling.nearest(setting, SETTINGS)), String.join(", ", SETTINGS)));
        }
        if (!value.isEmpty()) {
            values.put(setting, value);
        }
    }

    private TopicSource source() {
        String topic = required("topic", SourceSettings::topic, "the topic to read");
        return new TopicSource(
                name,
                topic,
                optional("format", word -> choice(word, TopicSource.Format.values()))
                        .orElse(TopicSource.Format.AVRO),
                mapping(),
                optional("start", SourceSettings::start).orElseGet(OffsetSpec::earliest),
                values.getOrDefault("subject", topic + "-value"),
                optional("deletes", word -> choice(word, Deletes.values())).orElse(Deletes.REMOVE) == Deletes.REMOVE);
    }

    private Mapping mapping() {
        SourceKind kind = required("kind", word -> choice(word, SourceKind.values()), words(SourceKind.values()));
        Map<Part, Selector> parts = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            Function<String, Selector> parse = text -> selector(kind, part, text);
            if (kind.needs(part)) {
                parts.put(part, required(part.key(), parse, part.advice));
            } else if (kind.takes(part)) {
                optional(part.key(), parse).ifPresent(selector -> parts.put(part, selector));
            } else if (values.containsKey(part.key())) {
                throw notFor(kind, part.key(), other -> other.takes(part));
            }
        }
        Map<String, Selector> attributes = new TreeMap<>();
        for (String setting : values.keySet()) {
            if (kind != SourceKind.ITEMS && (setting.startsWith(ATTRIBUTE) || setting.equals("whole"))) {
                throw notFor(kind, setting, SourceKind.ITEMS::equals);
            }
            if (setting.startsWith(ATTRIBUTE)) {
                String attribute = setting.substring(ATTRIBUTE.length());
                Attributes.nameProblem(attribute).ifPresent(problem -> {
                    throw new IllegalArgumentException(key(setting) + ": attributes " + problem + ".");
                });
                attributes.put(attribute, required(setting, text -> Selector.parse(text, true), "a path"));
            }
        }
        Condition filter = optional("filter", Condition::parse).orElse(null);
        requireOneArray(parts, filter);
        return new Mapping(
                kind,
                parts,
                attributes,
                optional("whole", word -> choice(word, Flag.values())).orElse(Flag.FALSE) == Flag.TRUE,
                filter);
    }

    private static Selector selector(SourceKind kind, Part part, String text) {
        Selector selector = Selector.parse(text, part == Part.VALUE || part == Part.PRICE);
        Optional<String> problem = Optional.empty();
        if (part == Part.VALUE && selector.otherwise() instanceof Double number) {
            problem = kind == SourceKind.RATINGS ? Limits.ratingProblem(number) : Limits.countProblem(number);
        } else if (part == Part.TYPE && selector.otherwise() instanceof String type) {
            problem = Action.typeProblem(type);
        }
        problem.ifPresent(words -> {
            throw new IllegalArgumentException(words);
        });
        return selector;
    }

    private IllegalArgumentException notFor(SourceKind kind, String setting, Predicate<SourceKind> takes) {
        return new IllegalArgumentException("%s is for %s, and not for %s. Leave it out."
                .formatted(
                        key(setting),
                        words(Stream.of(SourceKind.values()).filter(takes).toArray(SourceKind[]::new)),
                        kind.key()));
    }

    /** Any other star must stand for the element that the event comes from. */
    private void requireOneArray(Map<Part, Selector> parts, @Nullable Condition filter) {
        List<List<String>> arrays = Stream.of(Part.ITEM, Part.USER)
                .flatMap(part -> Stream.ofNullable(parts.get(part)))
                .flatMap(selector -> selector.paths().stream())
                .map(FieldPath::repeated)
                .toList();
        BiConsumer<String, FieldPath> check = (setting, path) -> {
            if (!path.repeated().isEmpty()
                    && arrays.stream().noneMatch(array -> Collections.indexOfSubList(array, path.repeated()) == 0)) {
                throw new IllegalArgumentException(key(setting) + " has " + path
                        + ", but the item's path does not go through that array. Give an index in place of the *.");
            }
        };
        parts.forEach((part, selector) -> selector.paths().stream()
                .filter(path -> part != Part.TAGS)
                .forEach(path -> check.accept(part.key(), path)));
        Stream.ofNullable(filter)
                .flatMap(Condition::leaves)
                .filter(leaf -> !leaf.operator().equals(FieldComparison.HOLDS))
                .forEach(leaf -> check.accept("filter", leaf.path()));
    }

    private <T> T required(String setting, Function<String, T> parse, String what) {
        return optional(setting, parse)
                .orElseThrow(() -> new IllegalArgumentException(key(setting) + " is missing. Set it to " + what + "."));
    }

    private <T> Optional<T> optional(String setting, Function<String, T> parse) {
        try {
            return Optional.ofNullable(values.get(setting)).map(parse);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "%s is \"%s\", but %s.".formatted(key(setting), values.get(setting), e.getMessage()), e);
        }
    }

    private String key(String setting) {
        return PREFIX + name + "." + setting;
    }

    private static String topic(String text) {
        if (!text.matches("[A-Za-z0-9._-]{1,249}")) {
            throw new IllegalArgumentException("must be the name of one topic. For another topic, add another source");
        }
        return text;
    }

    private static OffsetSpec start(String text) {
        return switch (text) {
            case "earliest" -> OffsetSpec.earliest();
            case "latest" -> OffsetSpec.latest();
            default ->
                OffsetSpec.forTimestamp(Math.max(
                        0,
                        Conversions.isoTime(text)
                                .orElseThrow(() -> new IllegalArgumentException(
                                        "must be earliest, latest, or a time such as 2025-01-31T00:00:00Z"))));
        };
    }

    private static <T extends Enum<T>> T choice(String word, T[] choices) {
        return Stream.of(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("must be " + words(choices)));
    }

    private static String words(Enum<?>[] choices) {
        return Stream.of(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "))
                .replaceFirst(", (\\w+)$", " or $1");
    }
}
