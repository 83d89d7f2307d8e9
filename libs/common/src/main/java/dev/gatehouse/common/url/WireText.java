package dev.gatehouse.common.url;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Converts between wire strings, which hold one byte per char, and text, without losing a byte.
 *
 * <p>A byte that is not part of valid UTF-8 becomes the lone surrogate U+DC00 plus its value, and turns back into that
 * byte. A regular expression sees it as one character, as in Go. ASCII input is returned as it is.
 */
public final class WireText {
    private static final int STRAY_BYTE = 0xdc00;

    private WireText() {}

    public static String toText(String wire) {
        if (isAscii(wire)) {
            return wire;
        }
        ByteBuffer bytes = ByteBuffer.wrap(wire.getBytes(StandardCharsets.ISO_8859_1));
        CharBuffer text = CharBuffer.allocate(wire.length());
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(bytes, text, true).isError()) {
            text.put((char) (STRAY_BYTE | (bytes.get() & 0xff)));
        }
        return text.flip().toString();
    }

    public static String toWire(String text) {
        if (isAscii(text)) {
            return text;
        }
        StringBuilder wire = new StringBuilder(text.length() + 16);
        text.codePoints().forEach(point -> {
            if (point < 0x80 || (point & ~0x7f) == (STRAY_BYTE | 0x80)) {
                wire.append((char) (point & 0xff));
            } else {
                for (byte part : Character.toString(point).getBytes(StandardCharsets.UTF_8)) {
                    wire.append((char) (part & 0xff));
                }
            }
        });
        return wire.toString();
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }
}
