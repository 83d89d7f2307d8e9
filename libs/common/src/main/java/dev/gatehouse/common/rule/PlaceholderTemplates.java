package dev.gatehouse.common.rule;

import com.google.re2j.Pattern;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.regex.Regexes;

/** The templates of rule syntax v2: literal text with {@code {name}} and {@code {name:regex}} in it. */
public final class PlaceholderTemplates {
    private PlaceholderTemplates() {}

    public static boolean isLiteral(String template) {
        return template.indexOf('{') < 0 && template.indexOf('}') < 0;
    }

    /**
     * The template as a regular expression without anchors.
     *
     * @param bare what a placeholder without a regular expression matches
     */
    public static String toRegex(String template, String bare) {
        StringBuilder regex = new StringBuilder();
        int start = 0;
        int depth = 0;
        for (int at = 0; at < template.length() && depth >= 0; at++) {
            char c = template.charAt(at);
            if (c == '{' && ++depth == 1) {
                regex.append(Pattern.quote(template.substring(start, at)));
                start = at + 1;
            } else if (c == '}' && --depth == 0) {
                regex.append("(?:")
                        .append(placeholder(template.substring(start, at), bare))
                        .append(')');
                start = at + 1;
            }
        }
        if (depth != 0) {
            throw new ConfigException("the braces in `" + template + "` are not balanced");
        }
        return regex.append(Pattern.quote(template.substring(start))).toString();
    }

    private static String placeholder(String content, String bare) {
        int colon = content.indexOf(':');
        if (colon == 0 || colon == content.length() - 1) {
            throw new ConfigException("the placeholder {" + content + "} must be {name} or {name:regex}");
        }
        if (colon < 0) {
            return bare;
        }
        String regex = content.substring(colon + 1);
        if (regex.indexOf(')') >= 0) {
            // Compiled alone, so that it cannot close the group around it.
            Regexes.compile(regex);
        }
        return regex;
    }
}
