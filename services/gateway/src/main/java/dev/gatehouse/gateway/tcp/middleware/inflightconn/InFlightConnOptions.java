package dev.gatehouse.gateway.tcp.middleware.inflightconn;

/** How many connections one client address may have open. */
public record InFlightConnOptions(long amount) {}
