package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Puts SnakeYAML's complaints in our own words. Some of its messages quote the input, which may be a secret. */
final class YamlProblems {
    /** {@code atStart} blames the line where the construct began, since the parser notices only much later. */
    private record Problem(String symptom, String cause, boolean atStart) {}

    private static final List<Problem> KNOWN = List.of(
            new Problem("(TAB)", "a tab is used for indentation; use spaces", false),
            new Problem("cannot start any token", "a value that starts with @, ` or % must be quoted", false),
            new Problem(
                    "mapping values are not allowed",
                    "unexpected colon; check the indentation, or quote a value that contains \": \"",
                    false),
            new Problem("sequence entries are not allowed", "a list item must start its own line", false),
            new Problem("could not find expected ':'", "expected a key, a colon and a space", true),
            new Problem("escape", "invalid escape in double quotes; use single quotes, or double the backslash", false),
            new Problem("quoted scalar", "a quote is never closed", true),
            new Problem("flow sequence", "expected a comma or ] in the list that starts here", true),
            new Problem("flow mapping", "expected a comma or } in the mapping that starts here", true),
            new Problem("expected <block end>", "bad indentation, or text after a closing quote or bracket", false),
            new Problem("block scalar", "a value that starts with | or > must be quoted, or indented below it", true),
            new Problem("an alias", "a value that starts with * must be quoted", false),
            new Problem("an anchor", "a value that starts with & must be quoted", false),
            new Problem(" tag", "a value that starts with ! must be quoted", false),
            new Problem("node content", "expected a value", false),
            new Problem("<document start>", "text after the end of the document; check the indentation", false));

    private YamlProblems() {}

    static ConfigException explain(MarkedYAMLException e, String source) {
        String complaint = e.getContext() + " " + e.getProblem();
        Problem problem = KNOWN.stream()
                .filter(known -> complaint.contains(known.symptom()))
                .findFirst()
                .orElse(new Problem("", "unexpected text", false));
        Mark mark = problem.atStart() && e.getContextMark() != null ? e.getContextMark() : e.getProblemMark();
        Location location = new Location(source, mark == null ? 0 : mark.getLine() + 1);
        return new ConfigException(location, "invalid YAML: " + problem.cause());
    }
}
