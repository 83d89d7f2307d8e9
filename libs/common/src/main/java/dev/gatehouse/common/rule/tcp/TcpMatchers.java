package dev.gatehouse.common.rule.tcp;

import com.google.re2j.Pattern;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.common.rule.Call;
import dev.gatehouse.common.rule.Expression;
import dev.gatehouse.common.rule.PlaceholderTemplates;
import dev.gatehouse.common.rule.Vocabulary;
import dev.gatehouse.common.url.WireText;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** The matchers of TCP rules. In syntax v2 each takes several values, of which one has to match. */
final class TcpMatchers {
    static final String HOST_SNI = "HostSNI";
    static final String ANY_NAME = "*";

    private static final Map<String, String> HINTS = Map.of(
            "Host", "a TCP router has HostSNI",
            "HostRegexp", "a TCP router has HostSNIRegexp",
            "Path", "it is a matcher of HTTP routers",
            "PathPrefix", "it is a matcher of HTTP routers");

    static final Vocabulary<TcpMatcher> V3 = new Vocabulary<>(
            Map.of(
                    HOST_SNI,
                    single(call -> hostSni(call, true)),
                    "HostSNIRegexp",
                    single(TcpMatchers::hostSniRegexp),
                    "ClientIP",
                    single(TcpMatchers::clientIp),
                    "ALPN",
                    single(TcpMatchers::alpn)),
            HINTS);

    static final Vocabulary<TcpMatcher> V2 = new Vocabulary<>(
            Map.of(
                    HOST_SNI,
                    several(call -> hostSni(call, false)),
                    "HostSNIRegexp",
                    several(TcpMatchers::hostSniTemplate),
                    "ClientIP",
                    several(TcpMatchers::clientIp),
                    "ALPN",
                    several(TcpMatchers::alpn)),
            HINTS);

    private TcpMatchers() {}

    private static Predicate<TcpInput> hostSni(Call call, boolean wildcards) {
        String written = call.argument(0);
        if (written.equals(ANY_NAME)) {
            return connection -> true;
        }
        boolean wildcard = wildcards && written.startsWith("*.");
        String rest = written.substring(wildcard ? 2 : 0);
        if (rest.isEmpty() || !rest.chars().allMatch(TcpMatchers::isOfHostName)) {
            throw new ConfigException(call + " is no host name; a pattern needs HostSNIRegexp");
        }
        String name =
                rest.substring(0, rest.length() - (rest.endsWith(".") ? 1 : 0)).toLowerCase(Locale.ROOT);
        return connection -> {
            String asked = connection.serverName();
            int from = wildcard ? asked.indexOf('.') + 1 : 0;
            return (wildcard ? from > 0 : !asked.isEmpty())
                    && asked.length() - from == name.length()
                    && asked.endsWith(name);
        };
    }

    private static boolean isOfHostName(int c) {
        return c < 128 && (Character.isLetterOrDigit(c) || "._-:".indexOf(c) >= 0);
    }

    private static Predicate<TcpInput> hostSniRegexp(Call call) {
        if (!WireText.isAscii(call.argument(0))) {
            throw new ConfigException(call + " is not ASCII; write an international name in Punycode (xn--...)");
        }
        return search(call.argument(0));
    }

    private static Predicate<TcpInput> hostSniTemplate(Call call) {
        return search("(?i)^" + PlaceholderTemplates.toRegex(call.argument(0), "[^.]+") + "$");
    }

    private static Predicate<TcpInput> search(String regex) {
        Pattern pattern = Regexes.compile(regex);
        return connection -> pattern.matcher(connection.serverName()).find();
    }

    private static Predicate<TcpInput> clientIp(Call call) {
        IpSet clients = IpSet.parse(call.arguments());
        return connection -> clients.contains(connection.client());
    }

    private static Predicate<TcpInput> alpn(Call call) {
        String protocol = call.argument(0);
        if (protocol.equals("acme-tls/1")) {
            throw new ConfigException(call + " is kept for ACME challenges");
        }
        return connection -> connection.protocols().contains(protocol);
    }

    private static Function<Call, Expression<TcpMatcher>> single(Function<Call, Predicate<TcpInput>> compiler) {
        return call -> {
            if (call.arguments().size() > 1) {
                throw new ConfigException(
                        call.name() + " takes one argument; join several with ||, or set ruleSyntax: v2");
            }
            return new Expression.Leaf<>(new TcpMatcher(call, compiler.apply(call)));
        };
    }

    private static Function<Call, Expression<TcpMatcher>> several(Function<Call, Predicate<TcpInput>> compiler) {
        return call -> Expression.anyOf(call.arguments().stream()
                .map(call::withArguments)
                .map(single(compiler))
                .toList());
    }
}
