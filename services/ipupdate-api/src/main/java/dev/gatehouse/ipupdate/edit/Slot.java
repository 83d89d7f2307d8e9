package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.ipupdate.list.Entry;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An item of the list with the note that gives its name and expiry, as in {@code "192.0.2.7/32", # ipupdate:
 * name=laptop expires=2030-01-01T00:00:00Z # the user's own comment}.
 *
 * @param noteStart after the value, and after its comma if that is on the same line
 * @param noteEnd equal to {@code noteStart} if there is no note
 */
record Slot(Place.Item item, Entry entry, int noteStart, int noteEnd) {
    private static final String MARK = "# ipupdate:";
    private static final Pattern COMMA = Pattern.compile("[ \t]*,");
    private static final Pattern NOTE = Pattern.compile(
            "[ \t]*" + MARK + "(?: +name=(" + Entry.NAME_PATTERN + "))?(?: +expires=(\\S+))?(?=[ \t]*$|[ \t]+#)");

    static Slot read(Source source, Place.Item item) {
        Matcher comma =
                COMMA.matcher(source.text()).region(item.end(), source.text().length());
        int noteStart = comma.lookingAt() ? comma.end() : item.end();
        String rest = source.after(noteStart);
        if (!rest.stripLeading().startsWith(MARK)) {
            return new Slot(item, Entry.unnamed(item.value()), noteStart, noteStart);
        }
        // A note that cannot be read is refused: ignoring it would make a passing entry permanent.
        Matcher note = NOTE.matcher(rest);
        if (!note.lookingAt()) {
            throw source.refusal(noteStart, "expected \"" + MARK + " name=NAME expires=TIME\", or one of the two");
        }
        try {
            Instant expires = note.group(2) == null ? null : Instant.parse(note.group(2));
            return new Slot(item, new Entry(note.group(1), item.value(), expires), noteStart, noteStart + note.end());
        } catch (DateTimeParseException e) {
            throw source.refusal(noteStart, "expires must be a time such as 2030-01-01T00:00:00Z");
        }
    }

    /** What follows the entry's value on its line; nothing for an entry that is only a range. */
    static String noteFor(Entry entry) {
        String fields = (entry.name() == null ? "" : " name=" + entry.name())
                + (entry.expires() == null ? "" : " expires=" + entry.expires());
        return fields.isEmpty() ? "" : " " + MARK + fields;
    }

    boolean hasComma() {
        return noteStart > item.end();
    }

    /** Another range, quoted as this one is. */
    String quoteAlike(Source source, String range) {
        char first = source.text().charAt(item.start());
        if (first == '\'') {
            return first + range + first;
        }
        return Character.isDigit(first) && !range.contains(":") ? range : '"' + range + '"';
    }
}
