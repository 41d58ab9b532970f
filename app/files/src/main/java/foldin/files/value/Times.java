package foldin.files.value;

import foldin.files.Printable;
import foldin.files.sheet.BadCell;
import foldin.files.sheet.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times as epoch milliseconds. A time without a zone is UTC. */
public final class Times {
    /** What {@link #parse} gives for a cell without a time. */
    public static final long NONE = Long.MIN_VALUE;

    private static final List<String> WORDS = List.of("dmy", "mdy", "seconds", "millis");
    private static final long LATEST = 253_402_300_799_999L; // The end of the year 9999.
    private static final long EARLIEST = -62_135_596_800_000L;
    private static final long DAY = 86_400_000;
    private static final long SPREADSHEET_EPOCH = -25_569 * DAY; // 30 December 1899.
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}([.,]\\d{1,12})?([eE]\\+?\\d{1,2})?");
    private static final Pattern COMPACT = Pattern.compile(
            "(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])([0-5]\\d){0,2})?(\\.0)?");
    private static final Pattern YEAR_OR_MONTH = Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])?(\\.0)?");
    /** What stands for no date in a column of dates that are numbers. */
    private static final Pattern NO_DATE = Pattern.compile("(0+|-1|9{8})(\\.0)?");

    private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}([.,]\\d+)?");
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,5})?E\\+\\d\\d");
    private static final Pattern CLOCK = Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?(\\h*[ap]m)?");
    private static final Pattern YEAR_AT_EITHER_END = Pattern.compile("[0-3]\\d-(0\\d|1[0-2])-([0-2]\\d|3[01])\\b");
    private static final Pattern RECENT_EPOCH =
            Pattern.compile("\\d{9,19}([.,]\\d+)?|\\d[.,]\\d+[eE]\\+?(0?[89]|1\\d)");

    /** What comes first in a date such as 01/02/2024. */
    public enum Order {
        UNKNOWN,
        DAY_FIRST,
        MONTH_FIRST
    }

    /** What a plain number stands for. */
    private enum Unit {
        BY_SIZE,
        SECONDS,
        MILLIS,
        COMPACT_DATE,
        YEARS_OR_MONTHS,
        SPREADSHEET_DAYS
    }

    private final @Nullable DatePattern pattern;
    private final String format;
    private Order order;
    private Unit unit = Unit.BY_SIZE;
    private long ifMonthFirst;
    private boolean guessed;
    private String example = "";

    public Times(@Nullable String dateFormat) {
        format = dateFormat == null ? "" : dateFormat.toLowerCase(Locale.ROOT);
        order = format.equals("dmy") ? Order.DAY_FIRST : format.equals("mdy") ? Order.MONTH_FIRST : Order.UNKNOWN;
        pattern = dateFormat == null || WORDS.contains(format) ? null : new DatePattern(dateFormat);
    }

    /** Throws IllegalArgumentException for a format that is neither a known word nor a pattern. */
    public static void check(@Nullable String dateFormat) {
        var unused = new Times(dateFormat);
    }

    /** Whether a cell can be nothing but a time: a date, or an epoch number since 1973. */
    public static boolean isTime(String text) {
        return RECENT_EPOCH.matcher(text).matches()
                || COMPACT.matcher(text).matches()
                || WrittenDate.parse(text).isPresent();
    }

    /** A whole column's dates, with {@link #NONE} for a missing one. Empty if a cell is no date, or day and month could be either way round. */
    public static Optional<long[]> dates(List<String> cells) {
        if (!cells.stream()
                .allMatch(cell ->
                        Numbers.isMissing(cell) || WrittenDate.parse(cell).isPresent())) {
            return Optional.empty();
        }
        Times times = new Times(null);
        ToLongFunction<String> read = cell -> Numbers.isMissing(cell) ? NONE : times.spelled(cell);
        try {
            // The first pass finds out what comes first.
            long[] unused = cells.stream().mapToLong(read).toArray();
            return times.isAmbiguous()
                    ? Optional.empty()
                    : Optional.of(cells.stream().mapToLong(read).toArray());
        } catch (BadCell mixed) {
            return Optional.empty();
        }
    }

    /** Whether the user gave a pattern, and the cell fits it. */
    public boolean fitsPattern(String text) {
        return pattern != null && pattern.fits(text);
    }

    /** Whether a cell is a time of day alone. */
    public static boolean isClock(String text) {
        return CLOCK.matcher(text).matches();
    }

    /** Whether a cell is a date that a time of day could follow. */
    public static boolean isDay(String text) {
        return WrittenDate.parse(withClock(text, "12:00")).isPresent();
    }

    /** Starts on a column, whose first cells show what its numbers stand for. */
    public void begin(List<String> sample) {
        List<String> cells = sample.stream()
                .filter(NUMBER.asMatchPredicate())
                .filter(NO_DATE.asMatchPredicate().negate())
                .toList();
        example = "";
        if (format.equals("seconds") || format.equals("millis")) {
            unit = format.equals("seconds") ? Unit.SECONDS : Unit.MILLIS;
        } else if (2 * cells.stream().filter(COMPACT.asMatchPredicate()).count() > cells.size()) {
            unit = Unit.COMPACT_DATE;
        } else if (!cells.isEmpty() && cells.stream().allMatch(YEAR_OR_MONTH.asMatchPredicate())) {
            unit = Unit.YEARS_OR_MONTHS;
        } else if (!cells.isEmpty() && cells.stream().allMatch(SERIAL.asMatchPredicate())) {
            unit = Unit.SPREADSHEET_DAYS;
        } else {
            unit = Unit.BY_SIZE;
        }
    }

    /** The cell's time, or {@link #NONE}. While the order of day and month is unknown, the day is taken first. */
    public long parse(Row row, int column, int clock) {
        long time = pattern == null && clock < 0 ? common(row, column) : NONE;
        if (time != NONE) {
            ifMonthFirst = time;
        } else {
            time = spelled(clock < 0 ? row.text(column) : withClock(row.text(column), row.text(clock)));
        }
        if (time != NONE && (time < EARLIEST || time > LATEST)) {
            throw new BadCell("time " + Printable.quoted(row.text(column)) + " is outside the years 1 to 9999");
        }
        if (example.isEmpty() && time != NONE && ifMonthFirst == time) {
            example = "; time " + row.text(column) + " is " + Instant.ofEpochMilli(time);
        }
        return time;
    }

    /** What the last time that was parsed is, should a later date show that the month comes first. */
    public long ifMonthFirst() {
        return ifMonthFirst;
    }

    public Order order() {
        return order;
    }

    /** Whether a date was read that is wrong unless the day comes first, and nothing has shown yet that it does. */
    public boolean isAmbiguous() {
        return guessed && order == Order.UNKNOWN;
    }

    /** Shows how the column was understood, by its first time. */
    public String describe() {
        return example;
    }

    /** The two spellings that large files have, read straight from their bytes. Else {@link #NONE}. */
    private long common(Row row, int column) {
        int start = row.start(column);
        int end = row.end(column);
        long number = unit == Unit.BY_SIZE ? IsoBytes.digits(row.bytes(), start, end) : -1;
        return number >= 0 ? bySize(number) : IsoBytes.parse(row.bytes(), start, end);
    }

    /** A workbook's date comes with the midnight that starts it. */
    private static String withClock(String day, String clock) {
        return Numbers.isMissing(day) || clock.isEmpty() ? day : day.replace("T00:00:00Z", "") + " " + clock;
    }

    /** Seconds, milli-, micro- or nanoseconds: only one of them gives a time between 1973 and 5138. */
    private static long bySize(long number) {
        if (number < 100_000_000_000L) {
            return number * 1000;
        }
        if (number < 100_000_000_000_000L) {
            return number;
        }
        return number < 100_000_000_000_000_000L ? number / 1000 : number / 1_000_000;
    }

    private long spelled(String text) {
        if (text.isEmpty() || (text.length() < 6 && Numbers.isMissing(text)) || text.startsWith("0000-00-00")) {
            return NONE;
        }
        boolean dates = unit == Unit.COMPACT_DATE || unit == Unit.YEARS_OR_MONTHS || unit == Unit.SPREADSHEET_DAYS;
        if (dates && NO_DATE.matcher(text).matches() && !fitsPattern(text)) {
            return NONE;
        }
        try {
            if (pattern == null
                    && (unit == Unit.COMPACT_DATE || !NUMBER.matcher(text).matches())) {
                String date =
                        unit == Unit.COMPACT_DATE && text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
                boolean toTheHour = unit == Unit.COMPACT_DATE && date.matches("\\d{10}");
                return written(
                        WrittenDate.parse(toTheHour ? date + "00" : date)
                                .orElseThrow(() -> new DateTimeException(text)),
                        text);
            }
            ifMonthFirst = pattern != null ? pattern.parse(text) : number(text);
            return ifMonthFirst;
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadCell("time " + Printable.quoted(text)
                    + (pattern != null ? " does not fit" : " is not a date that Foldin knows without")
                    + " --date-format");
        }
    }

    private long number(String text) {
        if (unit == Unit.YEARS_OR_MONTHS) {
            throw new BadCell(
                    "time " + Printable.quoted(text) + " may be a year, a month or a number of seconds",
                    "Pass --date-format yyyy, yyyyMM or seconds.");
        }
        if (unit == Unit.BY_SIZE && ROUNDED.matcher(text).matches()) {
            throw new BadCell(
                    "time " + Printable.quoted(text) + " was rounded, as spreadsheets do",
                    "Export it with all its digits, or accept it with --date-format seconds or millis.");
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        double size = Math.abs(number.doubleValue());
        if (unit == Unit.SPREADSHEET_DAYS) {
            return SPREADSHEET_EPOCH + Math.multiplyExact(Math.round(number.doubleValue() * 86_400), 1000);
        }
        int shift = unit == Unit.SECONDS ? 3 : unit == Unit.MILLIS ? 0 : shiftBySize(size);
        return number.movePointRight(shift).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    private static int shiftBySize(double size) {
        return size < 1e11 ? 3 : size < 1e14 ? 0 : size < 1e17 ? -3 : -6;
    }

    private long written(WrittenDate date, String text) {
        if (format.isEmpty() && YEAR_AT_EITHER_END.matcher(text).lookingAt()) {
            throw new BadCell(
                    "time " + Printable.quoted(text) + " may have the year first or last",
                    "Pass --date-format dmy, mdy or yy-MM-dd.");
        }
        Order shown = date.order();
        if (date.ordered() && order != Order.UNKNOWN && shown != Order.UNKNOWN && shown != order) {
            throw new BadCell("time " + Printable.quoted(text) + " does not have the "
                    + (order == Order.DAY_FIRST ? "day" : "month") + " first, as the other dates do");
        }
        if (order == Order.UNKNOWN) {
            order = shown;
        }
        long time = date.millis(order == Order.MONTH_FIRST);
        ifMonthFirst = order == Order.UNKNOWN ? date.millis(true) : time;
        // Where dates are written with dots, the day comes first unless one of them shows otherwise.
        guessed |= ifMonthFirst != time && !date.dotted();
        return time;
    }
}
