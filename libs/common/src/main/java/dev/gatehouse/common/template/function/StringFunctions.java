package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Printer;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Searches, trims and pads strings. As everywhere in Sprig, the subject comes last, so that it can be piped in. */
final class StringFunctions {
    private StringFunctions() {}

    static void register(Registry registry) {
        registry.add("contains", 2, call -> call.string(1).contains(call.string(0)));
        registry.add("hasPrefix", 2, call -> call.string(1).startsWith(call.string(0)));
        registry.add("hasSuffix", 2, call -> call.string(1).endsWith(call.string(0)));
        registry.addTextual("trim", text -> trim(text, StringFunctions::isSpace));
        registry.add("trimAll trimall", 2, StringFunctions::trimAll);
        registry.add("trimPrefix", 2, call -> trimPrefix(call.string(1), call.string(0)));
        registry.add("trimSuffix", 2, call -> trimSuffix(call.string(1), call.string(0)));
        registry.addTextual("nospace", StringFunctions::withoutSpaces);
        registry.add("replace", 3, call -> replace(call, call.string(2), call.string(0), call.string(1)));
        registry.add("repeat", 2, call -> repeat(call.string(1), call.integer(0)));
        registry.add("indent", 2, StringFunctions::indent);
        registry.add("nindent", 2, call -> "\n" + indent(call));
        registry.add("plural", 3, call -> call.string(call.integer(2) == 1 ? 0 : 1));
    }

    /** Unicode's White_Space, which Java's {@code isWhitespace} is not. */
    static boolean isSpace(int c) {
        return (c >= '\t' && c <= '\r') || c == 0x85 || Character.isSpaceChar(c);
    }

    private static String trimAll(Call call) {
        Set<Integer> cut = call.string(0).codePoints().boxed().collect(Collectors.toSet());
        return trim(call.string(1), cut::contains);
    }

    private static String trim(String text, IntPredicate cut) {
        int start = 0;
        int end = text.length();
        while (start < end && cut.test(text.codePointAt(start))) {
            start = text.offsetByCodePoints(start, 1);
        }
        while (end > start && cut.test(text.codePointBefore(end))) {
            end = text.offsetByCodePoints(end, -1);
        }
        return text.substring(start, end);
    }

    private static String trimPrefix(String text, String prefix) {
        return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
    }

    private static String trimSuffix(String text, String suffix) {
        return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
    }

    private static String withoutSpaces(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().filter(c -> !isSpace(c)).forEach(out::appendCodePoint);
        return out.toString();
    }

    private static String replace(Call call, String text, String old, String replacement) {
        Printer out = call.printer();
        if (old.isEmpty()) {
            text.codePoints().forEach(c -> out.text(replacement).text(Character.toString(c)));
            return out.text(replacement).toString();
        }
        int copied = 0;
        for (int found = text.indexOf(old); found >= 0; found = text.indexOf(old, copied)) {
            out.text(text, copied, found).text(replacement);
            copied = found + old.length();
        }
        return out.text(text, copied, text.length()).toString();
    }

    private static String repeat(String text, long count) {
        if (count < 0) {
            throw new ConfigException("the count is negative");
        }
        int times = (int) Math.min(count, Integer.MAX_VALUE);
        Budget.checkText((long) times * text.length());
        return text.repeat(times);
    }

    private static String indent(Call call) {
        String margin = repeat(" ", call.integer(0));
        return margin + replace(call, call.string(1), "\n", "\n" + margin);
    }
}
