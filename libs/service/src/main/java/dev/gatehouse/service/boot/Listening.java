package dev.gatehouse.service.boot;

/** The CDI event that both ports are open. Quarkus's StartupEvent comes earlier, when the start can still fail. */
public record Listening() {}
