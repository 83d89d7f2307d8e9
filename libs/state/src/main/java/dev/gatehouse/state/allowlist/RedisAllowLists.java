package dev.gatehouse.state.allowlist;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Allow-lists in Redis, one hash each. Only Redis's clock decides when an entry expires. */
public final class RedisAllowLists implements AllowListStore {
    private static final String KEY_PREFIX = "gatehouse:v1:allowlist:";

    private final RedisAccess redis;

    public RedisAllowLists(RedisAccess redis) {
        this.redis = redis;
    }

    @Override
    public CompletableFuture<Put> put(String list, String name, IpRange range, @Nullable Duration ttl) {
        List<String> arguments = List.of(
                field(name),
                range.toString(),
                String.valueOf(AllowListRules.ttlMillis(ttl)),
                String.valueOf(MAX_ENTRIES));
        return redis.run(AllowListScripts.PUT, List.of(key(list)), arguments).thenApply(reply -> {
            if (reply.isNil()) {
                throw ListFull.of(list);
            }
            return new Put(Objects.requireNonNull(entry(name, reply.get(0))), entry(name, reply.get(1)));
        });
    }

    @Override
    public CompletableFuture<Optional<AllowList.Entry>> delete(String list, String name) {
        return redis.run(AllowListScripts.DELETE, List.of(key(list)), List.of(field(name)))
                .thenApply(reply -> Optional.ofNullable(entry(name, reply)));
    }

    @Override
    public CompletableFuture<AllowList> read(String list) {
        return redis.run(AllowListScripts.READ, List.of(key(list)), List.of()).thenApply(RedisAllowLists::list);
    }

    @Override
    public CompletableFuture<Long> revision(String list) {
        String key = key(list);
        return redis.send(key, List.of("HGET", key, AllowListScripts.REVISION))
                .thenApply(reply -> reply.isNil() ? AllowList.UNWRITTEN : reply.number());
    }

    private static AllowList list(Reply reply) {
        Instant now = Instant.ofEpochMilli(reply.get(0).number());
        List<Reply> fields = reply.get(1).items();
        List<AllowList.Entry> entries = new ArrayList<>();
        long revision = AllowList.UNWRITTEN;
        for (int i = 0; i < fields.size(); i += 2) {
            String field = fields.get(i).text();
            if (field.equals(AllowListScripts.REVISION)) {
                revision = fields.get(i + 1).number();
            } else if (field.startsWith(AllowListScripts.ENTRY)) {
                AllowList.Entry entry = entry(field.substring(AllowListScripts.ENTRY.length()), fields.get(i + 1));
                if (entry != null && entry.isLiveAt(now)) {
                    entries.add(entry);
                }
            }
        }
        entries.sort(Comparator.comparing(AllowList.Entry::name));
        return new AllowList(List.copyOf(entries), revision, now);
    }

    /** A value that something else has damaged admits nobody, and does not hold up changes to its neighbours. */
    private static AllowList.@Nullable Entry entry(String name, Reply value) {
        String[] parts = value.text().split(" ", -1);
        if (parts.length != 3) {
            return null;
        }
        try {
            long expires = Long.parseLong(parts[2]);
            return new AllowList.Entry(
                    name,
                    IpRange.parse(parts[0]),
                    Instant.ofEpochMilli(Long.parseLong(parts[1])),
                    expires == 0 ? null : Instant.ofEpochMilli(expires));
        } catch (ConfigException | NumberFormatException e) {
            return null;
        }
    }

    private static String key(String list) {
        return KEY_PREFIX + AllowListRules.listName(list);
    }

    private static String field(String name) {
        return AllowListScripts.ENTRY + AllowListRules.entryName(name);
    }
}
