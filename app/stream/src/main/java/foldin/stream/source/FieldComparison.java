package foldin.stream.source;

import static java.util.Objects.requireNonNull;

import foldin.serde.UnreadableRecordException;
import foldin.stream.source.record.Conversions;
import foldin.stream.source.record.Document;
import foldin.stream.source.record.Field;
import foldin.stream.source.record.FieldPath;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One field compared with one constant.
 *
 * @param operator a sign, or {@link #HOLDS}
 * @param constant a BigDecimal, a Boolean, a String, or null
 */
record FieldComparison(
        FieldPath path, String operator, @Nullable Object constant) implements Condition {
    /** The field is an array that has the constant. */
    static final String HOLDS = "holds";

    private static final Pattern FORM =
            Pattern.compile("([^\\s<>=!&|()]+)\\s*(==|!=|<=|>=|<|>)\\s*(\"[^\"]*\"|'[^']*'|[^\\s<>=!\"'&|]+)");

    FieldComparison {
        if (orders(operator) && !(constant instanceof BigDecimal)) {
            throw new IllegalArgumentException("must have a number after " + operator);
        }
    }

    /** Empty unless the text is one comparison. */
    static Optional<FieldComparison> parse(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches() && !parts.group(1).contains("[\"")
                ? Optional.of(
                        new FieldComparison(FieldPath.parse(parts.group(1)), parts.group(2), constant(parts.group(3))))
                : Optional.empty();
    }

    @Override
    public Stream<FieldComparison> leaves() {
        return Stream.of(this);
    }

    private static @Nullable Object constant(String word) {
        if (word.startsWith("\"") || word.startsWith("'")) {
            return word.substring(1, word.length() - 1);
        }
        return switch (word) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(word);
            default -> Conversions.number(word).map(Object.class::cast).orElse(word);
        };
    }

    /** The types of field that the constant can be compared with. */
    Set<Field.Type> types() {
        if (constant == null || operator.equals(HOLDS)) {
            return EnumSet.allOf(Field.Type.class);
        }
        if (constant instanceof BigDecimal) {
            return EnumSet.of(Field.Type.NUMBER, Field.Type.TEXT);
        }
        return constant instanceof Boolean
                ? EnumSet.of(Field.Type.BOOLEAN, Field.Type.TEXT)
                : EnumSet.of(Field.Type.TEXT);
    }

    /** A field that is null or absent equals null alone, and is neither less nor more than any number. */
    @Override
    public boolean holds(Document document) {
        if (operator.equals(HOLDS)) {
            return document.all(path) instanceof List<?> elements
                    && elements.stream().anyMatch(this::isEqual);
        }
        Object value = document.at(path);
        if (!orders(operator)) {
            return isEqual(value) == operator.equals("==");
        }
        if (value == null) {
            return false;
        }
        int order = Conversions.number(value)
                .orElseThrow(() -> new UnreadableRecordException("the filter's field (" + path + ") is not a number"))
                .compareTo((BigDecimal) requireNonNull(constant));
        return order == 0 ? operator.endsWith("=") : operator.startsWith(order < 0 ? "<" : ">");
    }

    private static boolean orders(String operator) {
        return operator.startsWith("<") || operator.startsWith(">");
    }

    private boolean isEqual(@Nullable Object value) {
        if (value == null || constant == null) {
            return value == null && constant == null;
        }
        return constant instanceof BigDecimal wanted
                ? Conversions.number(value)
                        .filter(number -> number.compareTo(wanted) == 0)
                        .isPresent()
                : value.toString().equals(constant.toString());
    }
}
