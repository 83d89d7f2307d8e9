package dev.gatehouse.e2e.parity.backend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.e2e.parity.cases.Reply;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.wire.Content;
import dev.gatehouse.e2e.wire.Field;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** The part of serving a connection that is the same for both protocol versions. */
record Reception(String backend, Facts connection, Director director) {

    /** A request's head. */
    record Request(String method, String target, String protocol, List<Field> headers) {
        boolean awaitsContinue() {
            return Field.has(headers, "Expect", "100-continue");
        }
    }

    Scene sceneFor(Request request) {
        return director.sceneFor(backend, request.target);
    }

    void record(Scene scene, Request request, Content content) {
        Facts facts = new Facts();
        facts.put("method", request.method);
        facts.put("target", Director.withoutSide(request.target));
        facts.put("protocol", request.protocol);
        facts.putAll(connection);
        facts.putFields("header", request.headers);
        if (request.protocol.startsWith("HTTP/1")) {
            facts.putSpelling(request.headers);
        }
        facts.putContent(content);
        scene.arrived(backend, facts);
    }

    /** The reply's body, in the pieces to send. Unless the case gives one, it is the backend's name. */
    List<String> pieces(Reply reply) throws IOException {
        if (!reply.chunks().isEmpty()) {
            return reply.chunks();
        }
        String fallback = reply.bodiless() || reply.echo() ? "" : backend;
        String body = reply.body() == null ? fallback : reply.body();
        return body.isEmpty() ? List.of() : List.of(reply.gzip() ? gzip(body) : body);
    }

    /** The reply's headers, with its length where that is known and the case does not state one. */
    List<String> headers(Reply reply) throws IOException {
        List<String> headers = new ArrayList<>(reply.headers());
        if (!reply.streamed() && !reply.bodiless() && !statesLength(reply)) {
            headers.add("Content-Length: " + String.join("", pieces(reply)).length());
        }
        return headers;
    }

    static boolean statesLength(Reply reply) {
        return Field.find(Field.parseAll(reply.headers()), "Content-Length").isPresent();
    }

    private static String gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return bytes.toString(ISO_8859_1);
    }
}
