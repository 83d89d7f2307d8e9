package dev.gatehouse.gateway.tcp.service;

import dev.gatehouse.common.config.dynamic.TcpService;
import dev.gatehouse.gateway.build.BuildContext;

/** The {@code tcp.serversTransports} of one compilation. */
public interface TcpTransports {
    /** The transport that a load balancer asks for; throws a {@code ConfigException} if it is missing or disabled. */
    TcpTransport of(TcpService.Servers options, BuildContext service);
}
