package dev.gatehouse.gateway.middleware.redirectscheme;

/**
 * The options of {@code redirectScheme}.
 *
 * @param port empty for the scheme's usual port
 */
public record RedirectSchemeOptions(String scheme, String port, boolean permanent) {}
