package dev.gatehouse.service.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a service listens.
 *
 * @param host without brackets
 * @param port 0 for any free one
 */
public record ListenAddress(String host, int port) {
    /** Every address of the machine, IPv6 ones too. */
    public static final String ANY_HOST = "0.0.0.0";

    private static final Pattern FORM =
            Pattern.compile("(?:(?:\\[([0-9a-fA-F:.]+(?:%[\\w.-]+)?)]|([\\w.-]*)):)?([0-9]{1,5})");

    /** Reads {@code host:port}, {@code [::1]:port}, {@code :port} or a port alone. */
    public static ListenAddress parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
            throw new IllegalArgumentException("expected PORT, :PORT or HOST:PORT, with a port up to 65535");
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return new ListenAddress(host == null || host.isEmpty() ? ANY_HOST : host, Integer.parseInt(parts.group(3)));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
