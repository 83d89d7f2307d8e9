package dev.gatehouse.gateway.observe.metrics;

import java.util.Map;
import java.util.stream.Collectors;

/** Reads a metrics page. */
final class Page {
    private Page() {}

    /** The values by series, written without quotes: {@code name{code=200,method=GET}}. No series may come twice. */
    static Map<String, Double> parse(String text) {
        return text.lines()
                .filter(line -> !line.startsWith("#"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' '))
                                .replace("\"", "")
                                .replace(",}", "}"),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1))));
    }
}
