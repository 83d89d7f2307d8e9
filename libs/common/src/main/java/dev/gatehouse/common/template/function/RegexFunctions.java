package dev.gatehouse.common.template.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Numbers;
import dev.gatehouse.common.template.value.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Regular expressions. Each function takes the expression first, and the text second. */
final class RegexFunctions {
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:\\$|\\{(\\w+)\\}|(\\w+))");

    private RegexFunctions() {}

    static void register(Registry registry) {
        registry.add("regexMatch mustRegexMatch", 2, call -> matcher(call).find());
        registry.add("regexFind mustRegexFind", 2, call -> String.join("", findAll(call, 1)));
        registry.add("regexFindAll mustRegexFindAll", 3, call -> findAll(call, call.integer(2)));
        registry.add("regexReplaceAll mustRegexReplaceAll", 3, call -> replace(call, true));
        registry.add("regexReplaceAllLiteral mustRegexReplaceAllLiteral", 3, call -> replace(call, false));
        registry.add("regexSplit mustRegexSplit", 3, RegexFunctions::split);
        registry.addTextual("regexQuoteMeta", Pattern::quote);
    }

    private static Matcher matcher(Call call) {
        Pattern pattern = Regexes.compile(call.string(0));
        String text = call.string(1);
        call.budget().spendBulk(pattern.programSize() * (text.length() + 16L));
        return pattern.matcher(text);
    }

    /** Visits at most {@code limit} matches, or all if that is negative. Go skips an empty one right after another. */
    private static void forEachMatch(Call call, long limit, Consumer<Matcher> visitor) {
        Matcher matcher = matcher(call);
        String text = call.string(1);
        int lastEnd = -1;
        int from = 0;
        for (long count = 0; count != limit && from <= text.length() && matcher.find(from); ) {
            call.budget().spend(2);
            int end = matcher.end();
            boolean empty = matcher.start() == end;
            if (!empty || end != lastEnd) {
                Budget.checkItems(++count);
                visitor.accept(matcher);
            }
            lastEnd = end;
            from = !empty ? end : end < text.length() ? text.offsetByCodePoints(end, 1) : end + 1;
        }
    }

    private static List<String> findAll(Call call, long limit) {
        List<String> found = new ArrayList<>();
        forEachMatch(call, limit, match -> found.add(match.group()));
        return found;
    }

    private static String replace(Call call, boolean expands) {
        String text = call.string(1);
        String replacement = call.string(2);
        Printer out = call.printer();
        int[] copied = {0};
        forEachMatch(call, -1, match -> {
            out.text(text, copied[0], match.start());
            copied[0] = match.end();
            if (expands) {
                expand(call.paidText(replacement), match, out);
            } else {
                out.text(replacement);
            }
        });
        return out.text(text, copied[0], text.length()).toString();
    }

    private static void expand(String replacement, Matcher match, Printer out) {
        Matcher reference = REFERENCE.matcher(replacement);
        int copied = 0;
        while (reference.find()) {
            String name = reference.group(1) != null ? reference.group(1) : reference.group(2);
            out.text(replacement, copied, reference.start()).text(name == null ? "$" : group(match, name));
            copied = reference.end();
        }
        out.text(replacement, copied, replacement.length());
    }

    private static String group(Matcher match, String name) {
        Long number = name.length() > 1 && name.startsWith("0") ? null : Numbers.parseDigits(name, 10);
        long index = number != null ? number : match.pattern().namedGroups().getOrDefault(name, -1);
        String value = index >= 0 && index <= match.groupCount() ? match.group((int) index) : null;
        return value == null ? "" : value;
    }

    private static List<String> split(Call call) {
        String text = call.string(1);
        long limit = call.integer(2);
        List<String> parts = new ArrayList<>();
        // Where the next part starts, and where the last separator did.
        int[] marks = {0, text.isEmpty() && !call.string(0).isEmpty() ? -1 : 0};
        forEachMatch(call, limit, match -> {
            if (parts.size() + 1L != limit && match.end() > 0) {
                parts.add(text.substring(marks[0], match.start()));
                marks[0] = match.end();
                marks[1] = match.start();
            }
        });
        if (limit != 0 && marks[1] != text.length()) {
            parts.add(text.substring(marks[0]));
        }
        return parts;
    }
}
