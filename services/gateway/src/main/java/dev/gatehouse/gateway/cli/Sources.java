package dev.gatehouse.gateway.cli;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.config.TopLevelKeys;
import dev.gatehouse.gateway.cli.inspect.Inspection;
import dev.gatehouse.gateway.cli.inspect.Inspector;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options by which {@code check} and {@code explain} find a static configuration. */
final class Sources {
    @Option(
            names = {"--configFile", "--configfile"},
            paramLabel = "FILE",
            description = "The static configuration. Traefik's flags may stand in for it, as --name=value.")
    private @Nullable String configFile;

    Inspection inspect(List<String> dynamic, Map<String, String> environment, CommandLine command) {
        List<String> flags = new ArrayList<>(command.getUnmatchedArguments());
        flags.forEach(flag -> requireTraefiks(flag, command));
        if (configFile != null) {
            flags.add("--configFile=" + configFile);
        }
        // An unset shell variable, most likely. It would stand for the working folder, or for the default file.
        if (dynamic.contains("") || (configFile != null && configFile.isBlank())) {
            throw new ParameterException(command, "a file name is empty");
        }
        try {
            return Inspector.inspect(flags, dynamic.stream().map(Path::of).toList(), environment)
                    .orElseThrow(() -> new ParameterException(
                            command, "no configuration was found; name one with --configFile, or name dynamic files"));
        } catch (InvalidPathException e) {
            throw new ParameterException(command, "not a file name: " + e.getMessage(), e);
        }
    }

    private static void requireTraefiks(String flag, CommandLine command) {
        // The value stays out of the message: it may be a secret.
        String name = flag.split("[=\\s]", 2)[0];
        if (!name.startsWith("--") || !TopLevelKeys.isStatic(name.substring(2).split("\\.", 2)[0])) {
            throw new ParameterException(
                    command,
                    "unknown option " + name
                            + Suggestions.didYouMean(
                                    name, command.getCommandSpec().optionsMap().keySet()));
        }
    }
}
