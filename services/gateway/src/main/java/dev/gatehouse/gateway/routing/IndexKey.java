package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.Expression;
import dev.gatehouse.common.rule.http.HttpMatcher;
import java.util.ArrayList;
import java.util.List;

/**
 * A place in the index. A rule is filed under several, such that every request it matches comes by one of them.
 *
 * @param host the name, or a wildcard's suffix, without final dots
 * @param path the whole path, or a prefix; the empty prefix stands for any path
 * @param sufficient whether the rule surely matches a request that comes by, provided its host has no final dot
 */
record IndexKey(HostKind hostKind, String host, String path, boolean wholePath, boolean sufficient) {
    /** From the least to the most selective. */
    enum HostKind {
        ANY,
        WILDCARD,
        EXACT
    }

    private static final IndexKey EVERY_REQUEST = new IndexKey(HostKind.ANY, "", "", false, true);
    private static final IndexKey UNINDEXED = EVERY_REQUEST.insufficient();

    /** How many keys one {@code &&} may add by pairing its sides, which keeps their number linear in the rule. */
    private static final int MAX_GROWTH = 64;

    static List<IndexKey> of(Expression<HttpMatcher> rule) {
        if (rule instanceof Expression.Leaf<HttpMatcher> leaf) {
            return List.of(ofMatcher(leaf.matcher()));
        } else if (rule instanceof Expression.Or<HttpMatcher> or) {
            List<IndexKey> keys = new ArrayList<>();
            or.operands().forEach(operand -> keys.addAll(of(operand)));
            return keys;
        } else if (rule instanceof Expression.And<HttpMatcher> and) {
            List<IndexKey> keys = of(and.operands().get(0));
            for (int i = 1; i < and.operands().size(); i++) {
                keys = ofBoth(keys, of(and.operands().get(i)));
            }
            return keys;
        }
        return List.of(UNINDEXED);
    }

    static String withoutFinalDots(String host) {
        int end = host.length();
        while (end > 0 && host.charAt(end - 1) == '.') {
            end--;
        }
        return host.substring(0, end);
    }

    private static IndexKey ofMatcher(HttpMatcher matcher) {
        if (matcher instanceof HttpMatcher.Host host) {
            return ofHost(HostKind.EXACT, host.name());
        } else if (matcher instanceof HttpMatcher.WildcardHost wildcard) {
            return ofHost(HostKind.WILDCARD, wildcard.suffix());
        } else if (matcher instanceof HttpMatcher.Path path) {
            return new IndexKey(HostKind.ANY, "", path.path(), true, true);
        } else if (matcher instanceof HttpMatcher.PathPrefix prefix) {
            return new IndexKey(HostKind.ANY, "", prefix.prefix(), false, true);
        } else if (matcher instanceof HttpMatcher.PathRegexp regexp) {
            return new IndexKey(HostKind.ANY, "", regexp.prefix(), false, false);
        }
        return matcher instanceof HttpMatcher.AnyHost ? EVERY_REQUEST : UNINDEXED;
    }

    private static IndexKey ofHost(HostKind kind, String name) {
        return new IndexKey(kind, withoutFinalDots(name), "", false, !name.endsWith("."));
    }

    private static List<IndexKey> ofBoth(List<IndexKey> left, List<IndexKey> right) {
        if ((long) left.size() * right.size() > left.size() + right.size() + MAX_GROWTH) {
            // Either side alone is a necessary condition.
            List<IndexKey> side = selectivity(right) > selectivity(left) ? right : left;
            return side.stream().map(IndexKey::insufficient).toList();
        }
        List<IndexKey> keys = new ArrayList<>(left.size() * right.size());
        for (IndexKey a : left) {
            for (IndexKey b : right) {
                keys.add(a.and(b));
            }
        }
        return keys;
    }

    /** Keys are as selective as the weakest among them. */
    private static int selectivity(List<IndexKey> keys) {
        return keys.stream()
                .mapToInt(key -> key.hostKind.compareTo(HostKind.ANY) * 2 + (key.path.isEmpty() ? 0 : 1))
                .min()
                .orElse(0);
    }

    private IndexKey and(IndexKey other) {
        IndexKey byHost = other.hostKind.compareTo(hostKind) > 0 ? other : this;
        IndexKey byPath = other.path.length() > path.length() ? other : this;
        boolean nothingLost = (hostKind == HostKind.ANY || other.hostKind == HostKind.ANY)
                && (path.isEmpty() || other.path.isEmpty());
        return new IndexKey(
                byHost.hostKind,
                byHost.host,
                byPath.path,
                byPath.wholePath,
                sufficient && other.sufficient && nothingLost);
    }

    private IndexKey insufficient() {
        return new IndexKey(hostKind, host, path, wholePath, false);
    }
}
