package dev.gatehouse.merge.document;

import java.util.List;
import java.util.Locale;

/**
 * A place where sources disagree. It holds no values, since any of them may be a secret.
 *
 * @param sources the names of those involved, in order of precedence
 */
public record Conflict(String path, Kind kind, List<String> sources) {
    /** What the merge did about it. */
    public enum Kind {
        /** The first source's value replaced those of the others. */
        OVERRIDDEN,
        /** Lists that differ became one. */
        JOINED,
        /** The second source set an option of a router, service or middleware that the first also defines. */
        EXTENDED,
        /** Two keys differ only in case, and both were kept. */
        SPELLING;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What this means for traffic, in words. */
    public String effect() {
        String first = sources.get(0);
        String last = sources.get(sources.size() - 1);
        return switch (kind) {
            case OVERRIDDEN -> "the value of " + first + " wins";
            case EXTENDED -> last + " adds this to an object that " + first + " defines";
            case SPELLING -> "both spellings are kept; if they name one option, " + first + " may not win";
            case JOINED ->
                switch (path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
                    case "middlewares" -> "the middlewares of " + last + " run too, and before those of " + first;
                    case "sourcerange" -> "an address that any of these sources lists is admitted";
                    case "users" -> "a user whom any of these sources lists is admitted";
                    case "servers" -> "traffic goes to the servers of all these sources";
                    default -> "the lists are joined, with the items of " + last + " first";
                };
        };
    }
}
