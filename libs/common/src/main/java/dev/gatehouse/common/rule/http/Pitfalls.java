package dev.gatehouse.common.rule.http;

import com.google.re2j.Pattern;
import dev.gatehouse.common.config.RuleSyntax;
import dev.gatehouse.common.ip.IpAddress;
import java.util.Optional;
import java.util.Set;

/** Matchers that Traefik accepts in silence, although they cannot mean what their author wanted. */
final class Pitfalls {
    /** A name in braces, other than after the escapes that take one, such as that of a Unicode class. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("^(\\\\[pPx]\\{|\\\\[^pPx]|[^\\\\])*\\{[A-Za-z_]\\w*[:}]");

    private static final String PLACEHOLDER_IN_V3 = "has a {placeholder}, which is plain text in syntax v3;"
            + " write a regular expression in HostRegexp or PathRegexp, or set ruleSyntax: v2";

    private static final String VARIABLE =
            "has a ${variable}, which is not expanded; in a file, write {{ env \"NAME\" }}";

    private Pitfalls() {}

    static Optional<String> of(HttpMatcher matcher, RuleSyntax syntax) {
        String name = matcher.call().name();
        String argument = matcher.call().argument(0);
        boolean v3 = syntax == RuleSyntax.V3;
        if (v3 && (name.startsWith("Host") || name.startsWith("Path")) && hasPlaceholder(argument)) {
            return Optional.of(argument.contains("${") ? VARIABLE : PLACEHOLDER_IN_V3);
        } else if (Set.of("Path", "PathPrefix").contains(name) && argument.endsWith("/*")) {
            return Optional.of("ends in a star, which is plain text; write PathPrefix without it");
        } else if (name.equals("Host") || name.equals("HostHeader")) {
            return ofHost(argument, v3);
        } else if (matcher instanceof HttpMatcher.AnyHost && !argument.contains(".*")) {
            return Optional.of("matches the empty text, and therefore every host");
        } else if (matcher instanceof HttpMatcher.Query query && query.value().isEmpty() && argument.contains("=")) {
            return Optional.of("has \"=\" in the name; write Query(`name`, `value`), or set ruleSyntax: v2");
        }
        return Optional.empty();
    }

    private static boolean hasPlaceholder(String argument) {
        return argument.indexOf('{') >= 0 && PLACEHOLDER.matcher(argument).find();
    }

    private static Optional<String> ofHost(String host, boolean v3) {
        if (host.contains(",") || host.contains(" ")) {
            return Optional.of("never matches: give each host a matcher of its own, without spaces");
        } else if (host.contains("/") || (host.contains(":") && IpAddress.tryParse(host) == null)) {
            return Optional.of("never matches: the host is compared without scheme, brackets, port and path");
        } else if (host.contains("*") && !v3) {
            return Optional.of("never matches: wildcards need ruleSyntax: v3");
        } else if (host.contains("*") && !host.equals("*") && (!host.startsWith("*.") || host.lastIndexOf('*') > 0)) {
            return Optional.of("never matches: a star can only stand for the whole first label");
        }
        return Optional.empty();
    }
}
