package dev.gatehouse.common.rule;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.url.WireText;

/** The priority that a router competes with. */
public final class RulePriority {
    /** The numbers above are kept for the gateway's own routers, such as an entry point's redirection. */
    public static final long MAX_USER_PRIORITY = Long.MAX_VALUE - 1000;

    private RulePriority() {}

    /**
     * The configured priority, or the length of the rule in bytes if that is 0.
     *
     * @param routerName with its provider, since routers of {@code @internal} may exceed the maximum
     */
    public static long of(String routerName, String rule, long configured) {
        if (configured > MAX_USER_PRIORITY && !routerName.endsWith("@internal")) {
            throw new ConfigException("the priority " + configured + " is above the maximum, " + MAX_USER_PRIORITY);
        }
        return configured == 0 ? WireText.toWire(rule).length() : configured;
    }
}
