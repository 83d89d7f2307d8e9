package dev.gatehouse.common.config.dynamic;

import java.util.List;
import java.util.Map;

/** Everything that one provider, or one of its files, delivers. Maps are keyed by name and keep their written order. */
public record DynamicConfig(Http http, Tcp tcp, Udp udp, Tls tls) {
    public static final DynamicConfig EMPTY = new DynamicConfig(
            new Http(Map.of(), Map.of(), Map.of(), Map.of()),
            new Tcp(Map.of(), Map.of(), Map.of(), Map.of()),
            new Udp(Map.of(), Map.of()),
            new Tls(List.of(), Map.of(), Map.of()));

    /** The {@code http} section. */
    public record Http(
            Map<String, Named<Router>> routers,
            Map<String, Named<Service>> services,
            Map<String, Named<Middleware>> middlewares,
            Map<String, Named<ServersTransport>> serversTransports) {}

    /** The {@code tcp} section. */
    public record Tcp(
            Map<String, Named<TcpRouter>> routers,
            Map<String, Named<TcpService>> services,
            Map<String, Named<Middleware>> middlewares,
            Map<String, Named<TcpServersTransport>> serversTransports) {}

    /** The {@code udp} section. */
    public record Udp(Map<String, Named<UdpRouter>> routers, Map<String, Named<UdpService>> services) {}

    /** The {@code tls} section. Certificates have no names of their own and go by {@code certificates[0]}. */
    public record Tls(
            List<Named<StoredCertificate>> certificates,
            Map<String, Named<TlsOptions>> options,
            Map<String, Named<TlsStore>> stores) {}
}
