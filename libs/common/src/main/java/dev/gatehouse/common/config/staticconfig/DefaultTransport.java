package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.config.dynamic.ServersTransport;
import dev.gatehouse.common.document.Node;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The static {@code serversTransport}: how services that name no transport reach their backends.
 *
 * @param rootCAs each a path or PEM text
 */
public record DefaultTransport(
        boolean insecureSkipVerify,
        List<String> rootCAs,
        @Default("200") int maxIdleConnsPerHost,
        ForwardingTimeouts forwardingTimeouts,

        @Unsupported("backends are verified against rootCAs, and get no client certificate") @Nullable
        Node spiffe) {
    /** Zero means no timeout. */
    public record ForwardingTimeouts(
            @Default("30s") Duration dialTimeout,
            Duration responseHeaderTimeout,
            @Default("90s") Duration idleConnTimeout) {}

    /** The same settings in the form that named transports have. */
    public ServersTransport asServersTransport() {
        ServersTransport.ForwardingTimeouts pings = Binder.defaults(ServersTransport.ForwardingTimeouts.class);
        ServersTransport.ForwardingTimeouts timeouts = new ServersTransport.ForwardingTimeouts(
                forwardingTimeouts.dialTimeout(),
                forwardingTimeouts.responseHeaderTimeout(),
                forwardingTimeouts.idleConnTimeout(),
                pings.readIdleTimeout(),
                pings.pingTimeout());
        return new ServersTransport(
                "",
                insecureSkipVerify,
                rootCAs,
                List.of(),
                List.of(),
                "",
                "",
                "",
                maxIdleConnsPerHost,
                false,
                timeouts,
                null);
    }
}
