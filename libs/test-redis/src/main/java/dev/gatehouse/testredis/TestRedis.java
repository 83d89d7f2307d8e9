package dev.gatehouse.testredis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Redis process on a free loopback port. It saves nothing unless told to SAVE, so it comes back empty. */
public final class TestRedis implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    /** A Cluster node also listens this far above its port. */
    private static final int BUS_OFFSET = 10_000;

    private final int port;
    private final Path folder;
    private final boolean sentinel;
    private final String password;
    private final Thread reaper = new Thread(this::kill);
    private volatile @Nullable Process process;

    private TestRedis(boolean sentinel, List<String> directives) {
        this.port = freePort();
        this.sentinel = sentinel;
        this.password = directives.stream()
                .filter(line -> line.startsWith("requirepass "))
                .map(line -> line.substring("requirepass ".length()))
                .findFirst()
                .orElse("");
        List<String> lines = new ArrayList<>(List.of("bind 127.0.0.1", "port " + port));
        lines.addAll(sentinel ? List.of() : List.of("save \"\"", "repl-diskless-sync-delay 0"));
        lines.addAll(directives);
        try {
            this.folder = Files.createTempDirectory("redis");
            Files.write(folder.resolve("redis.conf"), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes lines of redis.conf, such as {@code requirepass secret}. */
    public static TestRedis start(String... directives) {
        return new TestRedis(false, List.of(directives)).launch();
    }

    public static TestRedis startSentinel(String... directives) {
        return new TestRedis(true, List.of(directives)).launch();
    }

    public int port() {
        return port;
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /** Without a password. */
    public String url() {
        return "redis://" + address();
    }

    /** Runs a command. A list comes as one line per item, nil as nothing, and an error with a leading dash. */
    public String call(String... command) {
        List<String> words = List.of(command);
        try {
            return Resp.call(port, password.isEmpty() ? List.of(words) : List.of(List.of("AUTH", password), words));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code kill -9} does. */
    public void kill() {
        Process running = process;
        if (running != null) {
            running.destroyForcibly().onExit().join();
        }
    }

    /** Kills the process if it runs, and starts a new one on the same port. */
    public void restart() {
        kill();
        Path log = folder.resolve("redis.log");
        try {
            List<String> command = new ArrayList<>(List.of(RedisBinary.path().toString(), "redis.conf"));
            command.addAll(sentinel ? List.of("--sentinel") : List.of());
            Process started = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            process = started;
            waitUntil("Redis answers", () -> !started.isAlive() || answers());
            if (!started.isAlive()) {
                throw new IllegalStateException("Redis did not start: " + Files.readString(log));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops the process without closing its sockets. */
    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A port below the range that outgoing connections take theirs from, so that it is still free after a kill. */
    public static int freePort() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(12_000, 22_000);
            if (isFree(port) && isFree(port + BUS_OFFSET)) {
                return port;
            }
        }
    }

    static void waitUntil(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new IllegalStateException("gave up waiting until " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    private TestRedis launch() {
        Runtime.getRuntime().addShutdownHook(reaper);
        restart();
        return this;
    }

    private boolean answers() {
        try {
            return !call("PING").startsWith("-LOADING");
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    private void signal(String name) {
        try {
            String command =
                    "kill -" + name + " " + Objects.requireNonNull(process).pid();
            new ProcessBuilder("sh", "-c", command).start().onExit().join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
