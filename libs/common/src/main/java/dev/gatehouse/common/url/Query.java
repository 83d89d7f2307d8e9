package dev.gatehouse.common.url;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The decoded parameters of a query string. Names and values are text in the sense of {@link WireText}. */
public final class Query {
    private static final Query EMPTY = new Query(Map.of());

    private final Map<String, List<String>> parameters;

    private Query(Map<String, List<String>> parameters) {
        this.parameters = parameters;
    }

    /** Reads a query as Go does: a pair with a semicolon or a malformed escape is left out, and the others count. */
    public static Query parse(@Nullable String encoded) {
        if (encoded == null || encoded.isEmpty()) {
            return EMPTY;
        }
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        int start = 0;
        while (start < encoded.length()) {
            int ampersand = encoded.indexOf('&', start);
            int end = ampersand < 0 ? encoded.length() : ampersand;
            String pair = encoded.substring(start, end);
            if (!pair.isEmpty() && pair.indexOf(';') < 0 && Percent.isWellFormed(pair)) {
                int equals = pair.indexOf('=');
                String name = decode(equals < 0 ? pair : pair.substring(0, equals));
                String value = equals < 0 ? "" : decode(pair.substring(equals + 1));
                parameters.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
            }
            start = end + 1;
        }
        return new Query(parameters);
    }

    /** Decodes one name or value, with {@code +} as a space. A percent sign that starts no escape stays. */
    public static String decode(String encoded) {
        return WireText.toText(Percent.unescape(encoded.replace('+', ' '), Percent.NONE));
    }

    /** Encodes one name or value, like Go's {@code QueryEscape}. */
    public static String encode(String text) {
        return Percent.escape(WireText.toWire(text), Percent.UNRESERVED).replace("%20", "+");
    }

    /** The names, in the order they first appear. */
    public Set<String> names() {
        return Collections.unmodifiableSet(parameters.keySet());
    }

    /** The values of that name in order; a name without {@code =} has the empty value. */
    public List<String> values(String name) {
        List<String> values = parameters.get(name);
        return values == null ? List.of() : Collections.unmodifiableList(values);
    }
}
