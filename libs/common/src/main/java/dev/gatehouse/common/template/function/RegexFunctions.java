package dev.gatehouse.common.template.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.common.regex.Replacement;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Regular expressions. Each function takes the expression first, and the text second. */
final class RegexFunctions {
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
    private static void forEachMatch(Call call, Matcher matcher, long limit, Consumer<Matcher> visitor) {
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
        forEachMatch(call, matcher(call), limit, match -> found.add(match.group()));
        return found;
    }

    private static String replace(Call call, boolean expands) {
        String text = call.string(1);
        Matcher matcher = matcher(call);
        String template = call.string(2);
        Replacement replacement =
                expands ? Replacement.parse(template, matcher.pattern()) : Replacement.literal(template);
        Printer out = call.printer();
        int[] copied = {0};
        forEachMatch(call, matcher, -1, match -> {
            out.text(text, copied[0], match.start());
            copied[0] = match.end();
            call.budget().spend(replacement.parts().size());
            replacement.parts().forEach(part -> out.text(part.text()).text(part.captured(match)));
        });
        return out.text(text, copied[0], text.length()).toString();
    }

    private static List<String> split(Call call) {
        String text = call.string(1);
        long limit = call.integer(2);
        List<String> parts = new ArrayList<>();
        // Where the next part starts, and where the last separator did.
        int[] marks = {0, text.isEmpty() && !call.string(0).isEmpty() ? -1 : 0};
        forEachMatch(call, matcher(call), limit, match -> {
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
