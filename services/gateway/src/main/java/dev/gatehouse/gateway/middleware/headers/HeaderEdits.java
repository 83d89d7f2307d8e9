package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Response;
import java.util.Map;

/** Headers to set or remove, worked out while the configuration is compiled. */
final class HeaderEdits {
    private final String[] names;
    private final String[] values;

    /** The names are canonical and the values are wire strings. An empty value removes its header. */
    HeaderEdits(Map<String, String> edits) {
        this.names = edits.keySet().toArray(new String[0]);
        this.values = edits.values().toArray(new String[0]);
    }

    /** Configured text as a header value. A YAML block ends in a line break, which is not meant to be sent. */
    static String value(String text) {
        return Headers.fromText(text).trim();
    }

    /** Adds an edit that sets a header, unless the text is empty. */
    static void offer(Map<String, String> edits, String name, String text) {
        if (!text.isBlank()) {
            edits.put(name, value(text));
        }
    }

    /** As in Traefik, the answer that switches protocols reaches the client as the server sent it. */
    static boolean mayChange(Response response) {
        return response.status() != 101;
    }

    boolean isEmpty() {
        return names.length == 0;
    }

    void apply(Headers headers) {
        for (int i = 0; i < names.length; i++) {
            if (values[i].isEmpty()) {
                headers.remove(names[i]);
            } else {
                headers.set(names[i], values[i]);
            }
        }
    }
}
