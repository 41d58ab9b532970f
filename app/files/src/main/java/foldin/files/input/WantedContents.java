package foldin.files.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a reader is after, which decides the parts of a folder, an archive or a workbook that it gets. */
public enum WantedContents {
    INTERACTIONS,
    ITEMS;

    /** Checksums, markers and unfinished parts, as Spark, macOS and Excel leave them. */
    private static final Pattern HIDDEN =
            Pattern.compile("(.*/)?([._][^/=]*|~\\$[^/]*|thumbs\\.db|desktop\\.ini)(/.*)?");

    private static final Pattern DOCUMENT = Pattern.compile("(read_?me|licen[cs]e|copying|citation|changelog).*"
            + "|(notes?|info|about|summary)(\\..*)?|.*\\.(md|pdf|html?|docx?|png|jpe?g|sh|pl|py|ipynb|crc|md5|sha256)");
    private static final Pattern ITEM_TABLE = Pattern.compile(
            "(bx-)?(items?|movies?|films?|books?|products?|artists?"
                    + "|songs?|tracks?|anime|catalog(ue)?|movie_titles|movies_metadata)(\\..*)?|.*\\.item|\\w+_(info|meta|metadata)\\..*");
    private static final Pattern OTHER_TABLE = Pattern.compile(
            "(bx-)?(users?|customers?|links|tags|genres|genome-\\w+"
                    + "|user_friends|user_tagged[\\w-]+|probe|qualifying)(\\..*)?|u\\.(genre|info|occupation)|.*\\.(user|kg|link|net)");

    static boolean isHidden(String part) {
        return HIDDEN.matcher(part.toLowerCase(Locale.ROOT)).matches();
    }

    /** The parts to read. A data set's other tables are known by their names, and any unknown name is read. */
    List<String> choose(List<String> parts) {
        List<String> tables = parts.stream().filter(part -> !is(DOCUMENT, part)).toList();
        List<String> chosen = tables.stream().filter(this::takes).toList();
        return chosen.isEmpty() && tables.size() == 1 ? tables : chosen;
    }

    boolean takes(String part) {
        return !is(DOCUMENT, part)
                && !is(OTHER_TABLE, part)
                && (this == ITEMS ? mayBeItems(part) : !is(ITEM_TABLE, part));
    }

    private static boolean mayBeItems(String part) {
        return !base(part).matches(".*(rating|plays|interactions|user_).*|u\\w?\\.(data|base|test)|.*\\.inter");
    }

    private static boolean is(Pattern kind, String part) {
        return kind.matcher(base(part)).matches();
    }

    private static String base(String part) {
        return part.substring(part.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }
}
