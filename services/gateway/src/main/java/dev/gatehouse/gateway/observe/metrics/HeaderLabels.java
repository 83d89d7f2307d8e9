package dev.gatehouse.gateway.observe.metrics;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.http.Headers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** {@code headerLabels}. Clients choose their values, so both a value's length and the number of series are bounded. */
final class HeaderLabels {
    static final int MOST_SERIES = 10_000;
    static final int LONGEST_VALUE = 256;

    /** Stands for a value beyond the bounds. */
    private static final String OTHER = "_other_";

    private static final Set<String> TAKEN = Set.of("code", "method", "protocol", "entrypoint", "router", "service");

    private final List<String> labels;
    private final List<String> headers;
    private final List<String> absent;
    private final List<String> overflow;
    private final AtomicInteger freeSeries = new AtomicInteger(MOST_SERIES);

    HeaderLabels(Map<String, String> options) {
        Map<String, String> byLabel = new TreeMap<>();
        options.forEach((name, header) -> {
            String label = name.replaceAll("^[0-9]|[^a-zA-Z0-9_]", "_");
            if (label.isEmpty() || label.startsWith("__") || TAKEN.contains(label) || byLabel.containsKey(label)) {
                throw new ConfigException("metrics.prometheus.headerLabels." + name + ": the label name \"" + label
                        + "\" is reserved or taken");
            }
            byLabel.put(label, header);
        });
        this.labels = List.copyOf(byLabel.keySet());
        this.headers = List.copyOf(byLabel.values());
        this.absent = Collections.nCopies(labels.size(), "");
        this.overflow = Collections.nCopies(labels.size(), OTHER);
    }

    /** A value for each label; null if there are no labels. */
    @Nullable
    List<String> read(Headers request) {
        if (headers.isEmpty()) {
            return null;
        }
        String[] values = new String[headers.size()];
        for (int i = 0; i < values.length; i++) {
            String value = Objects.requireNonNullElse(request.get(headers.get(i)), "");
            values[i] = value.length() > LONGEST_VALUE ? OTHER : Headers.toText(value);
        }
        return Arrays.asList(values);
    }

    boolean isEmpty() {
        return labels.isEmpty();
    }

    Labels labels(List<String> values) {
        return new Labels(labels, values);
    }

    /** Whether these values always get a series, because no client can vary them. */
    boolean isFree(List<String> values) {
        return absent.equals(values) || overflow.equals(values);
    }

    List<String> overflow() {
        return overflow;
    }

    boolean takeSeries() {
        return freeSeries.get() > 0 && freeSeries.getAndUpdate(free -> Math.max(free - 1, 0)) > 0;
    }

    void returnSeries(int count) {
        freeSeries.addAndGet(count);
    }
}
