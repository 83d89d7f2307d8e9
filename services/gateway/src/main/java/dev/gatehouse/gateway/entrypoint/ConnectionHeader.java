package dev.gatehouse.gateway.entrypoint;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Carries out the client's Connection header at once. Left until forwarding, it would also remove the headers that
 * middlewares set in between.
 */
final class ConnectionHeader {
    private final Set<String> passed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** Takes the headers that reach the middlewares although Connection names them. */
    ConnectionHeader(List<String> passed) {
        this.passed.addAll(passed);
    }

    /** Removes what Connection names, and returns whether the request asks for a WebSocket. */
    boolean apply(Headers headers) {
        if (passed.isEmpty() && saysOnlyKeepAlive(headers)) {
            headers.removeIf(name ->
                    HeaderNames.same(name, HeaderNames.CONNECTION) || HeaderNames.same(name, HeaderNames.KEEP_ALIVE));
            return false;
        }
        Set<String> removed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> left = new ArrayList<>();
        for (String item :
                String.join(",", headers.getAll(HeaderNames.CONNECTION)).split(",", -1)) {
            String name = item.trim();
            if (ForwardedNames.includes(name)) {
                continue;
            }
            if (passed.contains(name)) {
                left.add(HeaderNames.canonical(name));
            } else {
                removed.add(name);
            }
        }
        boolean upgrades = headers.containsToken(HeaderNames.CONNECTION, "upgrade");
        String protocol = upgrades ? headers.get(HeaderNames.UPGRADE) : null;
        removed.add(HeaderNames.CONNECTION);
        headers.removeIf(removed::contains);
        if (protocol != null && !protocol.isEmpty()) {
            headers.set(HeaderNames.UPGRADE, protocol);
            left.add(HeaderNames.UPGRADE);
        }
        if (!left.isEmpty()) {
            headers.add(HeaderNames.CONNECTION, String.join(",", left));
        }
        return protocol != null && headers.containsToken(HeaderNames.UPGRADE, "websocket");
    }

    private static boolean saysOnlyKeepAlive(Headers headers) {
        for (int i = 0; i < headers.size(); i++) {
            if (HeaderNames.same(headers.name(i), HeaderNames.CONNECTION)
                    && !HeaderNames.same(headers.value(i), "keep-alive")) {
                return false;
            }
        }
        return true;
    }
}
