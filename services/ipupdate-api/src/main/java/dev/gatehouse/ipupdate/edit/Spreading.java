package dev.gatehouse.ipupdate.edit;

import java.util.List;

/** Lays a list in brackets out with one item a line, each followed by its comma and its comment. */
final class Spreading {
    private Spreading() {}

    /** {@code closeFurtherIn} is for YAML, where the closing bracket must be indented more than the key. */
    static Source apply(Source source, Place.Found list, boolean closeFurtherIn) {
        String outer = source.newline() + source.indentation(list.start());
        String inner = outer + "  ";
        StringBuilder text = new StringBuilder();
        int from = list.start();
        for (Place.Item item : list.items()) {
            appendComments(source.text().substring(from, item.start()), inner, text);
            text.append(inner).append(source.text(), item.start(), item.end()).append(',');
            from = item.end();
        }
        appendComments(source.text().substring(from, list.end()), inner, text);
        text.append(closeFurtherIn ? inner : outer);
        return source.with(List.of(new Splice(list.start(), list.end(), text.toString())));
    }

    private static void appendComments(String gap, String newLine, StringBuilder text) {
        String separator = " ";
        for (String line : gap.lines().toList()) {
            int comment = line.indexOf('#');
            if (comment >= 0) {
                text.append(separator).append(line, comment, line.length());
            }
            separator = newLine;
        }
    }
}
