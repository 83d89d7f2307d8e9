package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.template.Rendered;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/**
 * Logs what a template made, for {@code debugLogGeneratedTemplate}. Any value may be a secret, so it shows the keys and
 * only the values that say what is routed where. It goes by lines, because the text may be the one that does not parse.
 */
final class RenderedLog {
    private static final Logger LOG = Logger.getLogger(RenderedLog.class);
    private static final Set<String> SHOWN =
            Set.of("rule", "priority", "entrypoints", "middlewares", "service", "url", "address", "main", "sans");

    private static final Pattern MARGIN = Pattern.compile("[ \\t]*+(?:- )?");
    private static final Pattern KEY = Pattern.compile("([\\w.@-]++)(?::(?= |$)| ?=(?= ?[\"'\\[{\\d]))");
    private static final Pattern TOML_TABLE = Pattern.compile("\\[++(?:http|tcp|udp|tls)\\b[\\w.@\"-]*+]++\\s*+");
    private static final Pattern USER_INFO = Pattern.compile("(?<=//)[^/@\\s]*+@");
    private static final String HIDDEN = "***";

    private RenderedLog() {}

    static void log(String source, Rendered rendered) {
        if (LOG.isDebugEnabled()) {
            LOG.debugf("%s renders as:%n%s", source, masked(rendered));
        }
    }

    /** Each line starts with the number of the template line that wrote it. */
    static String masked(Rendered rendered) {
        StringBuilder out = new StringBuilder();
        boolean shown = false;
        int number = 0;
        for (String line : rendered.text().lines().toList()) {
            number++;
            Matcher margin = MARGIN.matcher(line);
            int start = margin.lookingAt() ? margin.end() : 0;
            boolean item = line.startsWith("- ", start - 2);
            Matcher key = KEY.matcher(line).region(start, line.length());
            boolean keyed = key.lookingAt();
            if (keyed) {
                shown = SHOWN.contains(key.group(1).toLowerCase(Locale.ROOT));
                start = key.end();
            }
            out.append(String.format(Locale.ROOT, "%4d  ", rendered.sourceLine(number)))
                    .append(line, 0, start)
                    .append(value(line.substring(start), shown && (keyed || item)))
                    .append('\n');
        }
        return out.toString();
    }

    private static String value(String value, boolean shown) {
        if (value.isBlank() || TOML_TABLE.matcher(value).matches()) {
            return value;
        }
        // Braces may hold further keys, and a comment anything.
        if (!shown
                || value.contains("{")
                || value.contains("#")
                || value.contains("Header")
                || value.contains("Query")) {
            return value.startsWith(" ") ? " " + HIDDEN : HIDDEN;
        }
        return USER_INFO.matcher(value).replaceAll(HIDDEN + "@");
    }
}
