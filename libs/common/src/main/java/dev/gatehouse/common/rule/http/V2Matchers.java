package dev.gatehouse.common.rule.http;

import com.google.re2j.Pattern;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.common.rule.Call;
import dev.gatehouse.common.rule.Expression;
import dev.gatehouse.common.rule.PlaceholderTemplates;
import dev.gatehouse.common.rule.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The matchers of rule syntax v2, which take several values and templates. */
final class V2Matchers {
    private static final String OR_USE_V3 = ", or set ruleSyntax: v3";

    static final Vocabulary<HttpMatcher> VOCABULARY = new Vocabulary<>(
            Map.of(
                    "Host", anyValue(V2Matchers::host),
                    "HostHeader", anyValue(V2Matchers::host),
                    "HostRegexp", anyValue(V2Matchers::hostRegexp),
                    "Path", anyValue(call -> path(call, true)),
                    "PathPrefix", anyValue(call -> path(call, false)),
                    "Method", anyValue(V3Matchers::method),
                    "Headers", everyHeader(V3Matchers::header),
                    "HeadersRegexp", everyHeader(V3Matchers::headerRegexp),
                    "Query", V2Matchers::query,
                    "ClientIP", call -> new Expression.Leaf<>(V3Matchers.clientIp(call))),
            Map.of(
                    "Header", "in syntax v2 write Headers" + OR_USE_V3,
                    "HeaderRegexp", "in syntax v2 write HeadersRegexp" + OR_USE_V3,
                    "PathRegexp", "in syntax v2 write Path(`/{name:regex}`)" + OR_USE_V3,
                    "QueryRegexp", "in syntax v2 write Query(`key={name:regex}`)" + OR_USE_V3));

    private V2Matchers() {}

    private static HttpMatcher host(Call call) {
        return new HttpMatcher.Host(call, Arguments.host(call).toLowerCase(Locale.ROOT));
    }

    private static HttpMatcher hostRegexp(Call call) {
        String regex = PlaceholderTemplates.toRegex(Arguments.host(call), "[^.]+");
        return new HttpMatcher.HostRegexp(call, Regexes.compile("(?i)^" + regex + "$"));
    }

    private static HttpMatcher path(Call call, boolean whole) {
        String template = Arguments.path(call);
        if (PlaceholderTemplates.isLiteral(template)) {
            return whole ? new HttpMatcher.Path(call, template) : new HttpMatcher.PathPrefix(call, template);
        }
        Pattern pattern = Regexes.compile("^" + PlaceholderTemplates.toRegex(template, "[^/]+") + (whole ? "$" : ""));
        return new HttpMatcher.PathRegexp(call, pattern, template.substring(0, template.indexOf('{')));
    }

    /** Both {@code Query(`a=b`)} and {@code Query(`a`, `b`)} name one pair. */
    private static Expression<HttpMatcher> query(Call call) {
        List<String> parts = new ArrayList<>();
        call.arguments().forEach(argument -> parts.addAll(List.of(argument.split("=", 2))));
        if (parts.size() % 2 != 0) {
            throw new ConfigException("in syntax v2, Query takes pairs, as in Query(`name=value`)");
        }
        List<Expression<HttpMatcher>> pairs = new ArrayList<>();
        for (int i = 0; i < parts.size(); i += 2) {
            String name = parts.get(i);
            String value = parts.get(i + 1);
            String regex = value.isEmpty() ? ".*" : PlaceholderTemplates.toRegex(value, ".*");
            pairs.add(new Expression.Leaf<>(new HttpMatcher.FirstQueryValue(
                    call.withArguments(name + "=" + value), name, Regexes.compile("^" + regex + "$"))));
        }
        return Expression.allOf(pairs);
    }

    private static Function<Call, Expression<HttpMatcher>> anyValue(Function<Call, HttpMatcher> compiler) {
        return call -> {
            List<Expression<HttpMatcher>> values = new ArrayList<>();
            for (String value : call.arguments()) {
                values.add(new Expression.Leaf<>(compiler.apply(call.withArguments(value))));
            }
            return Expression.anyOf(values);
        };
    }

    private static Function<Call, Expression<HttpMatcher>> everyHeader(Function<Call, HttpMatcher> compiler) {
        return call -> {
            if (call.arguments().size() % 2 != 0) {
                throw new ConfigException(
                        call.name() + " takes names and values in pairs, as in " + call.withArguments("name", "value"));
            }
            // As in Traefik, the last pair counts when a name is repeated.
            Map<String, Expression<HttpMatcher>> pairs = new LinkedHashMap<>();
            for (int i = 0; i < call.arguments().size(); i += 2) {
                Call pair = call.withArguments(call.argument(i), call.argument(i + 1));
                pairs.put(call.argument(i), new Expression.Leaf<>(compiler.apply(pair)));
            }
            return Expression.allOf(List.copyOf(pairs.values()));
        };
    }
}
