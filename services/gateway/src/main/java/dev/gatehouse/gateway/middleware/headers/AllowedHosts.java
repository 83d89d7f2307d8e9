package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.List;

/** The options {@code allowedHosts} and {@code hostsProxyHeaders}. */
final class AllowedHosts {
    private final List<String> hosts;
    private final List<String> proxyHeaders;

    AllowedHosts(HeadersOptions options, MiddlewareContext context) {
        this.hosts = options.isDevelopment() ? List.of() : options.allowedHosts();
        this.proxyHeaders = options.hostsProxyHeaders();
        for (int i = 0; i < proxyHeaders.size(); i++) {
            if (!HeaderNames.isToken(proxyHeaders.get(i))) {
                context.warn("hostsProxyHeaders[" + i + "]", "is not a valid header name, so no request has it");
            }
        }
    }

    Handler wrap(Handler next) {
        if (hosts.isEmpty()) {
            return next;
        }
        return (request, responder) -> {
            if (allows(hostOf(request))) {
                next.handle(request, responder);
            } else {
                responder.respond(Response.error(500, "Bad Host"));
            }
        };
    }

    private String hostOf(Request request) {
        for (int i = 0; i < proxyHeaders.size(); i++) {
            String named = request.headers().get(proxyHeaders.get(i));
            if (named != null && !named.isEmpty()) {
                return Headers.toText(named);
            }
        }
        return request.host();
    }

    private boolean allows(String host) {
        for (int i = 0; i < hosts.size(); i++) {
            if (hosts.get(i).equalsIgnoreCase(host)) {
                return true;
            }
        }
        return false;
    }
}
