package dev.gatehouse.gateway.middleware.addprefix;

/**
 * The options of {@code addPrefix}.
 *
 * @param prefix plain text, not percent-encoded
 */
public record AddPrefixOptions(String prefix) {}
