package dev.gatehouse.gateway.http;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Header fields in the order they were added. Names match in any case and go on the wire as given, so pass the
 * constants of {@link HeaderNames} or the result of {@link HeaderNames#canonical}.
 *
 * <p>A value holds one wire byte per char. {@link #fromText} and {@link #toText} convert from and to ordinary text.
 */
public final class Headers {
    private String[] fields;
    private int used;

    public Headers() {
        fields = new String[24];
    }

    private Headers(String[] fields, int used) {
        this.fields = fields;
        this.used = used;
    }

    /** Text as a header value: its UTF-8 bytes, with line breaks and other control characters turned into spaces. */
    public static String fromText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        for (int i = 0; i < bytes.length; i++) {
            if ((bytes[i] >= 0 && bytes[i] < ' ' && bytes[i] != '\t') || bytes[i] == 0x7f) {
                bytes[i] = ' ';
            }
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** A header value read as UTF-8. */
    public static String toText(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) > 0x7f) {
                return new String(value.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
            }
        }
        return value;
    }

    public int size() {
        return used >> 1;
    }

    public String name(int index) {
        return fields[index << 1];
    }

    public String value(int index) {
        return fields[(index << 1) + 1];
    }

    /** The first value of that name. */
    public @Nullable String get(String name) {
        int at = find(name, 0);
        return at < 0 ? null : fields[at + 1];
    }

    public List<String> getAll(String name) {
        int at = find(name, 0);
        if (at < 0) {
            return List.of();
        }
        List<String> values = new ArrayList<>(2);
        for (; at >= 0; at = find(name, at + 2)) {
            values.add(fields[at + 1]);
        }
        return values;
    }

    public boolean contains(String name) {
        return find(name, 0) >= 0;
    }

    /** Whether any field of that name lists the token, in any case, among its comma-separated items. */
    public boolean containsToken(String name, String token) {
        for (int at = find(name, 0); at >= 0; at = find(name, at + 2)) {
            if (lists(fields[at + 1], token)) {
                return true;
            }
        }
        return false;
    }

    public Headers add(String name, String value) {
        if (used == fields.length) {
            fields = Arrays.copyOf(fields, used * 2);
        }
        fields[used++] = name;
        fields[used++] = value;
        return this;
    }

    /** Replaces every field of that name with one. */
    public Headers set(String name, String value) {
        remove(name);
        return add(name, value);
    }

    public void remove(String name) {
        int kept = find(name, 0);
        if (kept < 0) {
            return;
        }
        for (int at = kept + 2; at < used; at += 2) {
            if (!HeaderNames.same(fields[at], name)) {
                fields[kept++] = fields[at];
                fields[kept++] = fields[at + 1];
            }
        }
        used = kept;
    }

    /** Removes the fields whose name passes the test. */
    public void removeIf(Predicate<String> nameTest) {
        int kept = 0;
        for (int at = 0; at < used; at += 2) {
            if (!nameTest.test(fields[at])) {
                if (kept != at) {
                    fields[kept] = fields[at];
                    fields[kept + 1] = fields[at + 1];
                }
                kept += 2;
            }
        }
        used = kept;
    }

    public Headers copy() {
        return new Headers(Arrays.copyOf(fields, used + 8), used);
    }

    private int find(String name, int from) {
        for (int at = from; at < used; at += 2) {
            if (HeaderNames.same(fields[at], name)) {
                return at;
            }
        }
        return -1;
    }

    private static boolean lists(String value, String token) {
        int start = 0;
        while (start <= value.length()) {
            int comma = value.indexOf(',', start);
            int end = comma < 0 ? value.length() : comma;
            if (end - start >= token.length()
                    && value.substring(start, end).trim().equalsIgnoreCase(token)) {
                return true;
            }
            start = end + 1;
        }
        return false;
    }
}
