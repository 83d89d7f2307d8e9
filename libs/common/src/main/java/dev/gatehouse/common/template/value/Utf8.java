package dev.gatehouse.common.template.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Go's strings are bytes: lengths and offsets count them, and they need not be valid UTF-8. Here a stray byte is held
 * as an unpaired surrogate, so that {@code b64dec | sha256sum} and the like lose nothing.
 */
public final class Utf8 {
    private static final int STRAY_BASE = 0xDC00;

    private Utf8() {}

    public static boolean isStrayByte(int codePoint) {
        return codePoint >= STRAY_BASE + 0x80 && codePoint <= STRAY_BASE + 0xFF;
    }

    public static boolean hasStrayBytes(String text) {
        return text.codePoints().anyMatch(Utf8::isStrayByte);
    }

    public static byte[] encode(String text) {
        if (!hasStrayBytes(text)) {
            return text.getBytes(UTF_8);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
        text.codePoints().forEach(codePoint -> {
            if (isStrayByte(codePoint)) {
                bytes.write(codePoint - STRAY_BASE);
            } else {
                bytes.writeBytes(Character.toString(codePoint).getBytes(UTF_8));
            }
        });
        return bytes.toByteArray();
    }

    public static String decode(byte[] bytes) {
        return decode(bytes, 0, bytes.length);
    }

    public static String decode(byte[] bytes, int from, int to) {
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (STRAY_BASE + (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }

    /** Byte order, which differs from {@link String#compareTo} beyond U+FFFF. */
    public static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return Integer.compare(left.codePointAt(i), right.codePointAt(i));
            }
        }
        return Integer.compare(left.length(), right.length());
    }
}
