package dev.gatehouse.e2e.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A command line, with the variables it adds to the environment and the folder it runs in. */
public record Command(List<String> words, Map<String, String> environment, Path folder) {

    /** How a command ended. */
    public record Result(int exitCode, String out, String err) {}

    public static Command of(String... words) {
        return new Command(List.of(words), Map.of(), Project.root());
    }

    /** The launcher in {@code dist/}. */
    public static Command gatehouse(String... arguments) {
        if (!Files.isExecutable(Project.launcher())) {
            throw new IllegalStateException(Project.launcher() + " is missing: run make build");
        }
        return of(Project.launcher().toString()).with(arguments);
    }

    public Command with(String... arguments) {
        return new Command(Stream.concat(words.stream(), Stream.of(arguments)).toList(), environment, folder);
    }

    public Command withVariable(String name, String value) {
        Map<String, String> variables = new HashMap<>(environment);
        variables.put(name, value);
        return new Command(words, Map.copyOf(variables), folder);
    }

    public Command in(Path otherFolder) {
        return new Command(words, environment, otherFolder);
    }

    /** Confined to one core from its first instruction, so that a runtime sizes its thread pools for one core. */
    public Command pinnedTo(int core) {
        Stream<String> taskset = Stream.of("taskset", "-c", Integer.toString(core));
        return new Command(Stream.concat(taskset, words.stream()).toList(), environment, folder);
    }

    /** Starts the command in the background, with both of its outputs going to {@code log}. */
    public RunningProcess start(Path log) {
        return RunningProcess.start(builder().redirectErrorStream(true).redirectOutput(log.toFile()), log);
    }

    /** Runs the command to its end. One that outlasts {@code limit} is killed, and that is an error. */
    public Result run(Duration limit) {
        try {
            Path out = Files.createTempFile("gatehouse-e2e", ".out");
            Path err = Files.createTempFile("gatehouse-e2e", ".err");
            try (RunningProcess process =
                    RunningProcess.start(builder().redirectOutput(out.toFile()).redirectError(err.toFile()), err)) {
                return new Result(process.awaitExit(limit), text(out), text(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Unlike {@link Files#readString}, tolerates a character that is only half written. */
    static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    private ProcessBuilder builder() {
        // A child inherits ignored signals, so under nohup it would be deaf to the SIGHUP that a test sends it.
        Stream<String> prefix = ignoresHangUp() ? Stream.of("env", "--default-signal=HUP") : Stream.empty();
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(prefix, words.stream()).toList()).directory(folder.toFile());
        builder.environment().putAll(environment);
        return builder;
    }

    private static boolean ignoresHangUp() {
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
            return status.anyMatch(line -> line.matches("SigIgn:.*[13579bdf]"));
        } catch (IOException notLinux) {
            return false;
        }
    }
}
