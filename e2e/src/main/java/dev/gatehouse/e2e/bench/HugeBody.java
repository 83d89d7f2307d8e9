package dev.gatehouse.e2e.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.e2e.bench.load.Usage;
import dev.gatehouse.e2e.bench.report.Results;
import dev.gatehouse.e2e.bench.report.Results.Transfer;
import dev.gatehouse.e2e.bench.setup.Proxy;
import dev.gatehouse.e2e.bench.setup.Rig;
import dev.gatehouse.e2e.bench.setup.Subject;
import dev.gatehouse.e2e.bench.setup.Workload;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Waiting;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Sends a huge body each way, as fast as the proxy takes it, to a reader that is slower, and watches memory. */
record HugeBody(Options options, Rig rig, Results results) {
    private static final int TIMEOUT_MILLIS = 30_000;
    /** A prime, so that a lost or repeated buffer of any usual size shifts the pattern. */
    private static final int BLOCK_BYTES = 262_139;

    private static final long WARM_UP_BYTES = 64L << 20;
    private static final double READ_BYTES_PER_SECOND = 250e6;
    /** The reader begins with a full stop, in which a proxy without back-pressure would swallow a gigabyte. */
    private static final Duration STALL = Duration.ofSeconds(2);

    void measure() {
        for (Subject subject : options.traefikLike()) {
            System.err.println("Huge body / " + subject.title());
            try (ServerSocket backend = new ServerSocket()) {
                backend.bind(Loopback.address(0));
                backend.setSoTimeout(TIMEOUT_MILLIS);
                measure(subject, backend);
            } catch (IOException | IllegalStateException e) {
                results.invalidate("Huge body / " + subject.title(), e);
            }
        }
    }

    private void measure(Subject subject, ServerSocket backend) throws IOException {
        try (Proxy proxy = rig.start(subject, Workload.PLAIN, backend.getLocalPort())) {
            FutureTask<Void> firstAnswer = inBackground(() -> {
                try (Socket upstream = backend.accept()) {
                    readHead(upstream);
                    write(upstream, head("HTTP/1.1 200 OK", 0));
                }
            });
            proxy.awaitServing();
            finish(firstAnswer);
            long bytes = (long) options.streamMegabytes << 20;
            for (boolean upload : new boolean[] {false, true}) {
                // Buffer pools and compiled code are a cost of the first use, not of the body's size.
                pass(proxy, backend, upload, Math.min(bytes, WARM_UP_BYTES), Duration.ZERO);
                double before = Usage.of(proxy.gateway().process()).residentMegabytes();
                double peak = Math.max(before, pass(proxy, backend, upload, bytes, STALL));
                results.transfers().add(new Transfer(subject, upload ? "upload" : "download", bytes, before, peak));
            }
        }
    }

    /** Plays both client and backend for one request, and returns the proxy's highest resident memory. */
    private static double pass(Proxy proxy, ServerSocket backend, boolean upload, long bytes, Duration stall)
            throws IOException {
        try (Socket client = new Socket()) {
            client.connect(proxy.layout().address());
            String request =
                    head((upload ? "PUT" : "GET") + " / HTTP/1.1\r\nHost: " + Workload.host(0), upload ? bytes : 0);
            write(client, request);
            if (upload) {
                FutureTask<Void> sending = inBackground(() -> send(client, bytes));
                try (Socket upstream = backend.accept()) {
                    readHead(upstream);
                    double peak = readSlowly(upstream.getInputStream(), bytes, stall, proxy);
                    write(upstream, head("HTTP/1.1 200 OK", 0));
                    finish(sending);
                    requireSuccess(client);
                    return peak;
                }
            }
            try (Socket upstream = backend.accept()) {
                readHead(upstream);
                write(upstream, head("HTTP/1.1 200 OK", bytes));
                FutureTask<Void> sending = inBackground(() -> send(upstream, bytes));
                requireSuccess(client);
                double peak = readSlowly(client.getInputStream(), bytes, stall, proxy);
                finish(sending);
                return peak;
            }
        }
    }

    private static void send(Socket socket, long bytes) throws IOException {
        byte[] block = block();
        for (long left = bytes; left > 0; left -= BLOCK_BYTES) {
            socket.getOutputStream().write(block, 0, (int) Math.min(left, BLOCK_BYTES));
        }
    }

    private static double readSlowly(InputStream in, long bytes, Duration stall, Proxy proxy) throws IOException {
        byte[] expected = block();
        byte[] buffer = new byte[BLOCK_BYTES];
        double peak = 0;
        Waiting.pause(stall);
        long start = System.nanoTime();
        for (long done = 0; done < bytes; done += BLOCK_BYTES) {
            if (done / BLOCK_BYTES % 100 == 0 || done + BLOCK_BYTES >= bytes) {
                peak = Math.max(peak, Usage.of(proxy.gateway().process()).residentMegabytes());
            }
            int length = (int) Math.min(bytes - done, BLOCK_BYTES);
            if (in.readNBytes(buffer, 0, length) < length || !Arrays.equals(buffer, 0, length, expected, 0, length)) {
                throw new IOException("the body is cut or changed near byte " + done);
            }
            long due = start + (long) (done / READ_BYTES_PER_SECOND * 1e9);
            Waiting.pause(Duration.ofNanos(due - System.nanoTime()));
        }
        return peak;
    }

    private static byte[] block() {
        byte[] block = new byte[BLOCK_BYTES];
        new Random(1).nextBytes(block);
        return block;
    }

    private static String head(String start, long length) {
        return start + "\r\nConnection: close\r\nContent-Length: " + length + "\r\n\r\n";
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    private static void requireSuccess(Socket client) throws IOException {
        String head = readHead(client);
        if (!head.startsWith("HTTP/1.1 200 ")) {
            throw new IOException("the proxy answered " + head);
        }
    }

    private static String readHead(Socket socket) throws IOException {
        socket.setSoTimeout(TIMEOUT_MILLIS);
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException("the proxy closed the connection after: " + head);
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private interface SocketWork {
        void run() throws IOException;
    }

    /** The work ends, at the latest, when its socket is closed. */
    private static FutureTask<Void> inBackground(SocketWork work) {
        FutureTask<Void> task = new FutureTask<>(() -> {
            work.run();
            return null;
        });
        new Thread(task, "huge-body").start();
        return task;
    }

    private static void finish(FutureTask<Void> task) throws IOException {
        try {
            task.get();
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
