package dev.gatehouse.e2e.parity.client;

import dev.gatehouse.e2e.parity.backend.Director;
import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.cases.Step;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.wire.Content;
import dev.gatehouse.e2e.wire.Field;
import dev.gatehouse.e2e.wire.Http1Wire;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sends a step's bytes as they are, and reads one response for each status that the step states. */
final class Http1Client implements Client {
    private static final Pattern STATUS_LINE = Pattern.compile("(HTTP/1\\.[01]) (\\d{3}) (.*)");

    private final Socket stream;
    private final Socket tcp;
    private final Facts handshake;
    private final Http1Wire wire;
    /** A proxy may answer, or stop reading, before the request is all written. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor();

    private String withheldBody = "";
    private State state = State.KEPT_ALIVE;

    private enum State {
        KEPT_ALIVE,
        CLOSING,
        UPGRADED,
        BROKEN
    }

    Http1Client(Socket stream, Socket tcp, Facts handshake) throws IOException {
        this.stream = stream;
        this.tcp = tcp;
        this.handshake = handshake;
        this.wire = new Http1Wire(stream);
    }

    @Override
    public void exchange(Step step, Scene scene, Facts facts) {
        boolean awaitsContinue = Field.has(Field.parseAll(step.headers()), "Expect", "100-continue");
        withheldBody = awaitsContinue ? body(step) : "";
        write(awaitsContinue ? head(step) : head(step) + body(step));
        if (step.hangUp()) {
            scene.awaitArrival();
            hangUp(facts);
            return;
        }
        for (int i = 0; i < step.status().size(); i++) {
            Facts response = i == 0 ? facts : facts.under(Facts.numbered("response", i));
            try {
                readResponse(step, scene, response);
                facts.putAll(handshake);
            } catch (IOException e) {
                response.put("status", Dialer.statusAfter(e));
                state = State.BROKEN;
            }
        }
        if (state == State.UPGRADED) {
            facts.put("tunnel", talk(step));
        }
    }

    /** A second request also exposes bytes that trail a response, such as a body after HEAD. */
    @Override
    public void describeAftermath(Facts facts) {
        try {
            if (state == State.KEPT_ALIVE) {
                write(Http1Wire.block("GET " + Director.OWN_PATH + " HTTP/1.1", List.of("Host: unrouted.test")));
                Http1Wire.Head head = wire.readHead();
                // A step that is tried again goes on with this connection.
                wire.readContent(head.fields(), false, size -> {});
                String line = head.startLine();
                facts.put("connection", STATUS_LINE.matcher(line).matches() ? "reusable" : "stray bytes: " + line);
            } else if (state != State.BROKEN) {
                // A tunnel, like a proxy that still waits for a withheld body, ends when the client does.
                if (state == State.UPGRADED || !withheldBody.isEmpty()) {
                    inOrder(stream::shutdownOutput);
                }
                String more = wire.readSome();
                facts.put("connection", more.isEmpty() ? "closed" : "stray bytes: " + more);
            }
        } catch (SocketTimeoutException e) {
            facts.put("connection", Content.TIMEOUT);
        } catch (ProtocolException e) {
            facts.put("connection", "stray bytes");
        } catch (IOException e) {
            facts.put("connection", "closed");
        }
    }

    @Override
    public void close() throws IOException {
        tcp.close();
        writer.shutdownNow();
    }

    private void hangUp(Facts facts) {
        inOrder(tcp::close);
        state = State.BROKEN;
        facts.put("status", NO_STATUS);
    }

    private static String head(Step step) {
        if (!step.raw().isEmpty()) {
            return String.join(Http1Wire.CRLF, step.raw());
        }
        Step.RequestLine line = step.line();
        List<String> headers = new ArrayList<>(List.of("Host: " + line.authority()));
        headers.addAll(step.headers());
        if (step.body() != null) {
            headers.add("Content-Length: " + step.body().length());
        } else if (!step.chunks().isEmpty()) {
            headers.add("Transfer-Encoding: chunked");
        }
        return Http1Wire.block(line.method() + " " + line.target() + " HTTP/1.1", headers);
    }

    private static String body(Step step) {
        if (step.chunks().isEmpty()) {
            return step.body() == null ? "" : step.body();
        }
        return step.chunks().stream().map(Http1Wire::chunk).collect(Collectors.joining())
                + Http1Wire.block("0", step.trailers());
    }

    private void readResponse(Step step, Scene scene, Facts facts) throws IOException {
        Interims interims = new Interims(facts);
        while (true) {
            Http1Wire.Head head = wire.readHead();
            Matcher line = STATUS_LINE.matcher(head.startLine());
            if (!line.matches()) {
                throw new ProtocolException("not a status line");
            }
            int status = Integer.parseInt(line.group(2));
            if (status >= 200 || status == 101) {
                facts.put("status", status);
                facts.put("reason", line.group(3));
                facts.put("protocol", line.group(1));
                facts.putFields("header", head.fields());
                facts.putSpelling(head.fields());
                boolean bodiless = List.of(101, 204, 304).contains(status)
                        || step.line().method().equals("HEAD");
                Content content =
                        bodiless ? Content.NONE : wire.readContent(head.fields(), true, scene::clientReceived);
                facts.putContent(content);
                state = content.complete() ? stateAfter(status, line.group(1), head.fields()) : State.BROKEN;
                return;
            }
            interims.add(status, head.fields());
            if (status == 100) {
                write(withheldBody);
                withheldBody = "";
            }
        }
    }

    private static State stateAfter(int status, String protocol, List<Field> headers) {
        if (status == 101) {
            return State.UPGRADED;
        }
        boolean kept = protocol.equals("HTTP/1.0")
                ? Field.has(headers, "Connection", "keep-alive")
                : !Field.has(headers, "Connection", "close");
        return kept ? State.KEPT_ALIVE : State.CLOSING;
    }

    /** Reads the backend's greeting, then sends each message and waits for its echo. */
    private String talk(Step step) {
        StringBuilder heard = new StringBuilder();
        try {
            if (step.reply() != null && step.reply().body() != null) {
                wire.readExactly(step.reply().body().length(), heard, size -> {});
            }
            for (String message : step.tunnel()) {
                write(message);
                wire.readExactly(message.length(), heard, size -> {});
            }
        } catch (IOException e) {
            state = State.BROKEN;
            heard.append("<broken>");
        }
        return heard.toString();
    }

    private void write(String bytes) {
        inOrder(() -> wire.write(bytes));
    }

    private interface Output {
        void run() throws IOException;
    }

    private void inOrder(Output output) {
        writer.execute(() -> {
            try {
                output.run();
            } catch (IOException closedByProxy) {
                // The reading side reports it, along with any response that came first.
            }
        });
    }
}
