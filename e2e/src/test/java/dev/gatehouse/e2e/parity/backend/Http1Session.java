package dev.gatehouse.e2e.parity.backend;

import dev.gatehouse.e2e.parity.backend.Reception.Request;
import dev.gatehouse.e2e.parity.cases.Reply;
import dev.gatehouse.e2e.wire.Content;
import dev.gatehouse.e2e.wire.Field;
import dev.gatehouse.e2e.wire.Http1Wire;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.net.Socket;
import java.util.List;

/** A backend's side of one HTTP/1 connection. */
final class Http1Session {
    private final Http1Wire wire;
    private final Reception reception;

    Http1Session(Socket socket, Reception reception) throws IOException {
        this.wire = new Http1Wire(socket);
        this.reception = reception;
    }

    void serve() throws IOException {
        boolean open = true;
        while (open) {
            Http1Wire.Head head = wire.readHead();
            String[] line = (head.startLine() + "  ").split(" ", 3);
            open = serve(new Request(line[0], line[1], line[2].strip(), head.fields()));
        }
    }

    /** Returns whether the connection can carry another request. */
    private boolean serve(Request request) throws IOException {
        Scene scene = reception.sceneFor(request);
        Reply reply = scene.reply();
        Content content = Content.NONE;
        if (!reply.early()) {
            if (request.awaitsContinue()) {
                wire.write(Http1Wire.block("HTTP/1.1 100 Continue", List.of()));
            }
            content = wire.readContent(request.headers(), false, size -> {});
        }
        if (content.end().equals(Content.TRUNCATED)) {
            return false;
        }
        reception.record(scene, request, content);
        if (reply.silent()) {
            try {
                drain();
            } finally {
                scene.release();
            }
            return false;
        }
        answer(scene, request);
        if (reply.status() == 101) {
            for (String bytes = wire.readSome(); !bytes.isEmpty(); bytes = wire.readSome()) {
                wire.write(bytes);
            }
            return false;
        }
        if (reply.early()) {
            // Closing with input unread would reset the connection, and could lose the answer.
            drain();
            return false;
        }
        return !reply.close() && !reply.abort() && !Field.has(request.headers(), "Connection", "close");
    }

    private void answer(Scene scene, Request request) throws IOException {
        Reply reply = scene.reply();
        if (!reply.raw().isEmpty()) {
            wire.write(String.join(Http1Wire.CRLF, reply.raw()));
            return;
        }
        for (Reply.Interim interim : reply.interim()) {
            wire.write(Http1Wire.block(statusLine(interim.status()), interim.headers()));
        }
        List<String> headers = reception.headers(reply);
        boolean chunked = reply.streamed() && !Reception.statesLength(reply);
        if (chunked) {
            headers.add("Transfer-Encoding: chunked");
        }
        wire.write(Http1Wire.block(statusLine(reply.status()), headers));
        if (request.method().equals("HEAD")) {
            return;
        }
        long sent = 0;
        for (String piece : reception.pieces(reply)) {
            wire.write(chunked ? Http1Wire.chunk(piece) : piece);
            sent += piece.length();
            scene.pace(sent);
        }
        if (chunked && !reply.abort()) {
            wire.write(Http1Wire.block("0", reply.trailers()));
        }
    }

    private static String statusLine(int status) {
        return status == 103 ? "HTTP/1.1 103 Early Hints" : "HTTP/1.1 " + HttpResponseStatus.valueOf(status);
    }

    private void drain() throws IOException {
        String bytes;
        do {
            bytes = wire.readSome();
        } while (!bytes.isEmpty());
    }
}
