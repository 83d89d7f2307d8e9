package dev.gatehouse.gateway.observe.metrics;

import io.prometheus.client.Collector;
import io.prometheus.client.Collector.MetricFamilySamples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The samples of one scrape, gathered by family. */
final class Scrape {
    private record Family(String name, Collector.Type type, String help, List<MetricFamilySamples.Sample> samples) {}

    private final Map<String, Family> families = new TreeMap<>();

    void counter(String name, String help, Labels labels, double value) {
        add(name, Collector.Type.COUNTER, help).add(sample(name, labels, value));
    }

    void gauge(String name, String help, Labels labels, double value) {
        add(name, Collector.Type.GAUGE, help).add(sample(name, labels, value));
    }

    /** {@code counts} has the observations of each bucket alone. */
    void histogram(String name, String help, Labels labels, Buckets buckets, long[] counts, double sum) {
        List<MetricFamilySamples.Sample> samples = add(name, Collector.Type.HISTOGRAM, help);
        String bucket = name + "_bucket";
        long total = 0;
        for (int i = 0; i < counts.length; i++) {
            total += counts[i];
            samples.add(sample(bucket, labels.upTo(buckets.label(i)), (double) total));
        }
        samples.add(sample(name + "_sum", labels, sum));
        samples.add(sample(name + "_count", labels, (double) total));
    }

    List<MetricFamilySamples> families() {
        return families.values().stream()
                .map(each -> new MetricFamilySamples(each.name(), each.type(), each.help(), each.samples()))
                .toList();
    }

    private List<MetricFamilySamples.Sample> add(String name, Collector.Type type, String help) {
        return families.computeIfAbsent(name, unused -> new Family(name, type, help, new ArrayList<>()))
                .samples();
    }

    private static MetricFamilySamples.Sample sample(String name, Labels labels, double value) {
        return new MetricFamilySamples.Sample(name, labels.names(), labels.values(), value);
    }
}
