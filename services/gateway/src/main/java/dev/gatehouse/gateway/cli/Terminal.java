package dev.gatehouse.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.process.OneLine;
import java.io.PrintWriter;
import java.util.Map;

/** What a command has of the process that runs it. */
record Terminal(Map<String, String> environment, PrintWriter out, PrintWriter err) {
    static Terminal ofProcess() {
        return new Terminal(
                System.getenv(), new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8));
    }

    void print(String line) {
        out.println(OneLine.of(line));
    }

    void printError(String line) {
        err.println(OneLine.of(line));
    }
}
