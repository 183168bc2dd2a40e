package io.aligateway.sink;

import com.jayway.jsonpath.InvalidPathException;
import com.jayway.jsonpath.JsonPath;
import io.aligateway.text.Failures;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.jsonpath.JsonPathExpression;

/** A sink's JSONPath expressions, on camel-jsonpath. A path that is absent from an event is no match and no value, not an error. */
public final class JsonPaths {

    private static final String QUOTED = "'(\\\\.|[^'\\\\])*'|\"(\\\\.|[^\"\\\\])*\"|(?<==~ ?)/(\\\\.|[^/\\\\])*/";
    private static final Pattern COMPARISON = Pattern.compile("[=<>]|&&|\\|\\|| (in|nin|contains) ");

    private JsonPaths() {}

    /**
     * Returns the expression if it is sound.
     *
     * @throws IllegalArgumentException with the reason, if not
     */
    public static String checked(String expression) {
        String bare = expression.replaceAll("'(\\\\.|[^'\\\\])*'|\"(\\\\.|[^\"\\\\])*\"|=~ */(\\\\.|[^/\\\\])*/", "");
        // The library would take an unclosed bracket or text after the path for a name, and so never match.
        boolean balanced = bare.replaceAll("[^\\[(]", "").length()
                == bare.replaceAll("[^\\])]", "").length();
        try {
            if (!expression.startsWith("$") || !balanced) {
                throw new InvalidPathException("it must start with $, and close each bracket");
            }
            JsonPath.compile(expression);
            return expression;
        } catch (InvalidPathException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("'" + expression + "' is no JSONPath: " + Failures.describe(e), e);
        }
    }

    /**
     * A sink's {@code when} as a JSONPath. A bare comparison, as {@code $.kind == 'ali'}, is made a filter: the library would take
     * all of it for one name, and never match.
     *
     * @throws IllegalArgumentException with the reason, if it is unsound
     */
    public static String checkedCondition(String expression) {
        String outside = expression.replaceAll(QUOTED, "");
        for (String before = ""; !before.equals(outside); outside = outside.replaceAll("\\[[^\\[\\]]*]", "")) {
            before = outside;
        }
        if (!expression.startsWith("$") || !COMPARISON.matcher(outside).find()) {
            return checked(expression);
        }
        return checked("$[?("
                + Pattern.compile(QUOTED + "|\\$(?=[.\\[])")
                        .matcher(expression)
                        .replaceAll(token -> token.group().equals("$") ? "@" : Matcher.quoteReplacement(token.group()))
                + ")]");
    }

    /** For a route's filter, which shows it in the diagram. */
    static org.apache.camel.model.language.JsonPathExpression condition(String expression) {
        return new org.apache.camel.model.language.JsonPathExpression.Builder()
                .expression(expression)
                .suppressExceptions(true)
                .allowSimple(false)
                .allowEasyPredicate(false)
                .end();
    }

    static JsonPathExpression compile(String expression, CamelContext camel) {
        JsonPathExpression path = new JsonPathExpression(expression);

        path.setSuppressExceptions(true);
        path.setAllowSimple(false);
        path.setAllowEasyPredicate(false);
        path.init(camel);
        return path;
    }
}
