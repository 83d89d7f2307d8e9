package dev.gatehouse.common.diagnostic;

/** One finding. Its text form is {@code file:line: cause}, with {@code warning:} before the cause of a warning. */
public record Diagnostic(Severity severity, Location location, String message) {
    /** How much a finding matters. */
    public enum Severity {
        /** The input is wrong, and the object it concerns does not serve. */
        ERROR,
        /** The input is usable, but may not do what its author meant. */
        WARNING
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        String where = location.source().isEmpty() ? "" : location + ": ";
        return where + (isError() ? "" : "warning: ") + message;
    }
}
