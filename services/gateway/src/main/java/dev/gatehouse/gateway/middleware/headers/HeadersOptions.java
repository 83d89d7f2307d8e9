package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.common.binding.Hints;
import dev.gatehouse.common.binding.Obsolete;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of {@code headers}: custom headers, then CORS, then security, then those that Traefik 3 dropped. */
@Hints(@Hints.Hint(keys = "accessControlAllowOrigin", text = "since Traefik 2.2 it is accessControlAllowOriginList"))
public record HeadersOptions(
        Map<String, String> customRequestHeaders,
        Map<String, String> customResponseHeaders,
        boolean accessControlAllowCredentials,
        List<String> accessControlAllowHeaders,
        List<String> accessControlAllowMethods,
        List<String> accessControlAllowOriginList,
        List<String> accessControlAllowOriginListRegex,
        List<String> accessControlExposeHeaders,
        @Nullable Long accessControlMaxAge,
        boolean addVaryHeader,
        List<String> allowedHosts,
        List<String> hostsProxyHeaders,
        Map<String, String> sslProxyHeaders,
        @Nullable Long stsSeconds,
        boolean stsIncludeSubdomains,
        boolean stsPreload,
        boolean forceSTSHeader,
        boolean frameDeny,
        String customFrameOptionsValue,
        boolean contentTypeNosniff,
        boolean browserXssFilter,
        String customBrowserXSSValue,
        String contentSecurityPolicy,
        String contentSecurityPolicyReportOnly,
        String publicKey,
        String referrerPolicy,
        String permissionsPolicy,
        boolean isDevelopment,

        @Obsolete("it has no effect, as in Traefik 3; use permissionsPolicy")
        String featurePolicy,

        @Obsolete("it has no effect, as in Traefik 3; use redirectScheme")
        boolean sslRedirect,

        @Obsolete("it has no effect, as in Traefik 3; use redirectScheme")
        boolean sslTemporaryRedirect,

        @Obsolete("it has no effect, as in Traefik 3; use redirectRegex")
        String sslHost,

        @Obsolete("it has no effect, as in Traefik 3; use redirectRegex")
        boolean sslForceHost) {

    /** Custom headers often carry tokens. */
    @Override
    public String toString() {
        return "HeadersOptions";
    }
}
