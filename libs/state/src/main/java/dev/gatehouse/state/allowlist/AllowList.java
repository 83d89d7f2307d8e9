package dev.gatehouse.state.allowlist;

import dev.gatehouse.common.ip.IpRange;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list as it was at one moment.
 *
 * @param entries those that had not expired, ordered by name
 * @param revision differs after every put and delete; {@link #UNWRITTEN} if the store holds no trace of the list
 * @param readAt the moment, by the store's clock
 */
public record AllowList(List<Entry> entries, long revision, Instant readAt) {
    /** The revision of a list that was never written, or that the store has lost. An emptied list has another. */
    public static final long UNWRITTEN = 0;

    /** Times are by the store's clock, in whole milliseconds. Without {@code expiresAt}, the entry stays. */
    public record Entry(
            String name,
            IpRange range,
            Instant updatedAt,
            @Nullable Instant expiresAt) {
        boolean isLiveAt(Instant now) {
            return expiresAt == null || expiresAt.isAfter(now);
        }
    }
}
