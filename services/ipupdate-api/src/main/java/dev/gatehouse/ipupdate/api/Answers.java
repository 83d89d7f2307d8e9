package dev.gatehouse.ipupdate.api;

import dev.gatehouse.ipupdate.audit.Json;
import jakarta.ws.rs.core.Response;

/** Responses in JSON. */
final class Answers {
    private Answers() {}

    static Response.ResponseBuilder json(int status, Json.Fields fields) {
        return Response.status(status)
                .type("application/json; charset=utf-8")
                .header("Cache-Control", "no-store")
                .entity(Json.object(fields));
    }

    static Response.ResponseBuilder error(int status, String message) {
        return json(status, json -> json.writeStringField("error", message));
    }
}
