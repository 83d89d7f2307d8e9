package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.FlatKeys;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A command line in Traefik's syntax.
 *
 * @param configFile the value of {@code --configFile}; empty if there is none
 * @param settings every other flag
 */
record Flags(String configFile, List<FlatKeys.Setting> settings) {
    private static final String CONFIG_FILE = "configfile";

    static Flags parse(List<String> arguments, Diagnostics diagnostics) {
        Map<String, FlatKeys.Setting> byName = new LinkedHashMap<>();
        Deque<String> rest = new ArrayDeque<>(arguments);
        Location previous = Location.UNKNOWN;
        while (!rest.isEmpty() && isFlag(rest.getFirst())) {
            FlatKeys.Setting flag = next(rest, diagnostics);
            byName.merge(flag.name().toLowerCase(Locale.ROOT), flag, Flags::repeat);
            previous = flag.location();
        }
        // The argument itself stays out of the message: it may be the value of a secret flag.
        if (!rest.isEmpty() && byName.isEmpty()) {
            diagnostics.error(previous, "the first argument is not a flag; flags look like --name=value");
        } else if (!rest.isEmpty()) {
            diagnostics.warning(
                    previous,
                    "the next argument is not a flag, so it and all after it are ignored; join a value with =");
        }
        FlatKeys.Setting file = byName.remove(CONFIG_FILE);
        return new Flags(file == null ? "" : file.value().strip(), List.copyOf(byName.values()));
    }

    private static boolean isFlag(String argument) {
        return argument.length() > 1 && argument.charAt(0) == '-' && !argument.equals("--");
    }

    private static FlatKeys.Setting next(Deque<String> rest, Diagnostics diagnostics) {
        String argument = rest.removeFirst();
        String flag = argument.substring(argument.startsWith("--") ? 2 : 1);
        int equals = flag.indexOf('=');
        String written = equals < 0 ? flag : flag.substring(0, equals);
        // "--name value" as one argument is a common slip in Compose files, and the value must not be echoed.
        String name = written.split("\\s", 2)[0];
        Location location = new Location("--" + name, 0);
        if (!name.equals(written)) {
            diagnostics.error(location, "a flag's name cannot hold a space; join its value with =");
            return new FlatKeys.Setting(name, "", location);
        }
        if (equals >= 0) {
            return new FlatKeys.Setting(name, flag.substring(equals + 1), location);
        }
        boolean valueFollows = !rest.isEmpty() && !rest.getFirst().startsWith("--");
        Binder.Form form = formOf(name);
        if (form == Binder.Form.BOOLEAN || form == Binder.Form.SWITCH) {
            return new FlatKeys.Setting(name, "true", location);
        }
        if (form == Binder.Form.UNTYPED && (rest.isEmpty() || isFlag(rest.getFirst()))) {
            return new FlatKeys.Setting(name, "true", location);
        }
        if (!valueFollows) {
            diagnostics.error(location, "this flag needs a value");
        }
        return new FlatKeys.Setting(name, valueFollows ? rest.removeFirst() : "", location);
    }

    /** A repeated list flag adds to the list. Of any other, the last one counts. */
    private static FlatKeys.Setting repeat(FlatKeys.Setting earlier, FlatKeys.Setting later) {
        boolean list = formOf(later.name()) == Binder.Form.LIST;
        return new FlatKeys.Setting(
                earlier.name(), list ? earlier.value() + "," + later.value() : later.value(), later.location());
    }

    private static Binder.Form formOf(String name) {
        if (name.equalsIgnoreCase(CONFIG_FILE)) {
            return Binder.Form.VALUE;
        }
        return name.equalsIgnoreCase("log")
                ? Binder.Form.SWITCH
                : Binder.formAt(StaticConfig.class, FlatKeys.split(name));
    }
}
