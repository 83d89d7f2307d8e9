package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Floats;
import dev.gatehouse.common.template.value.Printer;
import dev.gatehouse.common.template.value.Struct;
import dev.gatehouse.common.template.value.Utf8;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes JSON byte for byte as Go does, since templates hash the result and compare it. */
final class JsonWriter {
    private static final String SHORT_ESCAPED = "\"\\\b\f\n\r\t";
    private static final String SHORT_ESCAPES = "\"\\bfnrt";

    private final Printer out;
    private final Budget budget;
    private final boolean pretty;
    private final boolean escapeHtml;

    JsonWriter(Call call, boolean pretty, boolean escapeHtml) {
        this.out = call.printer();
        this.budget = call.budget();
        this.pretty = pretty;
        this.escapeHtml = escapeHtml;
    }

    String write(@Nullable Object value) {
        value(value, 0);
        return out.toString();
    }

    private void value(@Nullable Object value, int depth) {
        budget.visit(depth);
        if (value instanceof List<?> list) {
            members("[", list, item -> value(item, depth + 1), "]", depth);
        } else if (value instanceof Dict dict) {
            object(dict.entries(), depth);
        } else if (value instanceof Struct struct) {
            object(struct.fields(), depth);
        } else if (value instanceof String text) {
            string(text);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            budget.spend(20);
            out.text(Floats.json(number));
        } else if (value == null || value instanceof Long || value instanceof Boolean) {
            out.text(String.valueOf(value));
        } else {
            throw new ConfigException("JSON has no form for an infinite or complex number");
        }
    }

    private void object(Map<String, ?> entries, int depth) {
        Consumer<String> entry = key -> {
            string(key);
            out.text(pretty ? ": " : ":");
            value(entries.get(key), depth + 1);
        };
        members("{", entries.keySet(), entry, "}", depth);
    }

    private <T extends @Nullable Object> void members(
            String open, Collection<T> members, Consumer<T> writer, String close, int depth) {
        out.text(open);
        String separator = "";
        for (T member : members) {
            out.text(separator).text(newLine(depth + 1));
            writer.accept(member);
            separator = ",";
        }
        out.text(members.isEmpty() ? "" : newLine(depth)).text(close);
    }

    private String newLine(int depth) {
        return pretty ? "\n" + "  ".repeat(depth) : "";
    }

    private void string(String text) {
        out.text("\"");
        text.codePoints().forEach(c -> out.text(escaped(c)));
        out.text("\"");
    }

    private String escaped(int c) {
        if (SHORT_ESCAPED.indexOf(c) >= 0) {
            return "\\" + SHORT_ESCAPES.charAt(SHORT_ESCAPED.indexOf(c));
        }
        if (c < ' ' || c == 0x2028 || c == 0x2029 || (escapeHtml && "<>&".indexOf(c) >= 0)) {
            return "\\u" + HexFormat.of().toHexDigits((char) c);
        }
        return Utf8.isStrayByte(c) ? "\\ufffd" : Character.toString(c);
    }
}
