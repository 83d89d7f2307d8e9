package dev.gatehouse.e2e.parity.cases;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One case file.
 *
 * @param staticChanges laid over the shared static configuration; a topic that has them gets processes of its own
 * @param files text by path, relative to the proxy's folder; the file provider watches {@code dynamic/}
 */
public record Topic(String name, @Nullable ObjectNode staticChanges, Map<String, String> files, List<Case> cases) {}
