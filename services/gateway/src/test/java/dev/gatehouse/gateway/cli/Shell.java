package dev.gatehouse.gateway.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the command line in this JVM. In files, arguments and output, {@code ~} stands for the folder. */
record Shell(Path folder) {
    record Result(int exitCode, String out, String err) {}

    void write(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), content.replace("~", folder.toString()));
    }

    Result run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(
                Stream.of(arguments)
                        .map(word -> word.replace("~", folder.toString()))
                        .toList(),
                new Terminal(Map.of("XDG_CONFIG_HOME", folder.toString()), new PrintWriter(out), new PrintWriter(err)));
        return new Result(exitCode, shorten(out), shorten(err));
    }

    private String shorten(StringWriter text) {
        return text.toString().replace(folder.toString(), "~");
    }
}
