package dev.gatehouse.ipupdate.access;

import dev.gatehouse.common.ip.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * Someone who has shown a valid token.
 *
 * @param ownEntry the one entry that the token is for; null for the main token, which is for all
 * @param address null if a trusted proxy sent a forwarding header that cannot be read
 */
public record Caller(@Nullable String ownEntry, @Nullable IpAddress address) {
    public boolean mayUse(@Nullable String entryName) {
        return ownEntry == null || ownEntry.equals(entryName);
    }
}
