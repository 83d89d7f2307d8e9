package dev.gatehouse.common.binding;

import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A type that is written as a single value.
 *
 * @param expected what a message asks for instead of a bad value
 * @param parser gives null for a bad value
 */
record ScalarShape(Class<?> type, String expected, @Nullable Object empty, Parser parser) implements Shape {
    interface Parser {
        @Nullable
        Object parse(Scalar scalar);
    }

    static ScalarShape of(Class<?> type) {
        if (type == String.class) {
            return new ScalarShape(type, "text", "", Scalar::text);
        }
        if (type == boolean.class || type == Boolean.class) {
            return new ScalarShape(Boolean.class, "true or false", false, Scalars::toBoolean);
        }
        if (type == int.class || type == Integer.class) {
            return new ScalarShape(type, "a whole number that fits in 32 bits", 0, Scalars::toInt);
        }
        if (type == long.class || type == Long.class) {
            return new ScalarShape(type, "a whole number", 0L, Scalars::toLong);
        }
        if (type == double.class || type == Double.class) {
            return new ScalarShape(type, "a number", 0.0, Scalars::toDouble);
        }
        if (type == Duration.class) {
            return new ScalarShape(type, "a duration such as 30s, 500ms or 1h30m", Duration.ZERO, Scalars::toDuration);
        }
        if (type.isEnum()) {
            return ofEnum(type);
        }
        throw new IllegalArgumentException("options cannot have the type " + type.getName());
    }

    private static ScalarShape ofEnum(Class<?> type) {
        Map<String, Object> constants = new HashMap<>();
        List<String> spellings = new ArrayList<>();
        for (Object constant : type.getEnumConstants()) {
            String name = ((Enum<?>) constant).name();
            constants.put(fold(name), constant);
            spellings.add(camelCase(name));
        }
        String expected = "one of " + String.join(", ", spellings);
        return new ScalarShape(type, expected, null, scalar -> constants.get(fold(scalar.text())));
    }

    private static String fold(String name) {
        return name.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    private static String camelCase(String constant) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < constant.length(); i++) {
            char c = constant.charAt(i);
            if (c != '_') {
                out.append(i > 0 && constant.charAt(i - 1) == '_' ? c : Character.toLowerCase(c));
            }
        }
        return out.toString();
    }

    @Override
    public @Nullable Object read(Node node, OptionPath path, Findings findings) {
        if (!(node instanceof Scalar scalar)) {
            findings.expected(path, expected, node);
            return null;
        }
        Object value = parser.parse(scalar);
        boolean unset = type.isEnum() && scalar.text().isEmpty();
        if (value == null && !unset) {
            findings.error(path.location(), path.prefix() + "expected " + expected);
        }
        return value;
    }

    @Override
    public @Nullable Object zero(OptionPath path, Findings findings) {
        if (empty == null) {
            findings.error(path.location(), path + " is required: " + expected);
        }
        return empty;
    }

    @Override
    public Binder.Form form() {
        return type == Boolean.class ? Binder.Form.BOOLEAN : Binder.Form.VALUE;
    }
}
