package dev.gatehouse.state.allowlist;

import dev.gatehouse.common.ip.IpRange;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Where allow-lists are kept. Each operation is atomic. A bad name or lifetime throws a {@code ConfigException} at
 * once; a store that cannot be reached fails the future with a {@code RedisFailure}.
 */
public interface AllowListStore {
    int MAX_ENTRIES = 1000;

    /** What a put stored, and the live entry of the same name that it replaced. */
    record Put(AllowList.Entry entry, AllowList.@Nullable Entry previous) {}

    /**
     * Adds an entry or replaces the one of that name. Fails with {@link ListFull} past {@link #MAX_ENTRIES}.
     *
     * @param ttl null for an entry that never expires
     */
    CompletableFuture<Put> put(String list, String name, IpRange range, @Nullable Duration ttl);

    /** Gives the live entry that was removed. Even without one, the list counts as written afterwards. */
    CompletableFuture<Optional<AllowList.Entry>> delete(String list, String name);

    CompletableFuture<AllowList> read(String list);

    /** The revision that {@link #read} would give, at less cost. */
    CompletableFuture<Long> revision(String list);
}
