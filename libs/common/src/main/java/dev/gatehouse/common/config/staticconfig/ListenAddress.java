package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An entry point's {@code [host]:port[/tcp|/udp]}.
 *
 * @param host a name or an address, without brackets; empty for every interface
 * @param port 0 for any free port
 */
public record ListenAddress(String host, int port, Protocol protocol) {
    private static final int MAX_PORT = 65_535;
    private static final Pattern FORM =
            Pattern.compile("(?:\\[([^\\[\\]/\\s]*)]|([^\\[\\]:/\\s]*)):([0-9]{0,9}|https?)(?:/((?i:tcp|udp)))?");

    /** The transport protocol of a port. */
    public enum Protocol {
        TCP,
        UDP
    }

    /** Throws a {@link ConfigException} if the text is no address. */
    public static ListenAddress parse(String address) {
        Matcher parts = FORM.matcher(address.isEmpty() ? ":0" : address);
        if (!parts.matches()) {
            throw new ConfigException("expected an address such as :80, 127.0.0.1:8080, [::1]:443 or :53/udp");
        }
        int port =
                switch (parts.group(3)) {
                    case "" -> 0;
                    case "http" -> 80;
                    case "https" -> 443;
                    default -> Integer.parseInt(parts.group(3));
                };
        if (port > MAX_PORT) {
            throw new ConfigException("a port is at most " + MAX_PORT);
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return new ListenAddress(host, port, "udp".equalsIgnoreCase(parts.group(4)) ? Protocol.UDP : Protocol.TCP);
    }

    /** The port that a redirection's {@code to} stands for. Throws a {@link ConfigException} if there is none. */
    public static int redirectPort(String to, Map<String, EntryPoint> entryPoints) {
        EntryPoint target = entryPoints.get(to);
        if (target != null) {
            return target.listenAddress().port();
        }
        if (to.matches(":[0-9]+")) {
            return parse(to).port();
        }
        throw new ConfigException("expected the name of an entry point, or a port such as :443"
                + Suggestions.didYouMean(to, entryPoints.keySet()));
    }
}
