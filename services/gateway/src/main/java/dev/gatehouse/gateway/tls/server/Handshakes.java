package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.Destination;
import dev.gatehouse.gateway.connection.ServerTls;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.tls.pki.HostNames;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Decides under which options a client of one entry point shakes hands, by the name that it asks for. */
final class Handshakes implements BiFunction<ClientConnection, ClientHello, Destination> {
    private static final String ACME_CHALLENGE = "acme-tls/1";

    private final Map<String, Optional<TlsPolicy>> byName;
    private final Optional<TlsPolicy> otherNames;

    /** Where options are absent they are broken, and the name is refused. */
    Handshakes(Map<String, Optional<TlsPolicy>> byName, @Nullable TlsPolicy defaults) {
        this.byName = byName;
        this.otherNames = byName.getOrDefault(SecureRouter.ANY_NAME, Optional.ofNullable(defaults));
    }

    @Override
    public Destination apply(ClientConnection connection, ClientHello hello) {
        if (hello.protocols().contains(ACME_CHALLENGE)) {
            return new Destination.Refuse("no ACME challenge is pending");
        }
        Optional<TlsPolicy> policy = byName.get(hello.serverName());
        if (policy == null) {
            policy = byName.getOrDefault(HostNames.wildcardOf(hello.serverName()), otherNames);
        }
        if (policy.isEmpty()) {
            return new Destination.Refuse("the TLS options for \"" + hello.serverName() + "\" are disabled");
        }
        ServerTls tls = policy.get().handshake(connection, hello);
        return tls == null
                ? new Destination.Refuse("no certificate covers \"" + hello.serverName() + "\"")
                : new Destination.Https(tls);
    }
}
