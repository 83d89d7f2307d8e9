package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.document.Node;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How connections to TCP servers are made.
 *
 * @param dialTimeout zero for none
 * @param dialKeepAlive negative to send no keep-alive probes
 * @param terminationDelay how long one direction may outlast the other; negative for ever, null if not set
 */
public record TcpServersTransport(
        @Default("30s") Duration dialTimeout,
        @Default("15s") Duration dialKeepAlive,
        @Nullable Duration terminationDelay,
        @Nullable ProxyProtocol proxyProtocol,
        Tls tls) {

    /** The header that tells a server who the client is. */
    public record ProxyProtocol(@Default("2") int version) {}

    /** Applies to the servers that have {@code tls: true}. */
    public record Tls(
            String serverName,
            boolean insecureSkipVerify,
            List<String> rootCAs,
            List<Certificate> certificates,
            String peerCertURI,

            @Unsupported(value = "backends cannot be identified by SPIFFE", refuse = true) @Nullable
            Node spiffe) {

        /** The same settings in the form that HTTP transports have. */
        public ServersTransport asServersTransport() {
            return new ServersTransport(
                    serverName,
                    insecureSkipVerify,
                    rootCAs,
                    certificates,
                    List.of(),
                    "",
                    "",
                    peerCertURI,
                    0,
                    false,
                    Binder.defaults(ServersTransport.ForwardingTimeouts.class),
                    null);
        }
    }
}
