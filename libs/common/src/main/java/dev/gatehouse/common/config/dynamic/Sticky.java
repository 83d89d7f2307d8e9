package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Lenient;
import org.jspecify.annotations.Nullable;

/** Keeps a client on one server or service. As in Traefik, it does nothing without {@code cookie}. */
public record Sticky(@Nullable Cookie cookie) {
    /**
     * The cookie that remembers the choice.
     *
     * @param name empty for a name derived from the service's
     * @param sameSite null to send no such attribute
     * @param maxAge in seconds; 0 for a session cookie, negative to expire it at once
     */
    public record Cookie(
            String name,
            boolean secure,
            boolean httpOnly,
            @Lenient @Nullable SameSite sameSite,
            int maxAge,
            @Default("/") String path,
            String domain) {}

    /** The values of a cookie's SameSite attribute. */
    public enum SameSite {
        NONE,
        LAX,
        STRICT
    }
}
