package foldin.files.layout;

import foldin.files.ValueKind;
import foldin.files.value.Numbers.Decimal;
import foldin.files.value.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user may settle where a file is ambiguous. Whatever is null or empty is detected.
 *
 * @param columns the roles of the columns in order ({@code item,user,_,rating}), or pairs ({@code user=reviewer})
 * @param wide what the rows of a matrix are
 * @param missing further spellings of "no value"
 * @param dateFormat {@code dmy}, {@code mdy}, {@code seconds}, {@code millis}, or a pattern such as {@code dd/MM/yyyy}
 */
public record ReadOptions(
        List<String> columns,
        @Nullable ValueKind kind,
        @Nullable Wide wide,
        List<String> missing,
        @Nullable String dateFormat,
        @Nullable Decimal decimal,
        boolean skipBadRows) {
    public static final ReadOptions DETECT = new ReadOptions(List.of(), null, null, List.of(), null, null, false);

    /** Throws IllegalArgumentException for options that no file could fit. */
    public ReadOptions {
        columns = List.copyOf(columns);
        missing = List.copyOf(missing);
        ColumnChoice.check(columns);
        Times.check(dateFormat);
        if (wide != null && !columns.isEmpty()) {
            throw new IllegalArgumentException("--wide and --columns do not go together: a matrix has no roles.");
        }
    }

    ReadOptions with(List<String> other) {
        return new ReadOptions(other, kind, wide, missing, dateFormat, decimal, skipBadRows);
    }

    /** What each row of a matrix stands for. */
    public enum Wide {
        USERS,
        ITEMS
    }
}
