package dev.gatehouse.state.allowlist;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the stores accept. Each check throws a {@code ConfigException} that says what is allowed. */
public final class AllowListRules {
    public static final Duration MAX_TTL = Duration.ofDays(3650);

    private static final int MAX_NAME = 64;

    private AllowListRules() {}

    public static String listName(String name) {
        return name("a list", name);
    }

    public static String entryName(String name) {
        return name("an entry", name);
    }

    /** In milliseconds, where 0 stands for no expiry. */
    public static long ttlMillis(@Nullable Duration ttl) {
        if (ttl != null && (ttl.compareTo(Duration.ofMillis(1)) < 0 || ttl.compareTo(MAX_TTL) > 0)) {
            throw new ConfigException("a ttl is between 1ms and " + MAX_TTL.toHours() + "h");
        }
        return ttl == null ? 0 : ttl.toMillis();
    }

    private static String name(String of, String name) {
        if (name.length() > MAX_NAME || !name.matches("[A-Za-z0-9][A-Za-z0-9._-]*")) {
            throw new ConfigException("the name of " + of + " has 1 to " + MAX_NAME
                    + " letters, digits, dots, dashes and underscores, and starts with a letter or digit");
        }
        return name;
    }
}
