package dev.gatehouse.merge.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.gatehouse.merge.document.Conflict;
import dev.gatehouse.merge.source.Merged;
import dev.gatehouse.merge.source.Snapshot;
import dev.gatehouse.merge.source.SourceState;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The JSON of this service's own answers, written field by field so that a native image needs no reflection. */
final class Bodies {
    static final String TYPE = "application/json";
    static final String TOKEN_NEEDED = "a valid token is needed, in X-Auth-Token or Authorization: Bearer";

    private interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Bodies() {}

    static String error(String cause) {
        return object(json -> json.writeStringField("error", cause));
    }

    static String status(Snapshot snapshot) {
        Merged merged = snapshot.merged();
        return object(json -> {
            json.writeBooleanField("serving", merged != null);
            json.writeStringField("error", snapshot.problem());
            json.writeStringField("etag", merged == null ? null : merged.etag());
            json.writeArrayFieldStart("sources");
            for (SourceState source : snapshot.sources()) {
                write(source, json);
            }
            json.writeEndArray();
            json.writeNumberField("conflictCount", merged == null ? 0 : merged.conflictCount());
            json.writeArrayFieldStart("conflicts");
            for (Conflict conflict : merged == null ? List.<Conflict>of() : merged.conflicts()) {
                write(conflict, json);
            }
            json.writeEndArray();
        });
    }

    private static void write(SourceState source, JsonGenerator json) throws IOException {
        SourceState.Good good = source.lastGood();
        json.writeStartObject();
        json.writeStringField("name", source.name());
        json.writeStringField("origin", source.origin());
        json.writeStringField("health", source.health().id());
        json.writeStringField(
                "lastSuccess",
                good == null
                        ? null
                        : good.seen().truncatedTo(ChronoUnit.SECONDS).toString());
        json.writeStringField("error", source.error());
        json.writeEndObject();
    }

    private static void write(Conflict conflict, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("path", conflict.path());
        json.writeStringField("kind", conflict.kind().id());
        json.writeArrayFieldStart("sources");
        for (String source : conflict.sources()) {
            json.writeString(source);
        }
        json.writeEndArray();
        json.writeStringField("effect", conflict.effect());
        json.writeEndObject();
    }

    private static String object(Fields fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }
}
