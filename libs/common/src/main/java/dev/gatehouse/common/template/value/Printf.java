package dev.gatehouse.common.template.value;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Go's {@code fmt.Sprintf}, including the {@code %!d(MISSING)} marks that it leaves for a mismatched format. */
public final class Printf {
    private static final int MAX_WIDTH = 10_000;

    private final String format;
    private final List<?> arguments;
    private final Printer out;
    private int position;
    private int next;
    private boolean indexed;
    private boolean badIndex;

    private Printf(String format, List<?> arguments, Budget budget) {
        this.format = format;
        this.arguments = arguments;
        this.out = new Printer(budget);
    }

    public static String format(String format, List<?> arguments, Budget budget) {
        return new Printf(format, arguments, budget).run();
    }

    private String run() {
        for (int percent = format.indexOf('%'); percent >= 0; percent = format.indexOf('%', position)) {
            out.text(format, position, percent);
            position = percent + 1;
            directive();
        }
        out.text(format, position, format.length());
        if (!indexed && next < arguments.size()) {
            String separator = "%!(EXTRA ";
            for (Object extra : arguments.subList(next, arguments.size())) {
                out.text(separator)
                        .text(extra == null ? "" : Kind.of(extra).goType() + "=")
                        .value(extra);
                separator = ", ";
            }
            out.text(")");
        }
        return out.toString();
    }

    private void directive() {
        badIndex = false;
        String flags = take("+-# 0");
        Integer width = size("%!(BADWIDTH)");
        int precision = -1;
        if (skip('.')) {
            boolean starred = format.startsWith("*", position);
            Integer given = size("%!(BADPREC)");
            precision = given != null ? given : starred ? -1 : 0;
        }
        index();
        if (position == format.length()) {
            out.text("%!(NOVERB)");
            return;
        }
        int verb = format.codePointAt(position);
        position += Character.charCount(verb);
        int signedWidth = width == null ? 0 : width;
        apply(new Directive(signedWidth < 0 ? flags + "-" : flags, Math.abs(signedWidth), precision, verb));
    }

    private void apply(Directive directive) {
        if (directive.verb() == '%') {
            out.text("%");
        } else if (badIndex || next >= arguments.size()) {
            out.text("%!" + Character.toString(directive.verb()) + (badIndex ? "(BADINDEX)" : "(MISSING)"));
        } else {
            out.format(arguments.get(next++), directive);
        }
    }

    /** A width or a precision: digits, or a star that takes it from the arguments. */
    private @Nullable Integer size(String complaint) {
        index();
        if (!skip('*')) {
            String digits = take("0123456789");
            return digits.isEmpty() ? null : bounded(digits.length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits));
        }
        if (next < arguments.size() && arguments.get(next++) instanceof Long size) {
            return bounded(size);
        }
        out.text(complaint);
        return null;
    }

    private static int bounded(long size) {
        if (size > MAX_WIDTH || size < -MAX_WIDTH) {
            throw new ConfigException("a width or precision is larger than " + MAX_WIDTH);
        }
        return (int) size;
    }

    /** {@code [n]} chooses the next argument. */
    private void index() {
        if (!skip('[')) {
            return;
        }
        indexed = true;
        Long number = Numbers.parseDigits(take("0123456789"), 10);
        if (skip(']') && number != null && number >= 1 && number <= arguments.size()) {
            next = number.intValue() - 1;
        } else {
            badIndex = true;
        }
    }

    private String take(String allowed) {
        int start = position;
        while (position < format.length() && allowed.indexOf(format.charAt(position)) >= 0) {
            position++;
        }
        return format.substring(start, position);
    }

    private boolean skip(char expected) {
        boolean found = position < format.length() && format.charAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }
}
