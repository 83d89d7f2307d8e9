package dev.gatehouse.e2e.parity;

import dev.gatehouse.e2e.parity.facts.Facts;
import java.math.BigDecimal;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a Prometheus page into facts: each series with its type, and its value unless that depends on time. */
final class Metrics {
    private static final Pattern TYPE = Pattern.compile("# TYPE (\\w+) (\\w+)");
    private static final Pattern SAMPLE = Pattern.compile("(\\w+)(\\{.*})? (\\S+)");
    private static final Pattern LABEL = Pattern.compile("\\w+=\"(\\\\.|[^\"\\\\])*\"");
    private static final Pattern TIMED = Pattern.compile(".*(_bucket|_sum|_connections)|traefik_config_.*");

    private Metrics() {}

    /** Describes the lines in which the regular expression {@code selector} is found. */
    static void describe(String exposition, String selector, Facts facts) {
        Pattern wanted = Pattern.compile(selector);
        exposition
                .lines()
                // The harness's own polling is counted on this entry point, and its amount is chance.
                .filter(line -> wanted.matcher(line).find() && !line.contains("entrypoint=\"" + Side.ADMIN + "\""))
                .forEach(line -> describe(line, facts));
    }

    private static void describe(String line, Facts facts) {
        Matcher type = TYPE.matcher(line);
        Matcher sample = SAMPLE.matcher(line);
        if (type.matches()) {
            facts.put("type." + type.group(1), type.group(2));
        } else if (sample.matches()) {
            String labels = LABEL.matcher(line)
                    .results()
                    .map(MatchResult::group)
                    .map(label -> label.replace("\"", ""))
                    .sorted()
                    .collect(Collectors.joining(" "));
            String value = TIMED.matcher(sample.group(1)).matches()
                    ? "<number>"
                    : new BigDecimal(sample.group(3)).stripTrailingZeros().toPlainString();
            facts.put(sample.group(1) + "(" + labels + ")", value);
        }
    }
}
