package dev.gatehouse.gateway.observe.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** The counters of one kind of request at one entry point, router or service. */
final class Tally {
    private final int kind;
    private final LongAdder[] byBucket;
    private final DoubleAdder seconds = new DoubleAdder();
    private final LongAdder requestBytes = new LongAdder();
    private final LongAdder responseBytes = new LongAdder();
    private final Map<List<String>, LongAdder> byHeaders = new ConcurrentHashMap<>();

    Tally(int kind, Buckets buckets) {
        this.kind = kind;
        this.byBucket = Stream.generate(LongAdder::new).limit(buckets.count()).toArray(LongAdder[]::new);
    }

    int kind() {
        return kind;
    }

    /** The request counts by the values of the header labels. */
    Map<List<String>, LongAdder> byHeaders() {
        return byHeaders;
    }

    void add(int bucket, long nanos, long received, long sent) {
        byBucket[bucket].increment();
        seconds.add(nanos / 1e9);
        if (received != 0) {
            requestBytes.add(received);
        }
        responseBytes.add(sent);
    }

    void collect(String prefix, Labels owner, Buckets buckets, HeaderLabels headerLabels, Scrape scrape) {
        Labels labels = RequestKind.labels(kind).and(owner);
        long[] counts = Stream.of(byBucket).mapToLong(LongAdder::sum).toArray();
        scrape.histogram(
                prefix + "request_duration_seconds", "How long requests took.", labels, buckets, counts, seconds.sum());
        scrape.counter(prefix + "requests_bytes_total", "Bytes of request bodies.", labels, requestBytes.doubleValue());
        scrape.counter(
                prefix + "responses_bytes_total", "Bytes of response bodies.", labels, responseBytes.doubleValue());

        String total = prefix + "requests_total";
        String help = "Requests that have ended.";
        if (headerLabels.isEmpty()) {
            scrape.counter(total, help, labels, (double) Arrays.stream(counts).sum());
        }
        byHeaders.forEach((values, count) ->
                scrape.counter(total, help, labels.and(headerLabels.labels(values)), count.doubleValue()));
    }
}
