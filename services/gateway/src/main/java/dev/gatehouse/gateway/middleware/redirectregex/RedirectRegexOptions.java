package dev.gatehouse.gateway.middleware.redirectregex;

/**
 * The options of {@code redirectRegex}.
 *
 * @param regex matched against the whole URL: scheme, Host header, encoded path and query
 */
public record RedirectRegexOptions(String regex, String replacement, boolean permanent) {}
