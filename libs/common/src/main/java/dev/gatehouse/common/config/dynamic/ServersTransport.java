package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.document.Node;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How connections to backends are made.
 *
 * @param rootCAs each a path or PEM text
 * @param maxIdleConnsPerHost 0 if not set; negative to keep no connection
 */
public record ServersTransport(
        String serverName,
        boolean insecureSkipVerify,
        List<String> rootCAs,
        List<Certificate> certificates,
        List<String> cipherSuites,
        String minVersion,
        String maxVersion,
        String peerCertURI,
        int maxIdleConnsPerHost,
        boolean disableHTTP2,
        ForwardingTimeouts forwardingTimeouts,

        @Unsupported(value = "backends cannot be identified by SPIFFE", refuse = true) @Nullable
        Node spiffe) {
    /** Zero means no timeout. The last two are the pings that watch over HTTP/2 connections. */
    public record ForwardingTimeouts(
            @Default("30s") Duration dialTimeout,
            Duration responseHeaderTimeout,
            @Default("90s") Duration idleConnTimeout,
            Duration readIdleTimeout,
            @Default("15s") Duration pingTimeout) {}
}
