package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.http.HttpMatcher;
import dev.gatehouse.common.rule.http.RuleInput;
import dev.gatehouse.common.url.Authority;
import dev.gatehouse.common.url.UrlPaths;
import org.jspecify.annotations.Nullable;

/** Recognises the usual small differences between what a failed matcher wants and what a request has. */
final class Slips {
    private static final String TYPO = "they differ by one slip of the keyboard";

    /** Shorter words that differ in one letter, like {@code a} and {@code b}, are simply different words. */
    private static final int SHORTEST_MISTYPED_WORD = 3;

    private Slips() {}

    static @Nullable String find(HttpMatcher matcher, RuleInput request) {
        if (matcher instanceof HttpMatcher.Host host) {
            return ofHost(host.name(), request.host());
        } else if (matcher instanceof HttpMatcher.WildcardHost wildcard) {
            return ("." + request.host()).endsWith(wildcard.suffix()) ? "a star stands for exactly one label" : null;
        } else if (matcher instanceof HttpMatcher.Path path) {
            return ofPath(path.path(), request.path());
        } else if (matcher instanceof HttpMatcher.PathPrefix prefix) {
            String path = request.path();
            String slip = ofPath(prefix.prefix(), path);
            return slip != null
                    ? slip
                    : ofPath(
                            prefix.prefix(),
                            path.substring(
                                    0, Math.min(path.length(), prefix.prefix().length())));
        }
        return null;
    }

    private static @Nullable String ofHost(String wanted, String seen) {
        if (Authority.host(wanted).equals(seen)) {
            return "the host is compared without its port";
        } else if (wanted.equals("www." + seen) || seen.equals("www." + wanted)) {
            return "only \"www.\" differs";
        }
        return isTypo(wanted, seen) ? TYPO : null;
    }

    private static @Nullable String ofPath(String wanted, String seen) {
        if (wanted.equalsIgnoreCase(seen)) {
            return "letter case matters";
        } else if (wanted.equals(seen + "/") || seen.equals(wanted + "/")) {
            return "only the final slash differs";
        } else if (UrlPaths.decode(wanted).equals(UrlPaths.decode(seen))) {
            return "rules see the path decoded, except for reserved characters";
        }
        return isTypo(wanted, seen) ? TYPO : null;
    }

    /** One letter added, dropped or replaced, or two swapped. Names that differ in a digit are siblings instead. */
    private static boolean isTypo(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int start = 0;
        while (start < shorter && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < shorter && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        String inA = a.substring(start, a.length() - end);
        String inB = b.substring(start, b.length() - end);
        boolean swapped = inA.length() == 2 && inB.equals("" + inA.charAt(1) + inA.charAt(0));
        return (swapped || (inA.length() <= 1 && inB.length() <= 1))
                && (inA + inB).chars().allMatch(Character::isLetter)
                && wordLength(a, start) >= SHORTEST_MISTYPED_WORD;
    }

    private static int wordLength(String text, int inside) {
        int from = inside;
        while (from > 0 && Character.isLetter(text.charAt(from - 1))) {
            from--;
        }
        int to = inside;
        while (to < text.length() && Character.isLetter(text.charAt(to))) {
            to++;
        }
        return to - from;
    }
}
