package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a file into text, however an editor saved it. */
public final class Text {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private Text() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte order mark. Every line of the result ends in a line feed
     * alone.
     *
     * @throws ConfigException if the bytes are too many, or are not text in the encoding they start in
     */
    public static String decode(byte[] bytes, String source) {
        DocumentLimits.checkSize(bytes.length, source);
        Charset charset = encodingOf(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), out, true);
        String text = out.flip().toString();
        if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
            text = text.substring(1);
        }
        if (text.indexOf('\r') >= 0) {
            text = text.replace("\r\n", "\n").replace('\r', '\n');
        }
        if (result.isError()) {
            throw new ConfigException(
                    new Location(source, lineAt(text, text.length())),
                    "the text is not valid " + charset.name() + "; save the file as UTF-8");
        }
        return text;
    }

    static int lineAt(String text, int offset) {
        int line = 1;
        for (int i = text.indexOf('\n'); i >= 0 && i < offset; i = text.indexOf('\n', i + 1)) {
            line++;
        }
        return line;
    }

    // Without a mark, the zero bytes of the first character give the encoding away: documents start in ASCII.
    private static Charset encodingOf(byte[] bytes) {
        if (bytes.length >= 4) {
            int first = ByteBuffer.wrap(bytes).getInt();
            if (startsText(first)) {
                return Charset.forName("UTF-32BE");
            }
            if (startsText(Integer.reverseBytes(first))) {
                return Charset.forName("UTF-32LE");
            }
        }
        if (bytes.length >= 2) {
            char first = ByteBuffer.wrap(bytes).getChar();
            if (startsText(first)) {
                return StandardCharsets.UTF_16BE;
            }
            if (startsText(Character.reverseBytes(first))) {
                return StandardCharsets.UTF_16LE;
            }
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsText(int codePoint) {
        return codePoint == BYTE_ORDER_MARK || (codePoint > 0 && codePoint < 0x80);
    }
}
