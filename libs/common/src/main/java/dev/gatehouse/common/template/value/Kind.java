package dev.gatehouse.common.template.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types of template values. Messages name a value's kind and never the value, which may be a secret. */
public enum Kind {
    NIL("nil", "invalid", "<nil>"),
    BOOL("a boolean", "bool", "bool"),
    INT("an integer", "int", "int"),
    FLOAT("a float", "float64", "float64"),
    COMPLEX("a complex number", "complex128", "complex128"),
    STRING("a string", "string", "string"),
    LIST("a list", "slice", "[]interface {}"),
    DICT("a dict", "map", "map[string]interface {}"),
    STRUCT("a struct", "struct", "struct");

    private final String phrase;
    private final String goKind;
    private final String goType;

    Kind(String phrase, String goKind, String goType) {
        this.phrase = phrase;
        this.goKind = goKind;
        this.goType = goType;
    }

    public static Kind of(@Nullable Object value) {
        if (value instanceof String) {
            return STRING;
        } else if (value instanceof Long) {
            return INT;
        } else if (value instanceof Boolean) {
            return BOOL;
        } else if (value instanceof Double) {
            return FLOAT;
        } else if (value instanceof List) {
            return LIST;
        } else if (value instanceof Dict) {
            return DICT;
        } else if (value instanceof Complex) {
            return COMPLEX;
        }
        return value == null ? NIL : STRUCT;
    }

    /** For messages: "a string". */
    public String phrase() {
        return phrase;
    }

    public String goKind() {
        return goKind;
    }

    public String goType() {
        return goType;
    }
}
