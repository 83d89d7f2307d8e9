package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.config.dynamic.TcpServersTransport;
import dev.gatehouse.common.document.Node;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The static {@code tcpServersTransport}: how TCP services that name no transport reach their servers. */
public record DefaultTcpTransport(
        @Default("30s") Duration dialTimeout,
        @Default("15s") Duration dialKeepAlive,
        @Nullable Duration terminationDelay,
        Tls tls) {

    /** Applies to the servers that have {@code tls: true}. */
    public record Tls(
            boolean insecureSkipVerify,
            List<String> rootCAs,

            @Unsupported("backends are verified against rootCAs, and get no client certificate") @Nullable
            Node spiffe) {}

    /** The same settings in the form that named transports have. */
    public TcpServersTransport asServersTransport() {
        return new TcpServersTransport(
                dialTimeout,
                dialKeepAlive,
                terminationDelay,
                null,
                new TcpServersTransport.Tls("", tls.insecureSkipVerify(), tls.rootCAs(), List.of(), "", null));
    }
}
