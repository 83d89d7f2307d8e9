package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.http.HttpMatcher;
import dev.gatehouse.common.rule.http.RuleInput;
import dev.gatehouse.common.url.WireText;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A matcher that kept a request from a route.
 *
 * @param negated whether it did so by holding, under a {@code !}
 * @param slip the likely mistake, if it failed by a hair
 */
record Miss(HttpMatcher matcher, boolean negated, @Nullable String slip) {
    private static final int MAX_SHOWN = 200;

    static Miss of(HttpMatcher matcher, boolean negated, RuleInput request) {
        return new Miss(matcher, negated, negated ? null : Slips.find(matcher, request));
    }

    static boolean picksHosts(HttpMatcher matcher) {
        return matcher instanceof HttpMatcher.Host
                || matcher instanceof HttpMatcher.WildcardHost
                || matcher instanceof HttpMatcher.HostRegexp;
    }

    static boolean picksPaths(HttpMatcher matcher) {
        return matcher instanceof HttpMatcher.Path
                || matcher instanceof HttpMatcher.PathPrefix
                || matcher instanceof HttpMatcher.PathRegexp;
    }

    boolean wantsOtherHost() {
        return !negated && picksHosts(matcher);
    }

    boolean wantsOtherPath() {
        return !negated && picksPaths(matcher);
    }

    String describe(RuleInput request) {
        return (negated ? "!" : "") + shown(matcher.call().toString()) + " failed: " + seen(request)
                + (slip == null ? "" : " (" + slip + ")");
    }

    private String seen(RuleInput request) {
        if (picksHosts(matcher) || matcher instanceof HttpMatcher.AnyHost) {
            return values("host", request.host().isEmpty() ? List.of() : List.of(request.host()));
        } else if (picksPaths(matcher)) {
            return values("path", List.of(request.path()));
        } else if (matcher instanceof HttpMatcher.Method) {
            return "the method is " + request.method();
        } else if (matcher instanceof HttpMatcher.ClientIp) {
            return "the client's address is " + request.clientIp();
        }
        String name = matcher instanceof HttpMatcher.FirstQueryValue first
                ? first.name()
                : matcher.call().argument(0);
        if (matcher instanceof HttpMatcher.Header || matcher instanceof HttpMatcher.HeaderRegexp) {
            return values(
                    "header " + name,
                    request.header(name).stream().map(WireText::toText).toList());
        }
        return values("query parameter " + name, request.query().values(name));
    }

    private static String values(String what, List<String> values) {
        if (values.isEmpty()) {
            return "the request has no " + shown(what);
        }
        return "the " + shown(what) + " is "
                + shown(values.stream().collect(Collectors.joining("\" and \"", "\"", "\"")));
    }

    /** Short, and without the control characters that a decoded path may hold. */
    private static String shown(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints()
                .limit(MAX_SHOWN)
                .forEach(point -> out.appendCodePoint(Character.isISOControl(point) ? 0xfffd : point));
        return out.length() < text.length() ? out + "..." : out.toString();
    }
}
