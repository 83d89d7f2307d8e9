package dev.gatehouse.common.regex;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.HexFormat;

/**
 * Refuses the expressions that RE2/J cannot survive, before it sees them. It writes out counted repeats without a
 * limit, recurses once per branch while matching, and never finishes folding the case of a few letters.
 *
 * <p>The scan only estimates, and leaves errors of syntax to RE2/J.
 */
final class RegexBounds {
    private static final int MAX_SIZE = 100_000;
    private static final int MAX_BRANCHES = 3_000;
    private static final int MAX_DEPTH = 100;
    private static final int FIRST_UNFOLDABLE = 0x1c80;
    private static final int LAST_UNFOLDABLE = 0x1c88;

    /** A cost with repeats written out. */
    private record Cost(long size, long branches) {
        static final Cost NOTHING = new Cost(0, 0);
        static final Cost CHARACTER = new Cost(1, 0);
        static final Cost BRANCH = new Cost(1, 1);
        static final Cost GROUP = new Cost(2, 2);

        Cost {
            if (size > MAX_SIZE || branches > MAX_BRANCHES) {
                throw new ConfigException(
                        "the regular expression is too large: with its repeats written out, it may have " + MAX_SIZE
                                + " characters and " + MAX_BRANCHES + " branches");
            }
        }

        Cost plus(Cost other) {
            return new Cost(size + other.size, branches + other.branches);
        }
    }

    private final String regex;
    private int at;
    private boolean foldsCase;

    private RegexBounds(String regex) {
        this.regex = regex;
    }

    static void check(String regex) {
        new RegexBounds(regex).sequence(0);
    }

    private Cost sequence(int depth) {
        if (depth > MAX_DEPTH) {
            throw new ConfigException("the regular expression nests groups more than " + MAX_DEPTH + " deep");
        }
        Cost before = Cost.NOTHING;
        Cost last = Cost.NOTHING;
        while (at < regex.length() && !(depth > 0 && take(")"))) {
            if (take("*") || take("+") || take("?")) {
                last = last.plus(Cost.BRANCH);
            } else if (take("{")) {
                last = repeated(last);
            } else if (!takeFlags() && !take("\\Q\\E")) {
                before = before.plus(last);
                last = atom(depth);
            }
        }
        return before.plus(last);
    }

    private Cost atom(int depth) {
        if (take("(")) {
            take("?");
            return sequence(depth + 1).plus(Cost.GROUP);
        } else if (take("|") || take("^") || take("$") || take("\\b") || take("\\B")) {
            return Cost.BRANCH;
        } else if (take("\\Q")) {
            int start = at;
            while (at < regex.length() && !take("\\E")) {
                checkFoldable(regex.charAt(at), regex.charAt(at));
                at++;
            }
            return new Cost(at - start, 0);
        } else if (take("[")) {
            characterClass();
        } else {
            int point = character();
            checkFoldable(point, point);
        }
        return Cost.CHARACTER;
    }

    /** Notes {@code (?i)} and {@code (?i:}, and passes over the first, which a repeat reaches across. */
    private boolean takeFlags() {
        if (!regex.startsWith("(?", at)) {
            return false;
        }
        int end = at + 2;
        while (end < regex.length() && "imsU-".indexOf(regex.charAt(end)) >= 0) {
            foldsCase |= regex.charAt(end++) == 'i';
        }
        boolean alone = regex.startsWith(")", end);
        at = alone ? end + 1 : at;
        return alone;
    }

    private Cost repeated(Cost operand) {
        int least = number(10);
        int most = take(",") ? Math.max(least, number(10)) : least;
        if (!take("}") || most > 1000) {
            return operand.plus(Cost.CHARACTER);
        }
        int copies = Math.max(most, 1);
        return new Cost(operand.size() * copies, operand.branches() * copies + (most - least) + 1);
    }

    private void characterClass() {
        take("^");
        do {
            int namedEnd = regex.startsWith("[:", at) ? regex.indexOf(":]", at) : -1;
            if (namedEnd >= 0) {
                at = namedEnd + 2;
            } else {
                int from = character();
                checkFoldable(from, !regex.startsWith("-]", at) && take("-") ? character() : from);
            }
        } while (at < regex.length() && !take("]"));
    }

    private int character() {
        if (take("\\x{")) {
            int point = number(16);
            take("}");
            return point;
        }
        take("\\");
        return at < regex.length() ? regex.charAt(at++) : 0;
    }

    private void checkFoldable(int from, int to) {
        if (foldsCase && from <= LAST_UNFOLDABLE && to >= FIRST_UNFOLDABLE) {
            throw new ConfigException(
                    "a regular expression with (?i) cannot name U+1C80 to U+1C88; split the range around them");
        }
    }

    private int number(int radix) {
        int value = 0;
        while (at < regex.length()
                && HexFormat.isHexDigit(regex.charAt(at))
                && HexFormat.fromHexDigit(regex.charAt(at)) < radix) {
            value = Math.min(value * radix + HexFormat.fromHexDigit(regex.charAt(at++)), Character.MAX_CODE_POINT);
        }
        return value;
    }

    private boolean take(String text) {
        boolean found = regex.startsWith(text, at);
        at += found ? text.length() : 0;
        return found;
    }
}
