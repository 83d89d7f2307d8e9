package dev.gatehouse.gateway.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.List;

/** The start of the process. It gets the words that follow {@code gatehouse gateway}. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Serve.withFlags(List.of(arguments), Terminal.ofProcess()));
    }
}
