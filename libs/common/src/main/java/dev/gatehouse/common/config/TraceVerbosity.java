package dev.gatehouse.common.config;

/** How many spans a traced request produces. */
public enum TraceVerbosity {
    MINIMAL,
    DETAILED
}
