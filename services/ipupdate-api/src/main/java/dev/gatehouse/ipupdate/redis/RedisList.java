package dev.gatehouse.ipupdate.redis;

import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.ipupdate.list.AllowList;
import dev.gatehouse.ipupdate.list.Entry;
import dev.gatehouse.ipupdate.list.ListException;
import dev.gatehouse.state.allowlist.AllowListStore;
import dev.gatehouse.state.allowlist.ListFull;
import dev.gatehouse.state.redis.RedisFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** One list of the shared store. Gateways apply expiry themselves, so it holds while this service is down. */
public final class RedisList implements AllowList {
    private final AllowListStore store;
    private final String list;

    public RedisList(AllowListStore store, String list) {
        this.store = store;
        this.list = list;
    }

    @Override
    public Outcome put(@Nullable String name, String range, @Nullable Duration ttl) {
        AllowListStore.Put put = await(store.put(list, stored(name), IpRange.parse(range), ttl));
        Entry entry = entry(put.entry());
        // The answer is about this change, even if another has overtaken it.
        List<Entry> entries = new ArrayList<>(entries());
        entries.removeIf(other -> Objects.equals(other.name(), name));
        entries.add(entry);
        var previous = put.previous();
        return new Outcome(previous == null || !entry(previous).equals(entry), entries);
    }

    @Override
    public Outcome remove(@Nullable String name) {
        boolean removed = await(store.delete(list, stored(name))).isPresent();
        return new Outcome(removed, entries());
    }

    @Override
    public List<Entry> entries() {
        return await(store.read(list)).entries().stream().map(RedisList::entry).toList();
    }

    private static String stored(@Nullable String name) {
        return name == null ? Entry.UNNAMED : name;
    }

    private static Entry entry(dev.gatehouse.state.allowlist.AllowList.Entry stored) {
        return new Entry(stored.name(), stored.range().toString(), stored.expiresAt());
    }

    /** Every command has a deadline of its own. */
    private static <T> T await(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof ListFull) {
                throw ListException.full(AllowListStore.MAX_ENTRIES);
            }
            throw new ListException(
                    ListException.Reason.REDIS,
                    String.valueOf(RedisFailure.of(e).getMessage()),
                    e);
        }
    }
}
