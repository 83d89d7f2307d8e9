package dev.gatehouse.gateway.http;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * The connection a request came on.
 *
 * @param remote the peer, or the client that a trusted PROXY protocol header named
 * @param remoteIp the address of {@code remote} as Traefik prints it: shortest form, no brackets, no zone
 * @param tls null on a plain connection
 */
public record ClientConnection(
        InetSocketAddress remote,
        String remoteIp,
        InetSocketAddress local,
        @Nullable TlsSession tls) {
    public static ClientConnection of(InetSocketAddress remote, InetSocketAddress local, @Nullable TlsSession tls) {
        return new ClientConnection(remote, NetUtil.toAddressString(remote.getAddress()), local, tls);
    }
}
