package dev.gatehouse.state.allowlist;

import dev.gatehouse.common.ip.IpRange;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Allow-lists that last as long as the process. */
public final class MemoryAllowLists implements AllowListStore {
    private static final int MAX_LISTS = 1000;

    private final InstantSource clock;
    private final Map<String, Stored> lists = new HashMap<>();

    private static final class Stored {
        private final SortedMap<String, AllowList.Entry> entries = new TreeMap<>();
        private long revision = AllowList.UNWRITTEN;
    }

    public MemoryAllowLists(InstantSource clock) {
        this.clock = clock;
    }

    @Override
    public synchronized CompletableFuture<Put> put(String list, String name, IpRange range, @Nullable Duration ttl) {
        AllowListRules.entryName(name);
        long millis = AllowListRules.ttlMillis(ttl);
        Instant now = now();
        return change(list, now, entries -> {
            if (entries.size() >= MAX_ENTRIES && !entries.containsKey(name)) {
                throw ListFull.of(list);
            }
            AllowList.Entry entry = new AllowList.Entry(name, range, now, millis == 0 ? null : now.plusMillis(millis));
            return new Put(entry, entries.put(name, entry));
        });
    }

    @Override
    public synchronized CompletableFuture<Optional<AllowList.Entry>> delete(String list, String name) {
        AllowListRules.entryName(name);
        return change(list, now(), entries -> Optional.ofNullable(entries.remove(name)));
    }

    @Override
    public synchronized CompletableFuture<AllowList> read(String list) {
        Stored stored = lists.getOrDefault(AllowListRules.listName(list), new Stored());
        Instant now = now();
        List<AllowList.Entry> live = stored.entries.values().stream()
                .filter(entry -> entry.isLiveAt(now))
                .toList();
        return CompletableFuture.completedFuture(new AllowList(live, stored.revision, now));
    }

    @Override
    public CompletableFuture<Long> revision(String list) {
        return read(list).thenApply(AllowList::revision);
    }

    private <T> CompletableFuture<T> change(String list, Instant now, Function<Map<String, AllowList.Entry>, T> edit) {
        if (!lists.containsKey(AllowListRules.listName(list)) && lists.size() >= MAX_LISTS) {
            return CompletableFuture.failedFuture(new ListFull("there are already " + MAX_LISTS + " lists"));
        }
        Stored stored = lists.computeIfAbsent(list, absent -> new Stored());
        stored.entries.values().removeIf(entry -> !entry.isLiveAt(now));
        try {
            T result = edit.apply(stored.entries);
            stored.revision++;
            return CompletableFuture.completedFuture(result);
        } catch (ListFull full) {
            return CompletableFuture.failedFuture(full);
        }
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
