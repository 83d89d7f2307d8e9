package dev.gatehouse.gateway.provider.redis;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.DocumentLimits;
import dev.gatehouse.gateway.provider.Poller;
import dev.gatehouse.state.redis.Endpoint;
import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.RedisFailure;
import dev.gatehouse.state.redis.Reply;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/** Reads the keys of one server, on the provider's thread. A failure of Redis is thrown as {@code join} does. */
final class TreeReader {
    private static final int MOST_KEYS = 200_000;
    private static final int PATIENT_READS = 10;
    private static final int MOST_READS = 20;

    private final RedisAccess redis;
    private final Endpoint server;
    private final RedisSource source;
    private final Poller poller;

    TreeReader(RedisAccess redis, Endpoint server, RedisSource source, Poller poller) {
        this.redis = redis;
        this.server = server;
        this.source = source;
        this.poller = poller;
    }

    /** The values are those of one moment, but the scan before it can miss keys that were added meanwhile. */
    KeyTree read() {
        SortedMap<String, String> values = scan();
        List<String> names =
                values.keySet().stream().filter(KeyTree::isConfiguration).toList();
        if (!names.isEmpty()) {
            List<Reply> replies = call(Stream.concat(
                                    Stream.of("MGET"), names.stream().map(source.prefix()::concat))
                            .toList())
                    .items();
            long size = 0;
            for (int i = 0; i < names.size(); i++) {
                String value = replies.get(i).text();
                size = bounded(size + names.get(i).length() + value.length());
                values.put(names.get(i), value);
            }
        }
        return new KeyTree(source.prefix(), values);
    }

    /**
     * Reads again until a read is known to be whole, which it is when the next scan finds the same keys. At first the
     * values must stay the same too, to let a writer without a transaction finish.
     */
    KeyTree settle(KeyTree first, Duration quiet) {
        KeyTree previous = first;
        for (int reads = 1; reads < MOST_READS; reads++) {
            poller.pause(quiet);
            KeyTree next = read();
            if (next.equals(previous)
                    || (reads >= PATIENT_READS
                            && next.values().keySet().equals(previous.values().keySet()))) {
                return previous;
            }
            previous = next;
        }
        throw new ConfigException("keys under " + source.prefix() + " are still being added or removed");
    }

    /** What tells this run of the server from any other. Without the right to ask, all runs look alike. */
    String runId() {
        try {
            return call(List.of("INFO", "server"))
                    .text()
                    .lines()
                    .filter(line -> line.startsWith("run_id:"))
                    .findFirst()
                    .orElse("");
        } catch (CompletionException failure) {
            if (RedisFailure.of(failure).is("NOPERM")
                    || RedisFailure.of(failure).is("ERR")) {
                return "";
            }
            throw failure;
        }
    }

    /** Of what lies outside the sections, only the first part of the name is kept, for one warning. */
    private SortedMap<String, String> scan() {
        SortedMap<String, String> names = new TreeMap<>();
        String cursor = "0";
        long size = 0;
        do {
            Reply page = call(List.of("SCAN", cursor, "MATCH", source.pattern(), "COUNT", "1000"));
            cursor = page.get(0).text();
            for (Reply key : page.get(1).items()) {
                String name = key.text().substring(source.prefix().length());
                String kept = KeyTree.isConfiguration(name) ? name : name.split("/", 2)[0];
                size = bounded(size + (names.put(kept, "") == null ? kept.length() : 0));
            }
            if (names.size() > MOST_KEYS) {
                throw new ConfigException("there are more than " + MOST_KEYS + " keys under " + source.prefix());
            }
        } while (!cursor.equals("0"));
        return names;
    }

    private long bounded(long size) {
        if (size > DocumentLimits.MAX_SIZE) {
            throw new ConfigException("the keys under " + source.prefix() + " hold more than 32 MiB");
        }
        return size;
    }

    private Reply call(List<String> command) {
        return poller.await(redis.sendTo(server, command));
    }
}
