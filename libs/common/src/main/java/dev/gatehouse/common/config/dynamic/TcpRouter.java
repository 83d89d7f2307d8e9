package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Lenient;
import dev.gatehouse.common.config.Domain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A TCP router.
 *
 * @param tls null for a router of plain connections
 */
public record TcpRouter(
        List<String> entryPoints,
        String rule,
        String ruleSyntax,
        long priority,
        List<String> middlewares,
        String service,
        @Nullable Tls tls) {
    /** With {@code passthrough}, the backend ends the TLS session and the other options do not apply. */
    public record Tls(
            boolean passthrough,
            String options,
            String certResolver,
            @Lenient List<Domain> domains) {}
}
