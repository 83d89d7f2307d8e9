package dev.gatehouse.e2e.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A background process that never outlives this JVM, and whose failures quote its log. */
public final class RunningProcess implements AutoCloseable {
    private static final int QUOTED_LINES = 20;

    private final Process process;
    private final String commandLine;
    private final Path log;
    private final Thread killOnExit = new Thread(this::kill);

    private RunningProcess(Process process, String commandLine, Path log) {
        this.process = process;
        this.commandLine = commandLine;
        this.log = log;
    }

    static RunningProcess start(ProcessBuilder builder, Path log) {
        try {
            RunningProcess running = new RunningProcess(builder.start(), String.join(" ", builder.command()), log);
            Runtime.getRuntime().addShutdownHook(running.killOnExit);
            running.process.getOutputStream().close();
            return running;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The process and all that it started. */
    public List<ProcessHandle> tree() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
    }

    /** All that it has printed so far. */
    public String output() {
        try {
            return Command.text(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a condition, and fails at once if the process ends first. */
    public void await(String what, Duration limit, BooleanSupplier condition) {
        boolean settled = Waiting.until(limit, () -> !process.isAlive() || condition.getAsBoolean());
        if (!process.isAlive()) {
            throw failure("ended with code " + process.exitValue() + " before " + what);
        }
        if (!settled) {
            throw failure("ran for " + limit.toMillis() + " ms without " + what);
        }
    }

    public int awaitExit(Duration limit) {
        if (!endsWithin(limit)) {
            throw failure("did not end within " + limit.toMillis() + " ms");
        }
        return process.exitValue();
    }

    /** Sends SIGTERM. */
    public void terminate() {
        process.destroy();
    }

    /** Kills the process and its children, and waits until its ports are free. */
    @Override
    public void close() {
        kill();
        awaitExit(Duration.ofSeconds(30));
        Runtime.getRuntime().removeShutdownHook(killOnExit);
    }

    private void kill() {
        if (process.isAlive()) {
            tree().forEach(ProcessHandle::destroyForcibly);
        }
    }

    private boolean endsWithin(Duration limit) {
        try {
            return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for " + commandLine, e);
        }
    }

    private IllegalStateException failure(String what) {
        List<String> lines = output().lines().toList();
        List<String> tail = lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size());
        return new IllegalStateException(commandLine + " " + what + "\n" + String.join("\n", tail));
    }
}
