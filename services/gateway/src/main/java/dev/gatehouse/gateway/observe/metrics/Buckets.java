package dev.gatehouse.gateway.observe.metrics;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** The buckets of the duration histograms. The last has no bound. */
final class Buckets {
    private final long[] boundNanos;
    private final List<String> labels;

    Buckets(List<Double> seconds) {
        List<Double> finite = seconds.stream().filter(Double::isFinite).toList();
        this.boundNanos =
                finite.stream().mapToLong(each -> Math.round(each * 1e9)).toArray();
        // Queries match on this text, so 5 must not become 5.0.
        this.labels = Stream.concat(
                        finite.stream()
                                .map(each -> BigDecimal.valueOf(each)
                                        .stripTrailingZeros()
                                        .toPlainString()),
                        Stream.of("+Inf"))
                .toList();
    }

    int count() {
        return labels.size();
    }

    String label(int index) {
        return labels.get(index);
    }

    int indexOf(long nanos) {
        int index = 0;
        while (index < boundNanos.length && nanos > boundNanos[index]) {
            index++;
        }
        return index;
    }
}
