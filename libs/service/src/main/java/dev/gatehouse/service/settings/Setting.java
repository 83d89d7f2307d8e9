package dev.gatehouse.service.settings;

import org.jspecify.annotations.Nullable;

/**
 * One thing that a service can be told, by a flag or else by a variable.
 *
 * @param flag with its dashes
 * @param placeholder stands for the value in the help text
 * @param fallback the default, written as a user would write it
 */
public record Setting(
        Kind kind,
        String flag,
        String variable,
        String placeholder,
        @Nullable String fallback,
        String help) {
    /** How the value is given. */
    public enum Kind {
        VALUE,
        /** The flag alone means true. */
        SWITCH,
        /** In the variable, or in a file. Never in a flag, which every user of the machine can read. */
        SECRET
    }

    public static Setting of(String flag, String variable, String placeholder, String help) {
        return new Setting(Kind.VALUE, flag, variable, placeholder, null, help);
    }

    public static Setting toggle(String flag, String variable, String help) {
        return new Setting(Kind.SWITCH, flag, variable, "", "false", help);
    }

    /** The value is in {@code variable}, or in the file that {@code fileFlag} or {@code variable_FILE} names. */
    public static Setting secret(String fileFlag, String variable, String help) {
        return new Setting(Kind.SECRET, fileFlag, variable, "FILE", null, help);
    }

    public Setting orElse(String value) {
        return new Setting(kind, flag, variable, placeholder, value, help);
    }

    String fileVariable() {
        return variable + "_FILE";
    }

    /** Two lines of the help text. */
    public String describe() {
        return "  " + flag + (kind == Kind.SWITCH ? "" : "=" + placeholder) + ", "
                + (kind == Kind.SECRET ? fileVariable() + ", or the value itself in " : "") + variable
                + "\n      " + help + (fallback == null || kind == Kind.SWITCH ? "" : " Default: " + fallback) + "\n";
    }
}
