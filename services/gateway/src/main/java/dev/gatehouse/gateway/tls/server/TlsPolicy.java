package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.ServerTls;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.TlsSession;
import dev.gatehouse.gateway.state.Generation;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** One named set of TLS options with the certificates of one configuration: all it takes to terminate TLS. */
public final class TlsPolicy {
    private static final AtomicLong REVISIONS = new AtomicLong();

    private record Identity(String name, HandshakeSettings settings) {}

    /** Connections carry the label, such as {@code strict@file#3}, which changes whenever the options do. */
    private record Revision(String label, Engines engines) {}

    private record Handshake(Revision revision, Offer offer) implements ServerTls {
        @Override
        public String optionsName() {
            return revision.label();
        }

        @Override
        public SSLEngine newEngine(ClientHello hello) {
            return revision.engines().create(offer);
        }
    }

    private final String labelPrefix;
    private final HandshakeSettings settings;
    private final CertificateStore store;
    private final Revision revision;

    TlsPolicy(String name, HandshakeSettings settings, CertificateStore store, Generation state) {
        String prefix = name + "#";
        this.labelPrefix = prefix;
        this.settings = settings;
        this.store = store;
        this.revision = state.retain(
                Revision.class,
                new Identity(name, settings),
                () -> new Revision(prefix + REVISIONS.incrementAndGet(), new Engines(settings)));
    }

    /** Null if there is no certificate for this client. One that sends no name asks for the address it dialled. */
    public @Nullable ServerTls handshake(ClientConnection connection, ClientHello hello) {
        String name = hello.serverName().isEmpty()
                ? IpAddress.of(connection.local().getAddress()).toString()
                : hello.serverName();
        Offer offer = store.find(name);
        if (offer == null && !settings.sniStrict()) {
            offer = store.fallback();
        }
        return offer == null ? null : new Handshake(revision, offer);
    }

    boolean isCurrentFor(TlsSession session) {
        return revision.label().equals(session.optionsName());
    }

    /** Whether the connection was made under these options, as they are now or as they were before a reload. */
    boolean governed(TlsSession session) {
        String label = session.optionsName();
        return label.startsWith(labelPrefix) && label.indexOf('#', labelPrefix.length()) < 0;
    }

    ClientAuthentication clients() {
        return settings.clients();
    }

    void prefetch() {
        revision.engines().prefetch();
        if (store.fallback() instanceof GeneratedOffer generated) {
            generated.prefetch();
        }
    }
}
