package dev.gatehouse.service.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.binding.GoDuration;
import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a process was told. A flag wins over a variable, values are stripped, and a blank one counts as absent, except
 * for a secret. Every method throws {@link SettingException} for a bad value, and no message repeats a value.
 */
public final class Settings {
    private static final int LONGEST_SECRET_FILE = 64 * 1024;

    private final Map<Setting, String> flags;
    private final Map<String, String> environment;

    /** @param origin the flag or variable that a message should name */
    private record Given(String origin, String text) {}

    private Settings(Map<Setting, String> flags, Map<String, String> environment) {
        this.flags = flags;
        this.environment = environment;
    }

    public static Settings read(List<Setting> known, List<String> arguments, Map<String, String> environment) {
        Map<Setting, String> flags = new HashMap<>();
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String[] parts = rest.remove().split("=", 2);
            Setting setting = find(known, parts[0]);
            String value;
            if (parts.length == 2) {
                value = parts[1];
            } else if (setting.kind() == Setting.Kind.SWITCH) {
                value = "true";
            } else if (rest.isEmpty() || rest.element().startsWith("--")) {
                throw new SettingException(setting.flag() + " needs a value");
            } else {
                value = rest.remove();
            }
            if (flags.put(setting, value) != null) {
                throw new SettingException(setting.flag() + " is given twice");
            }
        }
        return new Settings(flags, environment);
    }

    private static Setting find(List<Setting> known, String flag) {
        if (!flag.startsWith("-")) {
            throw new SettingException("an argument is not a flag; try --help");
        }
        List<String> names = known.stream().map(Setting::flag).toList();
        return known.stream()
                .filter(setting -> setting.flag().equalsIgnoreCase(flag))
                .findFirst()
                .orElseThrow(() -> new SettingException("unknown flag " + flag + Suggestions.didYouMean(flag, names)));
    }

    /** The parser refuses a value with an {@link IllegalArgumentException} or {@link ConfigException}. */
    public <T> Optional<T> optional(Setting setting, Function<String, T> parser) {
        return given(setting).map(given -> {
            try {
                return parser.apply(given.text());
            } catch (IllegalArgumentException | ConfigException e) {
                throw new SettingException(given.origin() + ": " + e.getMessage());
            }
        });
    }

    /** As {@link #optional}, for a setting that has a default or must be given. */
    public <T> T get(Setting setting, Function<String, T> parser) {
        return optional(setting, parser)
                .orElseThrow(
                        () -> new SettingException(setting.variable() + " (or " + setting.flag() + ") is required"));
    }

    public String text(Setting setting) {
        return get(setting, text -> text);
    }

    public boolean isOn(Setting setting) {
        return get(setting, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off" -> false;
            default -> throw new IllegalArgumentException("expected true or false");
        });
    }

    public int integer(Setting setting, int least, int most) {
        return get(setting, text -> {
            if (!text.matches("-?[0-9]{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
                throw new IllegalArgumentException("expected a whole number from " + least + " to " + most);
            }
            return Integer.parseInt(text);
        });
    }

    /** A Go duration or a number of seconds. The bounds are written the same way. */
    public Duration duration(Setting setting, String least, String most) {
        Duration shortest = GoDuration.parse(least).orElseThrow();
        Duration longest = GoDuration.parse(most).orElseThrow();
        return get(
                setting,
                text -> GoDuration.parse(text)
                        .or(() -> GoDuration.parse(text.matches("[0-9.]+") ? text + "s" : ""))
                        .filter(value -> value.compareTo(shortest) >= 0 && value.compareTo(longest) <= 0)
                        .orElseThrow(() ->
                                new IllegalArgumentException("expected a duration from " + least + " to " + most)));
    }

    private Optional<Given> given(Setting setting) {
        if (setting.kind() == Setting.Kind.SECRET) {
            return secret(setting);
        }
        return flagOrVariable(setting, setting.variable())
                .or(() -> Optional.ofNullable(setting.fallback()).map(text -> new Given(setting.variable(), text)));
    }

    private Optional<Given> flagOrVariable(Setting setting, String variable) {
        return unlessBlank(setting.flag(), flags.getOrDefault(setting, ""))
                .or(() -> unlessBlank(variable, environment.getOrDefault(variable, "")));
    }

    private static Optional<Given> unlessBlank(String origin, String text) {
        return text.isBlank() ? Optional.empty() : Optional.of(new Given(origin, text.strip()));
    }

    // A blank secret goes to the parser: a failed substitution in a compose file must not turn a guard off.
    private Optional<Given> secret(Setting setting) {
        String direct = environment.get(setting.variable());
        String path = flags.getOrDefault(setting, environment.get(setting.fileVariable()));
        if (path == null) {
            return Optional.ofNullable(direct).map(text -> new Given(setting.variable(), text.strip()));
        }
        if (direct != null && !flags.containsKey(setting)) {
            throw new SettingException(setting.variable() + " and " + setting.fileVariable() + " are both set");
        }
        String origin = flags.containsKey(setting) ? setting.flag() : setting.fileVariable();
        try (InputStream in = new FileInputStream(path.strip())) {
            byte[] content = in.readNBytes(LONGEST_SECRET_FILE + 1);
            if (content.length > LONGEST_SECRET_FILE) {
                throw new SettingException(origin + ": the file is larger than 64 KiB");
            }
            return Optional.of(new Given(origin, new String(content, UTF_8).strip()));
        } catch (IOException e) {
            // Not the path, which may be the secret itself, put in the wrong place.
            throw new SettingException(origin + ": the file does not exist or cannot be read");
        }
    }
}
