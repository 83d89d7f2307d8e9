package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Captured headers as a line shows them: one value for each name. */
final class LoggedHeaders {
    static final String REDACTED = "REDACTED";

    private LoggedHeaders() {}

    static SortedMap<String, List<String>> byName(Headers headers) {
        SortedMap<String, List<String>> byName = new TreeMap<>();
        for (int i = 0; i < headers.size(); i++) {
            byName.computeIfAbsent(HeaderNames.canonical(headers.name(i)), name -> new ArrayList<>(1))
                    .add(headers.value(i));
        }
        return byName;
    }

    static String text(List<String> values) {
        boolean redacted = !values.isEmpty() && Collections.frequency(values, REDACTED) == values.size();
        return redacted ? REDACTED : WireText.toText(String.join(",", values));
    }
}
