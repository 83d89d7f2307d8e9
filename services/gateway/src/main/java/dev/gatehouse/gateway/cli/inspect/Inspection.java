package dev.gatehouse.gateway.cli.inspect;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.config.staticconfig.StaticConfig;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.gateway.compile.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A configuration that was loaded and compiled, but does not serve.
 *
 * @param compiled null if a file is unusable as a whole
 */
public record Inspection(
        List<Diagnostic> findings, @Nullable Compiled compiled) {
    /**
     * What the gateway would serve.
     *
     * @param assumed whether {@code config} was made up to fit the dynamic files, for lack of a static one
     * @param files the file provider's configuration
     */
    public record Compiled(StaticConfig config, boolean assumed, DynamicConfig files, Snapshot snapshot) {}

    public long errors() {
        return findings.stream().filter(Diagnostic::isError).count();
    }

    public long warnings() {
        return findings.size() - errors();
    }

    /** Such as {@code 2 errors, 1 warning}. */
    public String tally() {
        return count(errors(), "error") + ", " + count(warnings(), "warning");
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
