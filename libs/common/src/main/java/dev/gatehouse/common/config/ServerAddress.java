package dev.gatehouse.common.config;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a TCP or UDP server is.
 *
 * @param host a name or an address; an IPv6 address has no brackets
 */
public record ServerAddress(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:\\[([\\w:.%-]+)]|([\\w.-]*)):([0-9]{1,5})");

    /** Reads {@code host:port}, or throws a {@link ConfigException}. No host stands for this machine. */
    public static ServerAddress parse(String text) {
        Matcher parts = FORM.matcher(text);
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > 65535) {
            throw new ConfigException("expected an address such as db:5432, 10.0.0.2:22 or [::1]:53, without a scheme");
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return new ServerAddress(host.isEmpty() ? "127.0.0.1" : host, port);
    }
}
