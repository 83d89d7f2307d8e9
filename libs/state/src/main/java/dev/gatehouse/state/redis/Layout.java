package dev.gatehouse.state.redis;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Which server holds which keys. */
record Layout(List<Span> spans) {
    private static final int SLOTS = 16384;

    /** The hash slots from {@code first} to {@code last}, both included. */
    record Span(int first, int last, Endpoint server) {}

    static Layout single(Endpoint server) {
        return new Layout(List.of(new Span(0, SLOTS - 1, server)));
    }

    /** Reads the answer to CLUSTER SLOTS, in which a node that does not know its own address leaves it out. */
    static Layout ofSlots(Reply slots, Endpoint asked) {
        List<Span> spans = new ArrayList<>();
        for (Reply span : slots.items()) {
            String host = span.get(2).get(0).text();
            Endpoint server = new Endpoint(host.isEmpty() ? asked.host() : host, (int)
                    span.get(2).get(1).number());
            spans.add(new Span((int) span.get(0).number(), (int) span.get(1).number(), server));
        }
        if (spans.isEmpty()) {
            throw new RedisFailure("Redis at " + asked + ": the Cluster has no slots assigned");
        }
        return new Layout(List.copyOf(spans));
    }

    Endpoint serverOf(String key) {
        int slot = spans.size() == 1 ? spans.get(0).first() : slotOf(key);
        for (Span span : spans) {
            if (span.first() <= slot && slot <= span.last()) {
                return span.server();
            }
        }
        throw new RedisFailure("no node of the Redis Cluster serves slot " + slot);
    }

    List<Endpoint> servers() {
        return spans.stream().map(Span::server).distinct().toList();
    }

    boolean coversAllKeys() {
        return spans.stream().mapToInt(span -> span.last() - span.first() + 1).sum() == SLOTS;
    }

    /** CRC-16/XMODEM of the key, or of the part in its first braces if that is not empty. */
    static int slotOf(String key) {
        int open = key.indexOf('{');
        int close = open < 0 ? -1 : key.indexOf('}', open);
        String hashed = close > open + 1 ? key.substring(open + 1, close) : key;
        int crc = 0;
        for (byte next : hashed.getBytes(StandardCharsets.UTF_8)) {
            crc ^= (next & 0xff) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
            }
        }
        return crc & (SLOTS - 1);
    }
}
