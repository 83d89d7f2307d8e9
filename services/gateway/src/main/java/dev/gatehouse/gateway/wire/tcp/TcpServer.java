package dev.gatehouse.gateway.wire.tcp;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.gateway.connection.TcpConnection;
import dev.gatehouse.gateway.connection.TcpHandler;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.upstream.ClientTls;
import dev.gatehouse.gateway.upstream.Origin;
import dev.gatehouse.gateway.wire.client.Dial;
import dev.gatehouse.gateway.wire.client.DialPlan;
import dev.gatehouse.gateway.wire.client.Endpoint;
import io.netty.channel.EventLoop;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last handler of a TCP router: it relays each connection to one server. */
public final class TcpServer implements TcpHandler {
    private final Endpoint endpoint;
    private final RelaySettings settings;

    public TcpServer(Endpoint endpoint, RelaySettings settings) {
        this.endpoint = endpoint;
        this.settings = settings;
    }

    @Override
    public void handle(TcpConnection connection) {
        ((RelayedConnection) connection).relayTo(this);
    }

    @Nullable
    Duration terminationDelay() {
        return settings.terminationDelay();
    }

    /** A health check has no client, and sends no PROXY protocol header. */
    Dial dial(EventLoop loop, @Nullable ClientConnection client, Dial.Outcome outcome) {
        ServerAddress address = endpoint.address();
        ClientTls tls = settings.tls();
        int version = settings.proxyProtocol();
        DialPlan plan = new DialPlan(
                loop,
                address,
                endpoint.on(loop),
                settings.dialTimeout(),
                settings.keepAliveSeconds(),
                client == null || version == 0
                        ? null
                        : () -> ProxyHeaderWriter.header(version, client.remote(), client.local()),
                tls == null
                        ? null
                        : () -> tls.newEngine(
                                new Origin(Origin.Scheme.HTTPS, address.host(), address.port()), List.of()));
        return new Dial(plan, false, outcome);
    }

    @Override
    public String toString() {
        return NetUtil.toSocketAddressString(
                endpoint.address().host(), endpoint.address().port());
    }
}
