package foldin.stream.source;

import static java.util.Objects.requireNonNull;

import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import foldin.stream.source.record.FieldPath;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Has CEL parse a filter, as it does a list's {@code where}. Its names are paths into a record, and nothing of CEL's is run. */
final class ConditionParser {
    private static final String FORM =
            "must be comparisons of a field with a constant, joined by && and ||, such as type in [\"view\", \"cart\"] && seconds >= 30";
    private static final CelParser CEL = CelParserFactory.standardCelParserBuilder()
            .setOptions(CelOptions.current().maxParseRecursionDepth(32).build())
            .build();

    /** Quoted text, which stays as it is, or a path. CEL has no stars and indexes between dots. */
    private static final Pattern TEXT_OR_PATH =
            Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|'[^']*+'|([A-Za-z_]\\w*+(?:\\.[\\w*]++)++)");

    private static final Map<String, String> MIRRORED =
            Map.of("==", "==", "!=", "!=", "<", ">", "<=", ">=", ">", "<", ">=", "<=");

    private ConditionParser() {}

    static Condition parse(String text) {
        String cel = TEXT_OR_PATH
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group()
                                : found.group().replaceAll("\\.(\\*|\\d\\w*)", "[\"$1\"]")));
        try {
            return condition(CEL.parse(cel).getAst().getExpr());
        } catch (CelValidationException e) {
            throw new IllegalArgumentException(FORM, e);
        }
    }

    private static Condition condition(CelExpr expr) {
        List<CelExpr> arguments = expr.callOrDefault().args();
        String function = expr.callOrDefault().function().replace("_", "");
        if (MIRRORED.containsKey(function)) {
            return isConstant(arguments.get(0))
                    ? new FieldComparison(
                            path(arguments.get(1)), requireNonNull(MIRRORED.get(function)), constant(arguments.get(0)))
                    : new FieldComparison(path(arguments.get(0)), function, constant(arguments.get(1)));
        }
        if (function.equals("has") && arguments.size() == 1) {
            return new FieldComparison(path(arguments.get(0)), "!=", null);
        }
        return switch (function) {
            case "&&", "||" ->
                new Condition.Joined(
                        function.equals("&&"),
                        arguments.stream().map(ConditionParser::condition).toList());
            case "!" -> new Condition.Not(condition(arguments.get(0)));
            case "@in" -> in(arguments.get(0), arguments.get(1));
            default -> new FieldComparison(path(expr), "==", true);
        };
    }

    private static Condition in(CelExpr element, CelExpr list) {
        if (list.getKind() != CelExpr.ExprKind.Kind.LIST) {
            return new FieldComparison(path(list), FieldComparison.HOLDS, constant(element));
        }
        return new Condition.Joined(
                false,
                list.list().elements().stream()
                        .<Condition>map(each -> new FieldComparison(path(element), "==", constant(each)))
                        .toList());
    }

    private static FieldPath path(CelExpr expr) {
        List<CelExpr> arguments = expr.callOrDefault().args();
        if (expr.callOrDefault().function().equals("_[_]")) {
            return FieldPath.parse(path(arguments.get(0)) + "." + constant(arguments.get(1)));
        }
        return FieldPath.parse(
                switch (expr.getKind()) {
                    case IDENT -> expr.ident().name();
                    case SELECT ->
                        path(expr.select().operand()) + "." + expr.select().field();
                    default -> throw new IllegalArgumentException(FORM);
                });
    }

    private static boolean isConstant(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.CONSTANT;
    }

    private static @Nullable Object constant(CelExpr expr) {
        CelConstant constant = expr.constantOrDefault();
        return switch (constant.getKind()) {
            case NULL_VALUE -> null;
            case BOOLEAN_VALUE -> constant.booleanValue();
            case INT64_VALUE -> BigDecimal.valueOf(constant.int64Value());
            case DOUBLE_VALUE -> BigDecimal.valueOf(constant.doubleValue());
            case STRING_VALUE -> constant.stringValue();
            default -> throw new IllegalArgumentException(FORM + ". Put text in quotes");
        };
    }
}
