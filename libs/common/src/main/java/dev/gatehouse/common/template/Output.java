package dev.gatehouse.common.template;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import java.util.Arrays;
import java.util.List;

/** The text written so far, and the template line that each of its lines came from. */
final class Output {
    private final StringBuilder text = new StringBuilder();
    private int[] sourceLines = {1};
    private int current;
    private boolean blankSoFar = true;

    /** Text that starts on {@code line} of the template, and goes on over the lines after it. */
    void copy(String literal, int line) {
        write(literal, line, 1);
    }

    /** The value of the action on {@code line}, which is the source of all its lines. */
    void insert(String value, int line) {
        write(value, line, 0);
    }

    private void write(String part, int firstLine, int linesPerBreak) {
        if ((long) text.length() + part.length() > Budget.MAX_TEXT) {
            throw new ConfigException("the output grows beyond " + Budget.MAX_TEXT + " characters");
        }
        text.append(part);
        int line = firstLine;
        for (int i = 0; i < part.length(); i++) {
            char c = part.charAt(i);
            if (c == '\n') {
                line += linesPerBreak;
                startLine(line);
            } else if (blankSoFar && c > ' ') {
                sourceLines[current] = line;
                blankSoFar = false;
            }
        }
    }

    private void startLine(int line) {
        if (++current == sourceLines.length) {
            sourceLines = Arrays.copyOf(sourceLines, 2 * current);
        }
        sourceLines[current] = line;
        blankSoFar = true;
    }

    Rendered finish(List<UnsetVariable> unsetVariables) {
        return new Rendered(text.toString(), Arrays.copyOf(sourceLines, current + 1), unsetVariables);
    }
}
