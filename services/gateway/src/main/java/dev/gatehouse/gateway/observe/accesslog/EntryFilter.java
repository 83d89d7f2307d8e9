package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.common.config.staticconfig.AccessLog;

/** {@code accessLog.filters}: with any filter set, a request is logged if it meets one of them. */
final class EntryFilter {
    private record Range(int first, int last) {
        static Range parse(String text) {
            int dash = text.indexOf('-');
            return new Range(
                    Integer.parseInt(dash < 0 ? text : text.substring(0, dash)),
                    Integer.parseInt(text.substring(dash + 1)));
        }
    }

    private final Range[] statuses;
    private final boolean retried;
    private final long minNanos;
    private final boolean keepsAll;

    EntryFilter(AccessLog.Filters options) {
        this.statuses = options.statusCodes().stream().map(Range::parse).toArray(Range[]::new);
        this.retried = options.retryAttempts();
        this.minNanos = options.minDuration().toNanos();
        this.keepsAll = statuses.length == 0 && !retried && minNanos == 0;
    }

    boolean keeps(int status, int retries, long nanos) {
        for (Range range : statuses) {
            if (status >= range.first() && status <= range.last()) {
                return true;
            }
        }
        return keepsAll || (retried && retries > 0) || (minNanos > 0 && nanos > minNanos);
    }
}
