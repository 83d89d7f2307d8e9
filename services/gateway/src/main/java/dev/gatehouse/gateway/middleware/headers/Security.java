package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The security options: refuses hosts that are not allowed, and adds the headers that harden browsers. */
final class Security {
    private final AllowedHosts allowedHosts;
    private final List<Sign> signsOfHttps = new ArrayList<>();
    private final HeaderEdits overHttp;
    private final HeaderEdits overHttps;
    private final @Nullable NoncedPolicies nonced;

    /** A header by which a proxy in front says that its client used HTTPS. An empty value means its absence. */
    private record Sign(String name, String value) {}

    Security(HeadersOptions options, MiddlewareContext context) {
        this.allowedHosts = new AllowedHosts(options, context);
        options.sslProxyHeaders().forEach((name, value) -> {
            if (!HeaderNames.isToken(name)) {
                context.warn("sslProxyHeaders." + name, "is not a valid header name, so no request has it");
            }
            signsOfHttps.add(new Sign(name, HeaderEdits.value(value)));
        });
        if (options.stsSeconds() == null) {
            needsSeconds("stsIncludeSubdomains", options.stsIncludeSubdomains(), context);
            needsSeconds("stsPreload", options.stsPreload(), context);
            needsSeconds("forceSTSHeader", options.forceSTSHeader(), context);
        }
        Map<String, String> edits = everywhere(options);
        this.nonced = NoncedPolicies.takeFrom(edits);
        String transportSecurity = options.isDevelopment() ? "" : transportSecurity(options);
        HeaderEdits.offer(edits, "Strict-Transport-Security", options.forceSTSHeader() ? transportSecurity : "");
        this.overHttp = new HeaderEdits(edits);
        HeaderEdits.offer(edits, "Strict-Transport-Security", transportSecurity);
        HeaderEdits.offer(edits, "Public-Key-Pins", options.isDevelopment() ? "" : options.publicKey());
        this.overHttps = new HeaderEdits(edits);
    }

    Handler wrap(Handler next, boolean alwaysHttps) {
        if (overHttps.isEmpty() && nonced == null) {
            return allowedHosts.wrap(next);
        }
        return allowedHosts.wrap((request, responder) -> {
            HeaderEdits edits = alwaysHttps || isHttps(request) ? overHttps : overHttp;
            next.handle(request, response -> responder.respond(edited(response, edits)));
        });
    }

    private Response edited(Response response, HeaderEdits edits) {
        if (HeaderEdits.mayChange(response)) {
            edits.apply(response.headers());
            if (nonced != null) {
                nonced.apply(response.headers());
            }
        }
        return response;
    }

    private boolean isHttps(Request request) {
        boolean https = request.isSecure();
        for (int i = 0; !https && i < signsOfHttps.size(); i++) {
            Sign sign = signsOfHttps.get(i);
            https = sign.value()
                    .equals(Objects.requireNonNullElse(request.headers().get(sign.name()), ""));
        }
        return https;
    }

    private static Map<String, String> everywhere(HeadersOptions options) {
        Map<String, String> edits = new LinkedHashMap<>();
        HeaderEdits.offer(edits, "X-Frame-Options", options.frameDeny() ? "DENY" : "");
        HeaderEdits.offer(edits, "X-Frame-Options", options.customFrameOptionsValue());
        HeaderEdits.offer(edits, HeaderNames.X_CONTENT_TYPE_OPTIONS, options.contentTypeNosniff() ? "nosniff" : "");
        HeaderEdits.offer(edits, "X-Xss-Protection", options.browserXssFilter() ? "1; mode=block" : "");
        HeaderEdits.offer(edits, "X-Xss-Protection", options.customBrowserXSSValue());
        HeaderEdits.offer(edits, NoncedPolicies.ENFORCED, options.contentSecurityPolicy());
        HeaderEdits.offer(edits, NoncedPolicies.REPORT_ONLY, options.contentSecurityPolicyReportOnly());
        HeaderEdits.offer(edits, "Referrer-Policy", options.referrerPolicy());
        HeaderEdits.offer(edits, "Permissions-Policy", options.permissionsPolicy());
        return edits;
    }

    private static void needsSeconds(String option, boolean isSet, MiddlewareContext context) {
        if (isSet) {
            context.warn(option, "has no effect without stsSeconds");
        }
    }

    private static String transportSecurity(HeadersOptions options) {
        Long seconds = options.stsSeconds();
        if (seconds == null || seconds == 0) {
            return "";
        }
        return "max-age=" + seconds
                + (options.stsIncludeSubdomains() ? "; includeSubDomains" : "")
                + (options.stsPreload() ? "; preload" : "");
    }
}
