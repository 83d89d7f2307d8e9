package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Trees;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A machine made up of a few files and variables, and what loading on it reports. */
final class Loading {
    final Map<String, String> files = new HashMap<>();
    final Map<String, String> environment = new HashMap<>();
    private Diagnostics diagnostics = new Diagnostics();

    Optional<LoadedStatic> load(String... arguments) {
        diagnostics = new Diagnostics();
        return StaticLoader.load(List.of(arguments), environment, this::read, diagnostics);
    }

    StaticConfig config(String... arguments) {
        return load(arguments).orElseThrow(() -> new AssertionError(messages())).config();
    }

    Optional<LoadedStatic> loadYaml(String text) {
        files.put("f.yml", text);
        return load("--configFile=f.yml");
    }

    List<String> messages() {
        return Trees.messages(diagnostics);
    }

    private byte[] read(String path) throws NoSuchFileException {
        if (!files.containsKey(path)) {
            throw new NoSuchFileException(path);
        }
        return files.get(path).getBytes(StandardCharsets.UTF_8);
    }
}
