package dev.gatehouse.common.template.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.gatehouse.common.template.value.Printer;

/** Reads the environment that the rendering was given. */
final class EnvironmentFunctions {
    /** As in a shell, a digit or one of a few signs is a whole name. Go drops a "${" that is never closed. */
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:\\{([^}]*)\\}|([*#$@!?0-9-]|\\w+)|\\{)");

    private EnvironmentFunctions() {}

    static void register(Registry registry) {
        registry.add("env", 1, call -> call.environment(call.string(0)));
        registry.add("expandenv", 1, EnvironmentFunctions::expand);
    }

    private static String expand(Call call) {
        String text = call.string(0);
        Printer out = call.printer();
        Matcher reference = REFERENCE.matcher(text);
        int copied = 0;
        while (reference.find()) {
            // An unclosed brace makes the search read to the end.
            call.budget().spendBulk(reference.group().equals("${") ? text.length() : 16);
            String name = reference.group(1) != null ? reference.group(1) : reference.group(2);
            out.text(text, copied, reference.start())
                    .text(name == null || name.isEmpty() ? "" : call.environment(name));
            copied = reference.end();
        }
        return out.text(text, copied, text.length()).toString();
    }
}
