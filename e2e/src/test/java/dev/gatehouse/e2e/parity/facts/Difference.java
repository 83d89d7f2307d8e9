package dev.gatehouse.e2e.parity.facts;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A deliberate departure from Traefik. In both maps, {@code *} in a key matches any text, a null value means that the
 * fact is absent, and {@code <any>} means anything.
 *
 * @param row the id of its row in docs/compatibility.md
 * @param gatehouse the facts that Gatehouse gives instead
 * @param traefik narrows an entry of {@code gatehouse}, by the same key, to where Traefik gives this value
 */
public record Difference(String row, Map<String, @Nullable String> gatehouse, Map<String, @Nullable String> traefik) {
    public Difference {
        if (row == null || gatehouse.isEmpty()) {
            throw new IllegalArgumentException("a difference names its row, and what Gatehouse gives");
        }
        if (!gatehouse.keySet().containsAll(traefik.keySet())) {
            throw new IllegalArgumentException("each key under traefik must be under gatehouse too");
        }
    }
}
