package dev.gatehouse.common.template;

import java.util.List;

/** The output of a template, and what is needed to report on it in terms of the text that its author wrote. */
public final class Rendered {
    private final String text;
    /** By output line; empty if every line is where it was. */
    private final int[] sourceLines;

    private final List<UnsetVariable> unsetVariables;

    Rendered(String text, int[] sourceLines, List<UnsetVariable> unsetVariables) {
        this.text = text;
        this.sourceLines = sourceLines;
        this.unsetVariables = unsetVariables;
    }

    static Rendered unchanged(String text) {
        return new Rendered(text, new int[0], List.of());
    }

    public String text() {
        return text;
    }

    /** The template line that wrote the first visible character of this output line. Both count from 1; 0 stays 0. */
    public int sourceLine(int outputLine) {
        if (sourceLines.length == 0 || outputLine < 1) {
            return outputLine;
        }
        return sourceLines[Math.min(outputLine, sourceLines.length) - 1];
    }

    /** In the order of reading, once for each name and line. */
    public List<UnsetVariable> unsetVariables() {
        return unsetVariables;
    }
}
