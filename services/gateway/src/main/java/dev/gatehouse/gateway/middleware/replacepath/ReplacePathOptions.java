package dev.gatehouse.gateway.middleware.replacepath;

/**
 * The options of {@code replacePath}.
 *
 * @param path may hold percent-escapes
 */
public record ReplacePathOptions(String path) {}
