package dev.gatehouse.e2e.parity.backend;

import dev.gatehouse.e2e.parity.backend.Reception.Request;
import dev.gatehouse.e2e.parity.cases.Reply;
import dev.gatehouse.e2e.wire.Content;
import dev.gatehouse.e2e.wire.Field;
import dev.gatehouse.e2e.wire.Http2Wire;
import io.netty.handler.codec.http2.Http2Error;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A backend's side of one HTTP/2 connection. */
final class Http2Session {
    private final Http2Wire wire;
    private final Reception reception;
    private final Map<Integer, Call> calls = new HashMap<>();

    private record Call(int stream, Request request, Scene scene, StringBuilder body) {}

    Http2Session(Socket socket, Reception reception) throws IOException {
        this.wire = new Http2Wire(socket, true);
        this.reception = reception;
    }

    void serve() throws IOException {
        try {
            while (true) {
                receive(wire.next());
            }
        } finally {
            calls.values().forEach(call -> call.scene.release());
        }
    }

    private void receive(Http2Wire.Frame frame) throws IOException {
        Call call = calls.get(frame.stream());
        if (frame instanceof Http2Wire.Headers headers) {
            if (call == null) {
                open(headers);
            } else {
                answer(call, headers.fields());
            }
        } else if (call != null && frame instanceof Http2Wire.Data data) {
            call.body.append(data.bytes());
            if (call.scene.reply().echo() && !data.bytes().isEmpty()) {
                wire.data(call.stream, data.bytes(), false);
            }
            if (data.last()) {
                answer(call, List.of());
            }
        } else if (call != null) {
            calls.remove(call.stream).scene.release();
        }
    }

    private void open(Http2Wire.Headers head) throws IOException {
        List<Field> headers = new ArrayList<>(head.fields());
        headers.removeIf(field -> field.name().equals(":method") || field.name().equals(":path"));
        Request request = new Request(
                Field.find(head.fields(), ":method").orElse(""),
                Field.find(head.fields(), ":path").orElse(""),
                "HTTP/2",
                headers);
        Call call = new Call(head.stream(), request, reception.sceneFor(request), new StringBuilder());
        calls.put(call.stream, call);
        if (request.awaitsContinue()) {
            sendHead(call, 100, List.of(), false);
        }
        Reply reply = call.scene.reply();
        if (reply.echo()) {
            sendHead(call, reply.status(), reply.headers(), false);
        }
        if (head.last()) {
            answer(call, List.of());
        }
    }

    private void answer(Call call, List<Field> trailers) throws IOException {
        Reply reply = call.scene.reply();
        reception.record(call.scene, call.request, new Content(call.body.toString(), trailers, Content.COMPLETE));
        if (reply.silent()) {
            return;
        }
        calls.remove(call.stream);
        if (!reply.raw().isEmpty()) {
            wire.headers(call.stream, Field.parseAll(reply.raw()), true);
            return;
        }
        List<String> pieces = call.request.method().equals("HEAD") ? List.of() : reception.pieces(reply);
        if (!reply.echo()) {
            for (Reply.Interim interim : reply.interim()) {
                sendHead(call, interim.status(), interim.headers(), false);
            }
            boolean headOnly = pieces.isEmpty() && !reply.streamed();
            sendHead(call, reply.status(), reception.headers(reply), headOnly);
            if (headOnly) {
                return;
            }
        }
        sendContent(call, pieces);
    }

    private void sendContent(Call call, List<String> pieces) throws IOException {
        Reply reply = call.scene.reply();
        long sent = 0;
        for (String piece : pieces) {
            wire.data(call.stream, piece, false);
            sent += piece.length();
            call.scene.pace(sent);
        }
        if (reply.abort()) {
            wire.reset(call.stream, Http2Error.INTERNAL_ERROR);
        } else if (reply.trailers().isEmpty()) {
            wire.data(call.stream, "", true);
        } else {
            wire.headers(call.stream, Http2Wire.fields(reply.trailers()), true);
        }
    }

    private void sendHead(Call call, int status, List<String> headers, boolean last) throws IOException {
        List<Field> fields = new ArrayList<>(List.of(new Field(":status", Integer.toString(status))));
        fields.addAll(Http2Wire.fields(headers));
        wire.headers(call.stream, fields, last);
    }
}
