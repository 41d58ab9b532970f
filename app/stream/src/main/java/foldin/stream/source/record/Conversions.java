package foldin.stream.source.record;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** What a field's value stands for as an id, a number or a time. Each is empty if it stands for none. */
public final class Conversions {
    /** Bounded, so that no text can make a number of a million digits. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,100}(\\.\\d{1,100})?([eE][-+]?\\d{1,3})?");

    /** Debezium's JSON without schemas has dates as days. These are those of the years 2000 and 2037, and as seconds one morning of 1970. */
    private static final int FIRST_DAY = 10_957;

    private static final int LAST_DAY = 24_836;

    private static final int LARGEST_SCALE = 1100;

    /** From here on a double no longer tells neighbouring whole numbers apart. */
    private static final double EXACT_DOUBLES = 0x1p53;

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Conversions() {}

    /** Text as it is, or a whole number in its digits. */
    public static Optional<String> id(Object value) {
        if (value instanceof String || value instanceof Long) {
            return Optional.of(value.toString());
        }
        if (value instanceof Double number && Math.abs(number) >= EXACT_DOUBLES) {
            return Optional.empty();
        }
        return number(value)
                .map(BigDecimal::stripTrailingZeros)
                .filter(number -> number.scale() <= 0)
                .map(BigDecimal::toPlainString);
    }

    /** A finite number, or text that spells one. */
    public static Optional<BigDecimal> number(Object value) {
        if (value instanceof ConnectTypes.Counted time) {
            return number(time.units());
        }
        if (value instanceof Long whole) {
            return Optional.of(BigDecimal.valueOf(whole));
        }
        if (value instanceof Double real && Double.isFinite(real)) {
            return Optional.of(BigDecimal.valueOf(real));
        }
        if (value instanceof BigDecimal exact && Math.abs((long) exact.scale()) <= LARGEST_SCALE) {
            return Optional.of(exact);
        }
        return value instanceof String text && NUMBER.matcher(text.strip()).matches()
                ? Optional.of(new BigDecimal(text.strip()))
                : Optional.empty();
    }

    /** A rating or a count: a number, or 1 for true and 0 for false. */
    public static Optional<Double> amount(Object value) {
        return value instanceof Boolean yes
                ? Optional.of(yes ? 1.0 : 0.0)
                : number(value).map(BigDecimal::doubleValue);
    }

    /** Epoch milliseconds. */
    public static Optional<Long> time(Object value) {
        if (value instanceof ConnectTypes.Counted time) {
            return time(time.instant());
        }
        if (value instanceof Instant instant) {
            return Optional.of(instant.toEpochMilli());
        }
        return number(value)
                .map(Conversions::sinceEpoch)
                .or(() -> value instanceof String text ? isoTime(text) : Optional.empty());
    }

    /** ISO 8601, also with a space before the time of day. Without an offset it is in UTC. */
    public static Optional<Long> isoTime(String text) {
        try {
            TemporalAccessor parsed = TIME.parseBest(
                    text.strip().replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from, LocalDate::from);
            if (parsed instanceof LocalDate day) {
                parsed = day.atStartOfDay();
            }
            if (parsed instanceof LocalDateTime local) {
                parsed = local.atOffset(ZoneOffset.UTC);
            }
            return Optional.of(Instant.from(parsed).toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** Text, a number or a boolean as text. */
    public static Optional<String> text(Object value) {
        return value instanceof Boolean
                ? Optional.of(value.toString())
                : id(value).or(() -> number(value).map(BigDecimal::toPlainString));
    }

    /** The texts of an array, or one text as a list of one. */
    public static Optional<List<String>> texts(Object value) {
        List<Optional<String>> all = (value instanceof List<?> list ? list : List.of(value))
                .stream().filter(Objects::nonNull).map(Conversions::text).toList();
        return all.stream().allMatch(Optional::isPresent)
                ? Optional.of(all.stream().flatMap(Optional::stream).toList())
                : Optional.empty();
    }

    /** A boolean, its word, or a count of what is in stock. */
    public static Optional<Boolean> flag(Object value) {
        String word = value.toString().toLowerCase(Locale.ROOT);
        return word.equals("true") || word.equals("false")
                ? Optional.of(word.equals("true"))
                : number(value).map(count -> count.signum() > 0);
    }

    /** As an item's attribute holds it. */
    public static Optional<Object> attribute(Object value) {
        if (value instanceof Instant || value instanceof ConnectTypes.Counted) {
            return time(value).map(millis -> Instant.ofEpochMilli(millis).toString());
        }
        if (value instanceof String || value instanceof Boolean || value instanceof Long) {
            return Optional.of(value);
        }
        return value instanceof List
                ? texts(value).map(Object.class::cast)
                : number(value).map(BigDecimal::doubleValue);
    }

    /** Its size tells days, seconds, milli-, micro- and nanoseconds apart, for any time from March 1973 to the year 5138. */
    private static long sinceEpoch(BigDecimal number) {
        double size = Math.abs(number.doubleValue());
        if (number.signum() > 0 && number.scale() <= 0 && size >= FIRST_DAY && size <= LAST_DAY) {
            return TimeUnit.DAYS.toMillis(number.longValue());
        }
        int shift = size < 1e11 ? 3 : size < 1e14 ? 0 : size < 1e17 ? -3 : -6;
        return size < 1e20 ? number.movePointRight(shift).longValue() : number.signum() * Long.MAX_VALUE;
    }
}
