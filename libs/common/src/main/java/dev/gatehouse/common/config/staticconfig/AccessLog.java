package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Lenient;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.document.Node;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The log of requests.
 *
 * @param filePath empty for standard output
 * @param dualOutput keeps the local log while exporting; since nothing is exported, it is always kept
 */
public record AccessLog(
        String filePath,
        @Lenient @Default("common") Format format,
        Filters filters,
        Fields fields,
        long bufferingSize,
        boolean addInternals,
        boolean dualOutput,

        @Unsupported("the access log is written locally and not exported") @Nullable
        Node otlp) {
    /** The form of a line. */
    public enum Format {
        COMMON,
        GENERIC_CLF,
        JSON
    }

    /** What happens to a field. Only headers can be redacted. */
    public enum Mode {
        KEEP,
        DROP,
        REDACT
    }

    /**
     * If any filter is set, a request is logged when it meets one of them.
     *
     * @param statusCodes codes and ranges such as {@code 400-499}
     */
    public record Filters(List<String> statusCodes, boolean retryAttempts, Duration minDuration) {}

    /** Names keep the case they were written in, and are meant to match in any. */
    public record Fields(
            @Default("keep") Mode defaultMode,
            Map<String, Mode> names,
            Headers headers,
            QueryParameters queryParameters) {}

    /** Which headers are logged. */
    public record Headers(@Default("drop") Mode defaultMode, Map<String, Mode> names) {}

    /** Whether the query is logged with the path. */
    public record QueryParameters(@Default("keep") Mode defaultMode) {}
}
