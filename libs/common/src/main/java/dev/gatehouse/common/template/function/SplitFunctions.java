package dev.gatehouse.common.template.function;

import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Printer;
import dev.gatehouse.common.template.value.Utf8;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** From a string to a list of strings, and back. */
public final class SplitFunctions {
    /** Go's {@code strings.Split TEXT SEPARATOR}. In dynamic files Traefik has it in place of Sprig's {@code split}. */
    public static final TemplateFunction GO_SPLIT =
            TemplateFunction.of(2, call -> split(call, call.string(0), call.string(1), -1));

    private SplitFunctions() {}

    static void register(Registry registry) {
        registry.add("splitList", 2, call -> split(call, call.string(1), call.string(0), -1));
        registry.add("split", 2, call -> numbered(split(call, call.string(1), call.string(0), -1)));
        registry.add("splitn", 3, call -> numbered(split(call, call.string(2), call.string(0), call.integer(1))));
        registry.add("join", 2, SplitFunctions::join);
        registry.add("toStrings", 1, call -> strings(call, 0));
        registry.add(
                "sortAlpha",
                1,
                call -> strings(call, 0).stream().sorted(Utf8::compare).toList());
    }

    /** Into at most {@code limit} parts, unless that is negative. An empty separator splits between characters. */
    private static List<String> split(Call call, String text, String separator, long limit) {
        List<String> parts = new ArrayList<>();
        if (limit == 0 || (text.isEmpty() && separator.isEmpty())) {
            return parts;
        }
        int start = 0;
        while (parts.size() + 1L != limit) {
            int end = separator.isEmpty() ? text.offsetByCodePoints(start, 1) : text.indexOf(separator, start);
            if (end < 0 || end == text.length()) {
                break;
            }
            parts.add(text.substring(start, end));
            Budget.checkItems(parts.size() + 1L);
            call.budget().spend(2);
            start = end + separator.length();
        }
        parts.add(text.substring(start));
        return parts;
    }

    private static Dict numbered(List<String> parts) {
        Map<String, String> entries = new HashMap<>();
        parts.forEach(part -> entries.put("_" + entries.size(), part));
        return Dict.ofStrings(entries);
    }

    private static String join(Call call) {
        String separator = call.string(0);
        List<String> parts = strings(call, 1);
        Printer out = call.printer();
        for (int i = 0; i < parts.size(); i++) {
            out.text(i > 0 ? separator : "").text(parts.get(i));
        }
        return out.toString();
    }

    /** The items of a list that are not nil, or a single value, as strings. */
    private static List<String> strings(Call call, int index) {
        Object value = call.value(index);
        List<?> items = value instanceof List<?> list ? list : Collections.singletonList(value);
        call.budget().spend(items.size());
        return items.stream().filter(Objects::nonNull).map(call::print).toList();
    }
}
