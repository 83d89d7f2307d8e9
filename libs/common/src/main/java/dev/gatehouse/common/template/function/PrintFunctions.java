package dev.gatehouse.common.template.function;

import dev.gatehouse.common.template.value.Printer;
import dev.gatehouse.common.template.value.Printf;
import dev.gatehouse.common.template.value.Quoting;
import dev.gatehouse.common.template.value.Utf8;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Turns values into text, quoted or escaped for where it goes. */
final class PrintFunctions {
    private PrintFunctions() {}

    static void register(Registry registry) {
        registry.addVariadic("print", 0, call -> print(call, call.from(0)));
        registry.addVariadic("println", 0, call -> spaced(call, call.from(0), text -> text) + "\n");
        registry.addVariadic("printf", 1, call -> Printf.format(call.string(0), call.from(1), call.budget()));
        registry.add("toString", 1, call -> call.print(call.value(0)));
        registry.addVariadic("cat", 0, call -> spaced(call, present(call), text -> text));
        registry.addVariadic("quote", 0, call -> spaced(call, present(call), text -> Quoting.quote(text, '"', false)));
        registry.addVariadic("squote", 0, call -> spaced(call, present(call), text -> "'" + text + "'"));
        registry.addVariadic("html", 0, call -> escape(call, PrintFunctions::html));
        registry.addVariadic("js", 0, call -> escape(call, PrintFunctions::javaScript));
        registry.addVariadic("urlquery", 0, call -> escape(call, PrintFunctions::urlQuery));
    }

    /** Go puts a space between two values only if neither is a string. */
    private static String print(Call call, List<?> values) {
        Printer out = call.printer();
        for (int i = 0; i < values.size(); i++) {
            boolean apart = i > 0 && !(values.get(i) instanceof String) && !(values.get(i - 1) instanceof String);
            out.text(apart ? " " : "").value(values.get(i));
        }
        return out.toString();
    }

    private static String spaced(Call call, List<?> values, UnaryOperator<String> wrap) {
        Printer out = call.printer();
        for (int i = 0; i < values.size(); i++) {
            out.text(i > 0 ? " " : "").text(wrap.apply(call.print(values.get(i))));
        }
        return out.toString();
    }

    private static List<?> present(Call call) {
        return call.from(0).stream().filter(Objects::nonNull).toList();
    }

    private static String escape(Call call, IntFunction<String> escaper) {
        List<?> values = call.from(0).stream()
                .map(value -> value == null ? "<no value>" : value)
                .toList();
        Printer out = call.printer();
        print(call, values).codePoints().forEach(c -> out.text(escaper.apply(c)));
        return out.toString();
    }

    private static String html(int c) {
        return switch (c) {
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '&' -> "&amp;";
            case '"' -> "&#34;";
            case '\'' -> "&#39;";
            case 0 -> "\uFFFD";
            default -> Character.toString(c);
        };
    }

    private static String javaScript(int c) {
        if (c == '\\' || c == '\'' || c == '"') {
            return "\\" + (char) c;
        }
        if ("<>&=".indexOf(c) < 0 && (c == 0x7F || Quoting.isPrintable(c))) {
            return Character.toString(c);
        }
        StringBuilder out = new StringBuilder();
        for (char unit : Character.toChars(c)) {
            out.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(unit));
        }
        return out.toString();
    }

    private static String urlQuery(int c) {
        if (c < 0x80 && (Character.isLetterOrDigit(c) || "-_.~".indexOf(c) >= 0)) {
            return Character.toString(c);
        }
        return c == ' '
                ? "+"
                : HexFormat.of().withPrefix("%").withUpperCase().formatHex(Utf8.encode(Character.toString(c)));
    }
}
