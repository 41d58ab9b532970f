package foldin.stream.source;

import static java.util.Objects.requireNonNullElse;

import foldin.stream.source.record.Conversions;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.FieldPath;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a part of an event comes from.
 *
 * @param paths of which the first that is present counts
 * @param otherwise a constant, for when none is
 */
record Selector(List<FieldPath> paths, @Nullable Object otherwise) {
    private static final Pattern QUOTED_LAST = Pattern.compile("(?:(.*?)\\|)?\\s*(?:\"([^\"]*)\"|'([^']*)')");

    private static final Pattern AFTER = Pattern.compile("^(payload\\.)?after\\.");

    /** Reads {@code userId|sessionId}, {@code "view"} or {@code quantity|1}. A number is a constant only if numbers are wanted. */
    static Selector parse(String text, boolean numeric) {
        Matcher quoted = QUOTED_LAST.matcher(text);
        if (quoted.matches()) {
            return new Selector(
                    quoted.group(1) == null ? List.of() : parse(quoted.group(1), false).paths,
                    requireNonNullElse(quoted.group(2), quoted.group(3)));
        }
        List<String> words = Stream.of(text.split("\\|", -1)).map(String::strip).toList();
        Optional<Double> number = numeric ? Conversions.amount(words.get(words.size() - 1)) : Optional.empty();
        return new Selector(
                words.stream()
                        .limit(words.size() - (number.isPresent() ? 1 : 0))
                        .map(FieldPath::parse)
                        .toList(),
                number.orElse(null));
    }

    /** Empty text counts as absent while there is something else to try. */
    Optional<FieldPath> pathIn(Document document) {
        for (int at = 0; at < paths.size(); at++) {
            Object value = document.at(paths.get(at));
            if (value != null && !(value.equals("") && (at + 1 < paths.size() || otherwise != null))) {
                return Optional.of(paths.get(at));
            }
        }
        return Optional.empty();
    }

    Optional<Object> in(Document document) {
        return pathIn(document).map(document::at).or(() -> Optional.ofNullable(otherwise));
    }

    /** The same, where a star gathers the elements' values into a list. */
    Optional<Object> allIn(Document document) {
        return paths.stream()
                .map(document::all)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> Optional.ofNullable(otherwise));
    }

    /** In a record that says a row is gone: in the row as it was, or else in the key. */
    Optional<Object> inDeleted(Document document, boolean isWholeKey) {
        List<FieldPath> rowAsItWas = paths.stream()
                .map(path -> FieldPath.parse(AFTER.matcher(path.toString()).replaceFirst("$1before.")))
                .toList();
        return Stream.concat(
                        Stream.concat(paths.stream(), rowAsItWas.stream()).map(document::at),
                        paths.stream()
                                .map(path -> document.inKey(
                                        FieldPath.parse(
                                                AFTER.matcher(path.toString()).replaceFirst("")),
                                        isWholeKey)))
                .<Object>flatMap(Stream::ofNullable)
                .filter(value -> !value.equals(""))
                .findFirst()
                .or(() -> Optional.ofNullable(otherwise));
    }

    @Override
    public String toString() {
        return paths.isEmpty()
                ? String.valueOf(otherwise)
                : paths.stream().map(FieldPath::toString).collect(Collectors.joining("|"));
    }
}
