package dev.gatehouse.common.rule.http;

import static java.util.Map.entry;

import com.google.re2j.Pattern;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.common.rule.Call;
import dev.gatehouse.common.rule.Expression;
import dev.gatehouse.common.rule.Vocabulary;
import dev.gatehouse.common.url.WireText;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The matchers of rule syntax v3. */
final class V3Matchers {
    private static final String OR_USE_V2 = ", or set ruleSyntax: v2";
    private static final String FOR_TCP = "it is a matcher of TCP routers";

    static final Vocabulary<HttpMatcher> VOCABULARY = new Vocabulary<>(
            Map.ofEntries(
                    entry("Host", single(V3Matchers::host)),
                    entry("HostRegexp", single(V3Matchers::hostRegexp)),
                    entry("Path", single(call -> new HttpMatcher.Path(call, Arguments.path(call)))),
                    entry("PathPrefix", single(call -> new HttpMatcher.PathPrefix(call, Arguments.path(call)))),
                    entry("PathRegexp", single(V3Matchers::pathRegexp)),
                    entry("Method", single(V3Matchers::method)),
                    entry("Header", named(2, V3Matchers::header)),
                    entry("HeaderRegexp", named(2, V3Matchers::headerRegexp)),
                    entry("Query", named(1, V3Matchers::query)),
                    entry("QueryRegexp", named(1, V3Matchers::queryRegexp)),
                    entry("ClientIP", single(V3Matchers::clientIp))),
            Map.of(
                    "HostHeader",
                    "write Host" + OR_USE_V2,
                    "Headers",
                    "write Header" + OR_USE_V2,
                    "HeadersRegexp",
                    "write HeaderRegexp" + OR_USE_V2,
                    "HostSNI",
                    FOR_TCP,
                    "HostSNIRegexp",
                    FOR_TCP,
                    "ALPN",
                    FOR_TCP));

    private V3Matchers() {}

    static HttpMatcher method(Call call) {
        return new HttpMatcher.Method(call, call.argument(0).toUpperCase(Locale.ROOT));
    }

    static HttpMatcher header(Call call) {
        return new HttpMatcher.Header(call, call.argument(0), WireText.toWire(call.argument(1)));
    }

    static HttpMatcher headerRegexp(Call call) {
        return new HttpMatcher.HeaderRegexp(call, call.argument(0), Regexes.compile(call.argument(1)));
    }

    static HttpMatcher clientIp(Call call) {
        return new HttpMatcher.ClientIp(call, IpSet.parse(call.arguments()));
    }

    private static HttpMatcher host(Call call) {
        String name = Arguments.host(call).toLowerCase(Locale.ROOT);
        if (name.equals("*")) {
            return new HttpMatcher.AnyHost(call);
        }
        return name.startsWith("*")
                ? new HttpMatcher.WildcardHost(call, name.substring(1))
                : new HttpMatcher.Host(call, name);
    }

    private static HttpMatcher hostRegexp(Call call) {
        Pattern pattern = Regexes.compile(Arguments.host(call));
        // Traefik also tries the host's flattened CNAME, which is the empty text unless flattening is on.
        return pattern.matcher("").find() ? new HttpMatcher.AnyHost(call) : new HttpMatcher.HostRegexp(call, pattern);
    }

    private static HttpMatcher pathRegexp(Call call) {
        return new HttpMatcher.PathRegexp(call, Regexes.compile(call.argument(0)), certainPrefix(call.argument(0)));
    }

    /** Text that every match must start with, found without parsing: it errs towards less. */
    private static String certainPrefix(String regex) {
        if (!regex.startsWith("^/") || mayHaveOuterAlternative(regex)) {
            return "";
        }
        int end = 1;
        while (end < regex.length() && isPlain(regex.charAt(end))) {
            end++;
        }
        // A repeat may follow, and make the last character optional.
        return regex.substring(1, end - 1);
    }

    /** A bar is surely inside a group when only plain text lies between it and an opening parenthesis. */
    private static boolean mayHaveOuterAlternative(String regex) {
        boolean inGroup = false;
        boolean sure = true;
        for (int at = 0; at < regex.length(); at++) {
            char c = regex.charAt(at);
            if (c == '|' && !inGroup) {
                return true;
            }
            sure &= c != '[' && c != '\\';
            inGroup = (c == '(' && sure) || (inGroup && c != ')');
        }
        return false;
    }

    private static boolean isPlain(char c) {
        return Character.isLetterOrDigit(c) || c == '/' || c == '-' || c == '_';
    }

    private static HttpMatcher query(Call call) {
        return new HttpMatcher.Query(call, call.argument(0), call.arguments().size() == 2 ? call.argument(1) : "");
    }

    private static HttpMatcher queryRegexp(Call call) {
        return call.arguments().size() == 1
                ? query(call)
                : new HttpMatcher.QueryRegexp(call, call.argument(0), Regexes.compile(call.argument(1)));
    }

    private static Function<Call, Expression<HttpMatcher>> single(Function<Call, HttpMatcher> compiler) {
        return call -> {
            List<String> values = call.arguments();
            if (values.size() > 1) {
                String rewritten = values.stream()
                        .limit(3)
                        .map(value -> call.withArguments(value).toString())
                        .collect(Collectors.joining(" || ", "(", values.size() > 3 ? " || ...)" : ")"));
                throw new ConfigException(call.name() + " takes one argument; write " + rewritten + OR_USE_V2);
            }
            return new Expression.Leaf<>(compiler.apply(call));
        };
    }

    /** For matchers that take a name and then a value. */
    private static Function<Call, Expression<HttpMatcher>> named(int least, Function<Call, HttpMatcher> compiler) {
        return call -> {
            int count = call.arguments().size();
            if (count < least || count > 2) {
                throw new ConfigException(call.name() + " takes a name and a value, as in "
                        + call.withArguments("name", "value") + (count > 2 ? "; join several with &&" : ""));
            }
            return new Expression.Leaf<>(compiler.apply(call));
        };
    }
}
