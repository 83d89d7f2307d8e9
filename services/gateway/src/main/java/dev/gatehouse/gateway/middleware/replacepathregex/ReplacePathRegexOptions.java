package dev.gatehouse.gateway.middleware.replacepathregex;

/**
 * The options of {@code replacePathRegex}.
 *
 * @param regex matched against the encoded path
 */
public record ReplacePathRegexOptions(String regex, String replacement) {}
