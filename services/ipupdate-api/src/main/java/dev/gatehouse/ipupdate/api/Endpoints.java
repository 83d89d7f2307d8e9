package dev.gatehouse.ipupdate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.gatehouse.ipupdate.access.Caller;
import dev.gatehouse.ipupdate.audit.AuditLog;
import dev.gatehouse.ipupdate.audit.Json;
import dev.gatehouse.ipupdate.config.Config;
import dev.gatehouse.ipupdate.list.AllowList;
import dev.gatehouse.ipupdate.list.Entry;
import dev.gatehouse.ipupdate.list.ListException;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The API that {@code openapi.yaml} describes. */
@Path("/")
public final class Endpoints {
    private final Config config;
    private final AllowList list;
    private final AuditLog audit;

    Endpoints(Config config, AllowList list, AuditLog audit) {
        this.config = config;
        this.list = list;
        this.audit = audit;
    }

    @GET
    @Path("/healthz")
    @NonBlocking
    public Response health() {
        return Response.ok("ok", MediaType.TEXT_PLAIN).build();
    }

    @POST
    @Path("/update-ip")
    public Response update(RoutingContext context, byte @Nullable [] body) {
        String text = body == null ? "" : new String(body, StandardCharsets.UTF_8);
        // Existing scripts know 400 as the status for a file that cannot be edited.
        return answer(context, 400, caller -> {
            String type = Objects.requireNonNullElse(context.request().getHeader("Content-Type"), "");
            if (!text.isBlank() && !type.toLowerCase(Locale.ROOT).startsWith(MediaType.APPLICATION_JSON)) {
                throw Refusal.badRequest(Update.MISSING_IP + ": send Content-Type: application/json");
            }
            if (context.queryParams().contains("ttl") || context.queryParams().contains("name")) {
                throw Refusal.badRequest("name and ttl belong in the request body");
            }
            Update update = Update.parse(text, context.request().query() != null, caller, config.widest());
            requireAccess(caller, update.name());
            AllowList.Outcome outcome = list.put(update.name(), update.range().ipCidr(), update.ttl());
            Entry entry = outcome.entries().stream()
                    .filter(each -> Objects.equals(each.name(), update.name()))
                    .findFirst()
                    .orElseThrow();
            audit.put(caller, entry, outcome.changed());
            return json -> {
                json.writeBooleanField("updated", outcome.changed());
                json.writeStringField("ip", update.range().ip());
                json.writeNumberField("cidr", update.range().cidr());
                json.writeStringField("ipCidr", update.range().ipCidr());
                json.writeArrayFieldStart("tcp");
                for (Entry each : visible(outcome.entries(), caller)) {
                    json.writeString(each.range());
                }
                json.writeEndArray();
                writeStorage(json);
                Json.writeIfPresent(json, "name", entry.name());
                Json.writeIfPresent(json, "expiresAt", entry.expires());
            };
        });
    }

    @GET
    @Path("/entries")
    public Response entries(RoutingContext context) {
        return answer(context, 503, caller -> listing(visible(list.entries(), caller)));
    }

    @DELETE
    @Path("/entries/{name}")
    public Response delete(RoutingContext context, @PathParam("name") String inUrl) {
        return answer(context, 503, caller -> {
            String name = inUrl.equals(Entry.UNNAMED) ? null : inUrl;
            requireAccess(caller, name);
            AllowList.Outcome outcome = name == null || Entry.isName(name) ? list.remove(name) : null;
            if (outcome == null || !outcome.changed()) {
                throw new Refusal(404, "No such entry");
            }
            audit.deleted(caller, name);
            return listing(visible(outcome.entries(), caller));
        });
    }

    private Response answer(RoutingContext context, int statusForBadFile, Function<Caller, Json.Fields> action) {
        Caller caller = Login.callerOf(context);
        try {
            return Answers.json(200, action.apply(caller)).build();
        } catch (Refusal e) {
            return refuse(caller, e.status(), e);
        } catch (ListException e) {
            int status =
                    switch (e.reason()) {
                        case FILE -> statusForBadFile;
                        case FULL -> 409;
                        case REDIS -> 503;
                    };
            return refuse(caller, status, e);
        }
    }

    private Response refuse(Caller caller, int status, RuntimeException cause) {
        String message = String.valueOf(cause.getMessage());
        audit.refused(caller, message);
        return Answers.error(status, message).build();
    }

    private static void requireAccess(Caller caller, @Nullable String name) {
        if (!caller.mayUse(name)) {
            throw new Refusal(403, "This token is for the entry " + caller.ownEntry() + " only");
        }
    }

    private static List<Entry> visible(List<Entry> entries, Caller caller) {
        return entries.stream().filter(entry -> caller.mayUse(entry.name())).toList();
    }

    private Json.Fields listing(List<Entry> entries) {
        return json -> {
            json.writeArrayFieldStart("entries");
            for (Entry entry : entries) {
                json.writeStartObject();
                Json.writeFields(json, entry);
                json.writeEndObject();
            }
            json.writeEndArray();
            writeStorage(json);
        };
    }

    private void writeStorage(JsonGenerator json) throws IOException {
        if (config.storage() instanceof Config.InFile file) {
            json.writeStringField("filePath", file.path());
        } else if (config.storage() instanceof Config.InRedis redis) {
            json.writeStringField("list", redis.list());
        }
    }
}
