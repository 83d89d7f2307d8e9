package dev.gatehouse.common.rule.tcp;

import dev.gatehouse.common.ip.IpAddress;
import java.util.List;

/**
 * What a TCP rule can see of a connection.
 *
 * @param serverName the SNI name in lower case, without a final dot; empty if there is none
 * @param protocols the ALPN offers
 */
public record TcpInput(IpAddress client, String serverName, List<String> protocols) {}
