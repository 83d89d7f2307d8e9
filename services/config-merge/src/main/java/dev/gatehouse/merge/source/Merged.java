package dev.gatehouse.merge.source;

import dev.gatehouse.merge.document.Conflict;
import dev.gatehouse.merge.document.Json;
import dev.gatehouse.merge.document.Merge;
import io.vertx.core.buffer.Buffer;
import java.util.List;

/**
 * A merged document, ready to send.
 *
 * @param etag from the content alone, so that replicas agree on it
 */
public record Merged(Buffer json, String etag, List<Conflict> conflicts, int conflictCount) {
    static Merged of(List<Merge.Layer> layers) {
        Merge.Result result = Merge.of(layers);
        byte[] json = Json.write(result.document());
        return new Merged(
                Buffer.buffer(json),
                '"' + Digest.of(json).substring(0, 32) + '"',
                result.conflicts(),
                result.conflictCount());
    }
}
