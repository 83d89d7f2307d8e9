package dev.gatehouse.merge.source;

import dev.gatehouse.common.document.Mapping;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one source.
 *
 * @param error why the latest fetch failed
 * @param fetches all that have ended, of which {@code changes} brought a new document and {@code failures} none
 */
public record SourceState(
        String name,
        String origin,
        @Nullable Good lastGood,
        @Nullable String error,
        long fetches,
        long changes,
        long failures) {

    /** A document, the digest of its bytes, and when the source last gave it. */
    public record Good(Mapping document, String digest, Instant seen) {}

    /** Whether the source has a part in the merge. */
    public enum Health {
        UP,
        /** It fails, and its last good document stands in. */
        STALE,
        /** It has never given a document. */
        MISSING;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Health health() {
        if (lastGood == null) {
            return Health.MISSING;
        }
        return error == null ? Health.UP : Health.STALE;
    }

    SourceState after(Good good) {
        boolean changed = lastGood == null || !lastGood.digest().equals(good.digest());
        return new SourceState(name, origin, good, null, fetches + 1, changes + (changed ? 1 : 0), failures);
    }

    SourceState afterFailure(String cause) {
        return new SourceState(name, origin, lastGood, cause, fetches + 1, changes, failures + 1);
    }
}
