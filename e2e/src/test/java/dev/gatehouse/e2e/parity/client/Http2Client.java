package dev.gatehouse.e2e.parity.client;

import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.cases.Step;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.wire.Content;
import dev.gatehouse.e2e.wire.Field;
import dev.gatehouse.e2e.wire.Http2Wire;
import io.netty.handler.codec.http2.Http2Error;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends each step as one stream, over TLS or in the clear with prior knowledge. */
final class Http2Client implements Client {
    private final Socket tcp;
    private final Facts handshake;
    private final Http2Wire wire;

    Http2Client(Socket secured, Socket tcp, Facts handshake) throws IOException {
        this.tcp = tcp;
        this.handshake = handshake;
        this.wire = new Http2Wire(secured, false);
    }

    @Override
    public void exchange(Step step, Scene scene, Facts facts) {
        Call call = new Call(step, scene, facts);
        try {
            call.send();
            while (call.end == null) {
                call.receive(wire.next());
            }
        } catch (IOException e) {
            call.end = e instanceof SocketTimeoutException ? Content.TIMEOUT : Content.TRUNCATED;
        }
        call.describe();
        if (step.settings()) {
            facts.put(
                    "settings.maxConcurrentStreams",
                    String.valueOf(wire.peerSettings().maxConcurrentStreams()));
            facts.put("settings.limitsHeaderList", wire.peerSettings().maxHeaderListSize() != null);
        }
    }

    @Override
    public void close() throws IOException {
        tcp.close();
    }

    private static List<Field> head(Step step) {
        if (!step.raw().isEmpty()) {
            return Field.parseAll(step.raw());
        }
        Step.RequestLine line = step.line();
        List<String> lines = new ArrayList<>(List.of(":method: " + line.method(), ":authority: " + line.authority()));
        if (!line.method().equals("CONNECT")) {
            lines.addAll(List.of(":scheme: " + line.scheme(), ":path: " + line.target()));
        }
        lines.addAll(step.headers());
        if (step.body() != null) {
            lines.add("content-length: " + step.body().length());
        }
        return Http2Wire.fields(lines);
    }

    private final class Call {
        private final int stream = wire.newStream();
        private final Step step;
        private final Scene scene;
        private final Facts facts;
        private final Interims interims;
        private final Iterator<String> messages;
        private final StringBuilder body = new StringBuilder();
        private List<Field> trailers = List.of();
        private int echoDue;
        private boolean withheld;
        private boolean answered;
        private @Nullable String end;

        Call(Step step, Scene scene, Facts facts) {
            this.step = step;
            this.scene = scene;
            this.facts = facts;
            this.interims = new Interims(facts);
            this.messages = step.tunnel().iterator();
        }

        void send() throws IOException {
            boolean headOnly = step.body() == null
                    && step.chunks().isEmpty()
                    && step.tunnel().isEmpty();
            wire.headers(stream, head(step), headOnly);
            withheld = Field.has(Field.parseAll(step.headers()), "Expect", "100-continue");
            if (messages.hasNext()) {
                sendNextMessage();
            } else if (!headOnly && !withheld) {
                sendBody();
            }
            if (step.hangUp()) {
                scene.awaitArrival();
                wire.reset(stream, Http2Error.CANCEL);
                end = "cancelled";
            }
        }

        void receive(Http2Wire.Frame frame) throws IOException {
            if (frame.stream() != stream) {
                return;
            }
            if (frame instanceof Http2Wire.Headers headers) {
                receiveHeaders(headers);
                end = headers.last() ? Content.COMPLETE : null;
            } else if (frame instanceof Http2Wire.Data data) {
                body.append(data.bytes());
                scene.clientReceived(data.bytes().length());
                end = data.last() ? Content.COMPLETE : null;
                if (echoDue > 0 && body.length() == echoDue && !data.last()) {
                    sendNextMessage();
                }
            } else if (frame instanceof Http2Wire.Reset reset) {
                end = "reset " + reset.code();
            }
        }

        void describe() {
            if (answered) {
                facts.putAll(handshake);
            } else {
                facts.put("status", Content.TIMEOUT.equals(end) ? Content.TIMEOUT : NO_STATUS);
            }
            // A connection that closes unanswered looks the same as a refused handshake.
            if (answered || !Content.TRUNCATED.equals(end)) {
                facts.putContent(new Content(body.toString(), trailers, String.valueOf(end)));
            }
        }

        private void receiveHeaders(Http2Wire.Headers frame) throws IOException {
            if (answered) {
                trailers = frame.fields();
                return;
            }
            int status = Integer.parseInt(Field.find(frame.fields(), ":status").orElse("0"));
            List<Field> headers = frame.fields().stream()
                    .filter(each -> !each.name().equals(":status"))
                    .toList();
            if (status / 100 == 1) {
                interims.add(status, headers);
                if (withheld && status == 100) {
                    withheld = false;
                    sendBody();
                }
                return;
            }
            answered = true;
            facts.put("status", status);
            facts.putFields("header", headers);
            // gRPC clients accept a status among the headers only if that frame also ends the stream.
            if (Field.find(headers, "grpc-status").isPresent()) {
                facts.put("trailersOnly", frame.last());
            }
        }

        private void sendBody() throws IOException {
            List<String> pieces = step.body() == null ? step.chunks() : List.of(step.body());
            for (int i = 0; i < pieces.size(); i++) {
                wire.data(
                        stream,
                        pieces.get(i),
                        i == pieces.size() - 1 && step.trailers().isEmpty());
            }
            if (!step.trailers().isEmpty()) {
                wire.headers(stream, Http2Wire.fields(step.trailers()), true);
            }
        }

        /** Each message waits for the echo of the one before, so a proxy that is not full duplex stalls. */
        private void sendNextMessage() throws IOException {
            String message = messages.hasNext() ? messages.next() : "";
            echoDue = message.isEmpty() ? 0 : echoDue + message.length();
            wire.data(stream, message, message.isEmpty());
        }
    }
}
