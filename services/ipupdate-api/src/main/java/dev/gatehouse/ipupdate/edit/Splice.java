package dev.gatehouse.ipupdate.edit;

import java.util.Comparator;
import java.util.List;

/** Puts {@code text} in place of the characters from {@code start} up to {@code end}. */
record Splice(int start, int end, String text) {
    static Splice insert(int at, String text) {
        return new Splice(at, at, text);
    }

    /** The splices must not overlap. Insertions at one place keep their order. */
    static String apply(String original, List<Splice> splices) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Splice splice :
                splices.stream().sorted(Comparator.comparingInt(Splice::start)).toList()) {
            result.append(original, copied, splice.start).append(splice.text);
            copied = splice.end;
        }
        return result.append(original, copied, original.length()).toString();
    }
}
