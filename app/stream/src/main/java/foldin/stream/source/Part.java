package foldin.stream.source;

import foldin.stream.source.record.Field;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** A part of an event or a listing, which a setting of the same name finds in a record. */
enum Part {
    USER("the path of the user's id"),
    ITEM("the path of the item's id"),
    INTO("the path of the id that the user is merged into"),
    TYPE("the path of the action's type, or a type in quotes"),
    VALUE("the path of the rating, or a number"),
    TIME,
    ID,
    LIST,
    PRICE,
    TITLE,
    TAGS,
    AVAILABLE,
    DESCRIPTION;

    /** What to set it to, if it may be required. */
    final String advice;

    Part() {
        this("a path");
    }

    Part(String advice) {
        this.advice = advice;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The types of field that it can be read from. */
    Set<Field.Type> types() {
        return switch (this) {
            case VALUE, AVAILABLE -> EnumSet.of(Field.Type.TEXT, Field.Type.NUMBER, Field.Type.BOOLEAN);
            case TIME -> EnumSet.of(Field.Type.TEXT, Field.Type.NUMBER, Field.Type.TIME);
            case TAGS -> EnumSet.of(Field.Type.TEXT, Field.Type.NUMBER, Field.Type.STRUCTURE);
            default -> EnumSet.of(Field.Type.TEXT, Field.Type.NUMBER);
        };
    }

    /** Whether a record may well lack it. */
    boolean isOftenAbsent() {
        return compareTo(LIST) >= 0;
    }
}
