package dev.gatehouse.e2e.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** A Markdown table under a heading, with figures in all columns but the first. Without rows it prints nothing. */
final class Table {
    private final String heading;
    private final List<String> columns;
    private final List<String> rows = new ArrayList<>();

    Table(String heading, String... columns) {
        this.heading = heading;
        this.columns = List.of(columns);
    }

    static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    static String number(OptionalDouble value, int decimals) {
        return value.isPresent() ? number(value.getAsDouble(), decimals) : "-";
    }

    void row(String... cells) {
        rows.add(line(List.of(cells)));
    }

    @Override
    public String toString() {
        String rule = "|---|" + "--:|".repeat(columns.size() - 1) + "\n";
        return rows.isEmpty() ? "" : "## " + heading + "\n\n" + line(columns) + rule + String.join("", rows) + "\n";
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
