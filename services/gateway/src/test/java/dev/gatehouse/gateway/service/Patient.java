package dev.gatehouse.gateway.service;

import dev.gatehouse.gateway.testkit.TestBackend;
import java.util.concurrent.atomic.AtomicInteger;

/** A backend that answers with its name, and whose statuses the test sets. Probes go to {@code /health}. */
public final class Patient implements AutoCloseable {
    public static final String CHECK = "healthCheck: {path: /health, interval: 20ms, timeout: 20s}";

    private final AtomicInteger health = new AtomicInteger(200);
    private final AtomicInteger status = new AtomicInteger(200);
    private final TestBackend backend;

    public Patient(String name) {
        backend = TestBackend.scripted((request, connection) ->
                connection.respond((request.target().startsWith("/health") ? health : status).get(), name));
    }

    public TestBackend backend() {
        return backend;
    }

    public void answerProbesWith(int code) {
        health.set(code);
    }

    public void answerRequestsWith(int code) {
        status.set(code);
    }

    public long probes() {
        return backend.requests().stream()
                .filter(each -> each.target().startsWith("/health"))
                .count();
    }

    @Override
    public void close() {
        backend.close();
    }
}
