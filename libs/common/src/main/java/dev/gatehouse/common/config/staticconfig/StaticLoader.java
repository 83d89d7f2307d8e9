package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.FlatKeys;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Scalar;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Loads the static configuration from one source, as Traefik does: a file, or else flags, or else variables. */
public final class StaticLoader {
    private static final int NAMED_IN_WARNING = 5;

    private final Map<String, String> environment;
    private final ConfigFiles files;
    private final Diagnostics found = new Diagnostics();

    private StaticLoader(Map<String, String> environment, ConfigFiles files) {
        this.environment = environment;
        this.files = files;
    }

    /**
     * Loads, completes and validates the configuration.
     *
     * @param arguments Traefik's flags, {@code --configFile} among them, and nothing else
     * @return empty if an error was reported
     */
    public static Optional<LoadedStatic> load(
            List<String> arguments, Map<String, String> environment, ConfigFiles files, Diagnostics diagnostics) {
        StaticLoader loader = new StaticLoader(environment, files);
        Optional<LoadedStatic> loaded = Optional.empty();
        try {
            loaded = loader.fromBestSource(arguments);
        } catch (ConfigException e) {
            loader.found.error(e.locationOr(Location.UNKNOWN), String.valueOf(e.getMessage()));
        }
        loader.found.all().forEach(diagnostics::add);
        return loader.found.hasErrors() ? Optional.empty() : loaded;
    }

    /** The records that loading builds by reflection. */
    public static Set<Class<?>> boundRecords() {
        return Binder.reachableRecords(StaticConfig.class);
    }

    private Optional<LoadedStatic> fromBestSource(List<String> arguments) {
        Flags flags = Flags.parse(arguments, found);
        if (found.hasErrors()) {
            return Optional.empty();
        }
        List<FlatKeys.Setting> variables = Variables.settings(environment);
        if (environment.containsKey(Variables.CONFIG_FILE)) {
            found.warning(new Location(Variables.CONFIG_FILE, 0), "this variable has no effect; use --configFile");
        }
        StaticFile file = findFile(flags);
        if (file != null) {
            warnOfIgnored(flags.settings(), file.path());
            warnOfIgnored(variables, file.path());
            return build(file.sections(found), file.path());
        }
        if (!flags.settings().isEmpty()) {
            warnOfIgnored(variables, "flags");
            return build(FlatKeys.toTree(flags.settings(), found), null);
        }
        return build(FlatKeys.toTree(variables, found), null);
    }

    private @Nullable StaticFile findFile(Flags flags) {
        if (flags.configFile().isEmpty()) {
            return StaticFile.search(environment, files).orElse(null);
        }
        Optional<StaticFile> named = StaticFile.read(flags.configFile(), environment, files);
        if (named.isPresent()) {
            return named.get();
        }
        StaticFile fallback = StaticFile.search(environment, files).orElse(null);
        Location missing = new Location(flags.configFile(), 0);
        if (fallback == null && flags.settings().isEmpty()) {
            // Traefik would start with no configuration at all.
            throw new ConfigException(missing, "no such file");
        }
        found.warning(
                missing, "no such file; reading " + (fallback == null ? "the flags" : fallback.path()) + " instead");
        return fallback;
    }

    private void warnOfIgnored(List<FlatKeys.Setting> ignored, String winner) {
        if (ignored.isEmpty()) {
            return;
        }
        String names = ignored.stream()
                .limit(NAMED_IN_WARNING)
                .map(setting -> setting.location().source())
                .collect(Collectors.joining(", "));
        int more = ignored.size() - NAMED_IN_WARNING;
        found.warning(
                Location.UNKNOWN,
                "the static configuration comes from " + winner + " alone; ignoring " + names
                        + (more > 0 ? " and " + more + " more" : ""));
    }

    private Optional<LoadedStatic> build(Mapping tree, @Nullable String file) {
        RemovedOptions.report(tree, found);
        Optional<LoadedStatic> loaded = Binder.bind(withoutLogSwitch(tree), StaticConfig.class, "", found)
                .map(config -> new LoadedStatic(ImpliedEntryPoints.addTo(config), tree, file));
        loaded.ifPresent(it -> StaticChecks.run(it, found));
        return loaded;
    }

    // Traefik takes `--log` and `log: false`, but logs with the same defaults either way.
    private static Mapping withoutLogSwitch(Mapping tree) {
        List<Mapping.Entry> entries = tree.entries().stream()
                .filter(entry -> !(entry.key().equalsIgnoreCase("log")
                        && entry.value() instanceof Scalar value
                        && value.text().matches("(?i)true|false|")))
                .toList();
        return new Mapping(entries, tree.location());
    }
}
