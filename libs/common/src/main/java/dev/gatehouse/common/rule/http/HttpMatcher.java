package dev.gatehouse.common.rule.http;

import com.google.re2j.Pattern;
import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.common.rule.Call;
import dev.gatehouse.common.url.WireText;
import java.util.List;
import java.util.function.Predicate;

/** One compiled test of a request. Both rule syntaxes come down to these. */
public sealed interface HttpMatcher extends Predicate<RuleInput> {
    /** What the matcher was made from. A v2 call with several values gives one matcher, and one call, for each. */
    Call call();

    /** Holds for every request, even one without a host. */
    record AnyHost(Call call) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return true;
        }
    }

    /** One host, named in lower case. */
    record Host(Call call, String name) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return !request.host().isEmpty() && sameButForFinalDot(request.host(), 0, name);
        }
    }

    /** Any first label, followed by the suffix: what comes after the star, with its dot. */
    record WildcardHost(Call call, String suffix) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            String host = request.host();
            int dot = host.indexOf('.');
            return !host.isEmpty() && sameButForFinalDot(host, dot < 0 ? host.length() : dot, suffix);
        }
    }

    /** A search in the host. */
    record HostRegexp(Call call, Pattern pattern) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return pattern.matcher(request.host()).find();
        }
    }

    /** The whole path. */
    record Path(Call call, String path) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return request.path().equals(path);
        }
    }

    /** The first characters of the path, whether or not a segment ends there. */
    record PathPrefix(Call call, String prefix) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return request.path().startsWith(prefix);
        }
    }

    /** A search in the path. Every path that it matches starts with the prefix, which may be empty. */
    record PathRegexp(Call call, Pattern pattern, String prefix) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return pattern.matcher(request.path()).find();
        }
    }

    /** One method, named in upper case. */
    record Method(Call call, String method) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return request.method().equals(method);
        }
    }

    /** The whole value of any field of that name. */
    record Header(Call call, String name, String wireValue) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return request.header(name).contains(wireValue);
        }
    }

    /** A search in each field of that name. */
    record HeaderRegexp(Call call, String name, Pattern pattern) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            for (String value : request.header(name)) {
                if (pattern.matcher(WireText.toText(value)).find()) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Any value of that parameter. */
    record Query(Call call, String name, String value) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return request.query().values(name).contains(value);
        }
    }

    /** A search in each value of that parameter. */
    record QueryRegexp(Call call, String name, Pattern pattern) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            for (String value : request.query().values(name)) {
                if (pattern.matcher(value).find()) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The query matcher of syntax v2, which looks at the first value only. */
    record FirstQueryValue(Call call, String name, Pattern pattern) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            List<String> values = request.query().values(name);
            return !values.isEmpty() && pattern.matcher(values.get(0)).find();
        }
    }

    /** The peer's address. */
    record ClientIp(Call call, IpSet ranges) implements HttpMatcher {
        @Override
        public boolean test(RuleInput request) {
            return ranges.contains(request.clientIp());
        }
    }

    /** Whether the host, from that index on, is the name; either may have one more dot at its end. */
    private static boolean sameButForFinalDot(String host, int from, String name) {
        return switch (host.length() - from - name.length()) {
            case 0 -> host.startsWith(name, from);
            case 1 -> host.endsWith(".") && host.startsWith(name, from);
            case -1 -> name.endsWith(".") && host.regionMatches(from, name, 0, name.length() - 1);
            default -> false;
        };
    }
}
