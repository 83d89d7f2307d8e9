package dev.gatehouse.gateway.cli;

import picocli.CommandLine;

/** A command whose fields picocli fills. */
interface Subcommand {
    /** Returns the exit code, or throws a {@link CommandLine.ParameterException} for a wrong command line. */
    int run(Terminal terminal, CommandLine command);
}
