package dev.gatehouse.state.redis;

import dev.gatehouse.common.binding.GoDuration;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code redis[s][+sentinel|+cluster]://[[user]:password@]host[:port][,host...][/database][?option=value]}. A
 * password with a character that should have been escaped can end up in any part, so no error quotes the text.
 */
public final class RedisUrl {
    public static final String VARIABLE = "GATEHOUSE_REDIS_URL";

    private static final List<String> TLS_OPTIONS = List.of("ca", "cert", "key", "insecureSkipVerify");
    private static final List<String> SENTINEL_OPTIONS = List.of("master", "sentinelUsername", "sentinelPassword");

    private RedisUrl() {}

    /** Null if the variable is unset or blank. A {@code ConfigException} names the variable. */
    public static @Nullable RedisSettings fromEnvironment(Map<String, String> environment) {
        String url = environment.getOrDefault(VARIABLE, "");
        try {
            return url.isBlank() ? null : parse(url);
        } catch (ConfigException e) {
            throw new ConfigException(VARIABLE + ": " + e.getMessage());
        }
    }

    public static RedisSettings parse(String url) {
        String[] schemeAndRest = url.strip().split("://", 2);
        String scheme = schemeAndRest[0].toLowerCase(Locale.ROOT);
        if (schemeAndRest.length < 2 || !scheme.matches("rediss?(\\+sentinel|\\+cluster)?")) {
            throw new ConfigException("a Redis URL starts with redis://, redis+sentinel:// or redis+cluster://,"
                    + " and with rediss in place of redis for TLS");
        }
        String[] placeAndQuery = schemeAndRest[1].split("\\?", 2);
        int at = placeAndQuery[0].lastIndexOf('@');
        String[] hostsAndDatabase = placeAndQuery[0].substring(at + 1).split("/", 2);
        boolean secure = scheme.startsWith("rediss");
        Map<String, String> options = options(placeAndQuery.length < 2 ? "" : placeAndQuery[1], scheme);
        Deployment deployment = deployment(scheme, options);
        return new RedisSettings(
                deployment,
                endpoints(hostsAndDatabase[0], deployment),
                at < 0 ? Login.NONE : login(placeAndQuery[0].substring(0, at)),
                database(hostsAndDatabase.length < 2 ? "" : hostsAndDatabase[1]),
                secure ? tls(options) : null,
                timeout(options.get("timeout")));
    }

    private static Map<String, String> options(String query, String scheme) {
        List<String> known = new ArrayList<>(List.of("timeout"));
        known.addAll(scheme.startsWith("rediss") ? TLS_OPTIONS : List.of());
        known.addAll(scheme.endsWith("+sentinel") ? SENTINEL_OPTIONS : List.of());
        Map<String, String> options = new HashMap<>();
        for (String pair : query.isEmpty() ? new String[0] : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || !known.contains(parts[0]) || options.put(parts[0], decode(parts[1])) != null) {
                throw new ConfigException("a " + scheme + ":// URL takes these options, each once as name=value: "
                        + String.join(", ", known) + ". In a password, write ? as %3F and & as %26");
            }
        }
        return options;
    }

    private static Deployment deployment(String scheme, Map<String, String> options) {
        if (!scheme.endsWith("+sentinel")) {
            return scheme.endsWith("+cluster") ? new Deployment.Cluster() : new Deployment.Standalone();
        }
        String master = options.getOrDefault("master", "");
        if (master.isEmpty()) {
            throw new ConfigException("a Sentinel URL names its master, as in ?master=mymaster");
        }
        return new Deployment.Sentinel(
                master,
                new Login(options.getOrDefault("sentinelUsername", ""), options.getOrDefault("sentinelPassword", "")));
    }

    private static List<Endpoint> endpoints(String hosts, Deployment deployment) {
        if (deployment instanceof Deployment.Standalone && hosts.contains(",")) {
            throw new ConfigException("several addresses need redis+sentinel:// or redis+cluster://");
        }
        int port = deployment instanceof Deployment.Sentinel ? Endpoint.SENTINEL_PORT : Endpoint.REDIS_PORT;
        return Stream.of(hosts.split(",", -1))
                .map(host -> Endpoint.parse(host, port))
                .toList();
    }

    /** A single word is a password, as it is for redis-cli. */
    private static Login login(String text) {
        int colon = text.indexOf(':');
        return new Login(colon < 0 ? "" : decode(text.substring(0, colon)), decode(text.substring(colon + 1)));
    }

    private static int database(String text) {
        if (!text.matches("[0-9]{0,9}")) {
            throw new ConfigException("the path of a Redis URL is the number of a database");
        }
        return text.isEmpty() ? 0 : Integer.parseInt(text);
    }

    private static RedisTls tls(Map<String, String> options) {
        String skip = options.getOrDefault("insecureSkipVerify", "false");
        if (!skip.equals("true") && !skip.equals("false")) {
            throw new ConfigException("insecureSkipVerify is true or false");
        }
        return new RedisTls(
                options.getOrDefault("ca", ""),
                options.getOrDefault("cert", ""),
                options.getOrDefault("key", ""),
                skip.equals("true"));
    }

    private static Duration timeout(@Nullable String text) {
        return text == null
                ? RedisSettings.DEFAULT_TIMEOUT
                : GoDuration.parse(text)
                        .orElseThrow(() -> new ConfigException("timeout is a duration such as 500ms or 2s"));
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new ConfigException("a % in a Redis URL starts an escape; write the sign itself as %25");
        }
    }
}
