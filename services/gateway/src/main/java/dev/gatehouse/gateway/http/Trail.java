package dev.gatehouse.gateway.http;

import org.jspecify.annotations.Nullable;

/** What handlers note about a request for the access log. It exists only while something is going to read it. */
public final class Trail {
    private @Nullable String user;

    /** The name that an authentication middleware saw. */
    public @Nullable String user() {
        return user;
    }

    public void setUser(String user) {
        this.user = user;
    }
}
