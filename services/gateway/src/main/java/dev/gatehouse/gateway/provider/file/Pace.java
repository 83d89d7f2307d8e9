package dev.gatehouse.gateway.provider.file;

import java.time.Duration;

/**
 * The waits of a {@link FileWatcher}.
 *
 * @param poll between two looks at the files, if no event comes
 * @param quiet how long the files must stay as they are before they are read
 * @param grace how long a file must stay gone or empty before that is believed
 * @param patience after this, files that never rest are read between two of their writes
 * @param recheck after this, files are read once more: some file systems count time in steps of two seconds, and a
 *     second write within the step leaves no trace in the stamp
 */
record Pace(Duration poll, Duration quiet, Duration grace, Duration patience, Duration recheck) {
    static final Pace DEFAULT = new Pace(
            Duration.ofSeconds(1),
            Duration.ofMillis(100),
            Duration.ofSeconds(1),
            Duration.ofSeconds(10),
            Duration.ofMillis(2500));
}
