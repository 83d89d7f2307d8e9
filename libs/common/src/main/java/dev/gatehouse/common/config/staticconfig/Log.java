package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Lenient;
import dev.gatehouse.common.binding.Unsupported;
import dev.gatehouse.common.document.Node;
import org.jspecify.annotations.Nullable;

/**
 * The process's own log.
 *
 * @param filePath empty for standard output
 */
public record Log(
        @Lenient @Default("error") Level level,
        @Lenient @Default("common") Format format,
        boolean noColor,
        String filePath,
        @Unsupported(NOT_ROTATED) int maxSize,
        @Unsupported(NOT_ROTATED) int maxAge,
        @Unsupported(NOT_ROTATED) int maxBackups,
        @Unsupported(NOT_ROTATED) boolean compress,
        @Unsupported("the log is not exported") @Nullable Node otlp) {
    static final String NOT_ROTATED = "the log file is not rotated";

    /** From the most to the least talkative. */
    public enum Level {
        TRACE,
        DEBUG,
        INFO,
        WARN,
        ERROR,
        FATAL,
        PANIC,
        DISABLED
    }

    /** The form of a line. */
    public enum Format {
        COMMON,
        JSON
    }
}
