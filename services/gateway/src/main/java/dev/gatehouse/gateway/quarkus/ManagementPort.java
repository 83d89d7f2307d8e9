package dev.gatehouse.gateway.quarkus;

import io.prometheus.client.CollectorRegistry;
import io.vertx.core.Vertx;

/**
 * The open management port.
 *
 * @param address as {@code host:port}
 * @param metrics what {@code /q/metrics} shows
 * @param vertx what serves the port; connections to Redis share it, and so need no threads of their own
 */
public record ManagementPort(String address, CollectorRegistry metrics, Vertx vertx) {}
