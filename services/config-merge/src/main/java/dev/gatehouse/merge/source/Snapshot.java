package dev.gatehouse.merge.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sources after a fetch, with either their merge or the reason that there is none. */
public record Snapshot(
        List<SourceState> sources,
        @Nullable Merged merged,
        @Nullable String problem) {
    public List<String> namesOf(SourceState.Health health) {
        return sources.stream()
                .filter(source -> source.health() == health)
                .map(SourceState::name)
                .toList();
    }
}
