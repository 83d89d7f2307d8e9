package dev.gatehouse.ipupdate.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Changes a file where it lies, in three steps, after each of which it is a whole configuration:
 *
 * <ol>
 *   <li>append blank lines up to the new length, and a comment that holds the change: the journal;
 *   <li>write all the bytes that differ in one system call, with blank lines where the file gets shorter;
 *   <li>cut off the blank lines and the journal.
 * </ol>
 *
 * <p>The system may cut step 2 short between two pages. The journal then lets {@link #recover} finish it. It is kept
 * in the file because a container that mounts only the file has no other place that outlives it.
 */
final class Overwrite {
    private static final String MARK = "\n# ipupdate-journal ";
    private static final Pattern LENGTHS = Pattern.compile(MARK + "(\\d{1,8}) (\\d{1,8}) ");
    private static final Pattern CHANGE = Pattern.compile("(\\d{1,8}) ([A-Za-z0-9+/=]*+) ([A-Za-z0-9+/=]*+)\n");

    /** Reads take no lock. This lets the watcher that one step has woken finish before the next. */
    private static final long SETTLE_MILLIS = 50;

    private final int oldLength;
    private final int newLength;
    private final int offset;
    private final byte[] before;
    private final byte[] after;

    Overwrite(byte[] old, byte[] next) {
        oldLength = old.length;
        newLength = next.length;
        int end = Math.max(oldLength, newLength);
        byte[] paddedOld = padded(old, end);
        byte[] paddedNext = padded(next, end);
        offset = Math.max(0, Arrays.mismatch(paddedOld, paddedNext));
        while (end > offset && paddedOld[end - 1] == paddedNext[end - 1]) {
            end--;
        }
        before = Arrays.copyOfRange(paddedOld, offset, end);
        after = Arrays.copyOfRange(paddedNext, offset, end);
    }

    static void replace(LockedFile file, byte[] old, byte[] next) throws IOException {
        if (new String(old, ISO_8859_1).stripTrailing().endsWith("-}}")) {
            throw new IOException("it ends in -}}, which would join what follows to its last value; end it with }}");
        }
        Overwrite change = new Overwrite(old, next);
        try {
            file.write(old.length, change.appendix());
            LockedFile.pause(SETTLE_MILLIS);
        } catch (IOException e) {
            file.truncate(old.length);
            throw e;
        }
        file.write(change.offset, change.after);
        LockedFile.pause(SETTLE_MILLIS);
        file.truncate(next.length);
    }

    /** What step 1 appends. */
    byte[] appendix() {
        Base64.Encoder base64 = Base64.getEncoder();
        return ("\n".repeat(Math.max(0, newLength - oldLength)) + MARK + oldLength + " " + newLength + " " + offset
                        + " " + base64.encodeToString(before) + " " + base64.encodeToString(after) + "\n")
                .getBytes(ISO_8859_1);
    }

    /** Reads the file, first finishing a change that was cut short. One that somebody edited since is left alone. */
    static byte[] recover(LockedFile file) throws IOException {
        byte[] content = file.read();
        String text = new String(content, ISO_8859_1);
        int start = text.lastIndexOf(MARK);
        Matcher lengths = LENGTHS.matcher(text).region(Math.max(0, start), text.length());
        if (!lengths.lookingAt()) {
            return content;
        }
        int oldLength = Integer.parseInt(lengths.group(1));
        int newLength = Integer.parseInt(lengths.group(2));
        if (start != Math.max(oldLength, newLength)) {
            return content;
        }
        Matcher change = CHANGE.matcher(text).region(lengths.end(), text.length());
        if (text.indexOf('\n', lengths.end()) < 0
                && text.substring(oldLength, start).isBlank()) {
            file.truncate(oldLength);
        } else if (change.matches() && finish(file, Arrays.copyOf(content, start), change)) {
            file.truncate(newLength);
        }
        return file.read();
    }

    private static boolean finish(LockedFile file, byte[] body, Matcher change) throws IOException {
        int offset = Integer.parseInt(change.group(1));
        byte[] before;
        byte[] after;
        try {
            before = Base64.getDecoder().decode(change.group(2));
            after = Base64.getDecoder().decode(change.group(3));
        } catch (IllegalArgumentException notOurs) {
            return false;
        }
        if (before.length != after.length || offset + after.length > body.length) {
            return false;
        }
        for (int i = 0; i < after.length; i++) {
            if (body[offset + i] != before[i] && body[offset + i] != after[i]) {
                return false;
            }
        }
        file.write(offset, after);
        return true;
    }

    private static byte[] padded(byte[] bytes, int length) {
        byte[] padded = Arrays.copyOf(bytes, length);
        Arrays.fill(padded, bytes.length, length, (byte) '\n');
        return padded;
    }
}
