package dev.gatehouse.ipupdate.list;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one list that this service keeps. A null name stands for all the entries that have none. Every method may block,
 * and may throw {@link ListException}.
 */
public interface AllowList {
    /** What a change left behind. */
    record Outcome(boolean changed, List<Entry> entries) {}

    /** Puts the range in place of whatever has that name. Without a {@code ttl} it stays until it is replaced. */
    Outcome put(@Nullable String name, String range, @Nullable Duration ttl);

    Outcome remove(@Nullable String name);

    /** Those that have not expired. */
    List<Entry> entries();

    /** As {@link #entries}, and cheap enough to call every second. It is what makes entries expire unasked. */
    default List<Entry> poll() {
        return entries();
    }
}
