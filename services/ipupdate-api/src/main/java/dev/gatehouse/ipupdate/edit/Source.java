package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import java.util.stream.Collectors;

/** The text of a file, by offsets and lines. It ends in a line break. */
record Source(String name, String text) {
    /** The line break that the file uses. */
    String newline() {
        int first = text.indexOf('\n');
        return first > 0 && text.charAt(first - 1) == '\r' ? "\r\n" : "\n";
    }

    int lineStart(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    int nextLine(int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end + 1;
    }

    /** What stands before the offset on its line. */
    String before(int offset) {
        return text.substring(lineStart(offset), offset);
    }

    /** What stands from the offset to the end of its line, without the line break. */
    String after(int offset) {
        int end = offset;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return text.substring(offset, end);
    }

    String indentation(int offset) {
        String line = after(lineStart(offset));
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    Source with(List<Splice> splices) {
        return new Source(name, Splice.apply(text, splices));
    }

    ConfigException refusal(int offset, String cause) {
        int line = 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
        return new ConfigException(new Location(name, line), cause);
    }

    /** A list as both YAML and TOML write it. It is never empty. */
    static String bracketed(List<String> ranges) {
        return (ranges.isEmpty() ? List.of(ListDocument.NOBODY) : ranges)
                .stream().map(range -> '"' + range + '"').collect(Collectors.joining(", ", "[", "]"));
    }
}
