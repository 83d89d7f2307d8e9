package dev.gatehouse.merge.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.binding.Scalars;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.DocumentLimits;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import dev.gatehouse.common.document.Sequence;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Writes JSON that is also YAML, because Traefik reads its HTTP provider with a YAML parser. That parser refuses what
 * JSON libraries write: escaped surrogate pairs, and raw control characters beyond ASCII.
 */
public final class Json {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][-+]?[0-9]++)?");
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private final StringBuilder out = new StringBuilder();
    private final boolean sortKeys;

    private Json(boolean sortKeys) {
        this.sortKeys = sortKeys;
    }

    /** Throws {@link ConfigException} if the result would be larger than a document may be. */
    public static byte[] write(Node node) {
        Json json = new Json(false);
        json.value(node);
        byte[] bytes = json.out.append('\n').toString().getBytes(UTF_8);
        checkSize(bytes.length);
        return bytes;
    }

    /** The same text for values that differ only in the order of their keys. */
    static String canonical(Node node) {
        Json json = new Json(true);
        json.value(node);
        return json.out.toString();
    }

    private static void checkSize(int size) {
        if (size > DocumentLimits.MAX_SIZE) {
            throw new ConfigException("the merged document is larger than 32 MiB");
        }
    }

    private void value(Node node) {
        checkSize(out.length());
        if (node instanceof Mapping mapping) {
            object(mapping);
        } else if (node instanceof Sequence sequence) {
            out.append('[');
            for (int i = 0; i < sequence.items().size(); i++) {
                out.append(i == 0 ? "" : ",");
                value(sequence.items().get(i));
            }
            out.append(']');
        } else if (node instanceof Scalar scalar) {
            switch (scalar.kind()) {
                case STRING -> string(scalar.text());
                case BOOLEAN -> out.append(scalar.text().toLowerCase(Locale.ROOT));
                case NUMBER -> number(scalar);
            }
        } else {
            out.append("null");
        }
    }

    private void object(Mapping mapping) {
        List<Mapping.Entry> entries = mapping.entries();
        if (sortKeys) {
            entries = new ArrayList<>(entries);
            entries.sort(Comparator.comparing(Mapping.Entry::key));
        }
        out.append('{');
        for (int i = 0; i < entries.size(); i++) {
            out.append(i == 0 ? "" : ",");
            string(entries.get(i).key());
            out.append(':');
            value(entries.get(i).value());
        }
        out.append('}');
    }

    // A number keeps its spelling unless only YAML has that spelling, as with 0x1F or 1_000.
    private void number(Scalar scalar) {
        if (NUMBER.matcher(scalar.text()).matches()) {
            out.append(scalar.text());
            return;
        }
        BigDecimal value = Scalars.toNumber(scalar);
        if (value == null) {
            string(scalar.text());
        } else {
            out.append(value);
        }
    }

    private void string(String text) {
        out.append('"');
        if (isPlain(text)) {
            out.append(text);
        } else {
            escape(text);
        }
        out.append('"');
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                return false;
            }
        }
        return true;
    }

    private void escape(String text) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (c == '\n') {
                out.append("\\n");
            } else if (needsEscape(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                out.appendCodePoint(Character.getType(c) == Character.SURROGATE ? REPLACEMENT_CHARACTER : c);
            }
        }
    }

    private static boolean needsEscape(int c) {
        return Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c == 0xFFFE || c == 0xFFFF;
    }
}
