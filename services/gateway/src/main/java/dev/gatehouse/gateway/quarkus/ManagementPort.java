package dev.gatehouse.gateway.quarkus;

import io.prometheus.client.CollectorRegistry;

/**
 * The open management port.
 *
 * @param address as {@code host:port}
 * @param metrics what {@code /q/metrics} shows
 */
public record ManagementPort(String address, CollectorRegistry metrics) {}
