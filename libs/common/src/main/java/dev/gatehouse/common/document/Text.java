package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a file into text, however an editor saved it. */
public final class Text {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    /** {@code text} ends at the first fault, if there is one. */
    private record Decoded(String text, String encoding, boolean complete) {}

    private Text() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte order mark. Every line of the result ends in a line feed
     * alone.
     *
     * @throws ConfigException if the bytes are too many, or are not text in the encoding they start in
     */
    public static String decode(byte[] bytes, String source) {
        DocumentLimits.checkSize(bytes.length, source);
        Decoded decoded = decode(ByteBuffer.wrap(bytes));
        String text = decoded.text();
        if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
            text = text.substring(1);
        }
        if (text.indexOf('\r') >= 0) {
            text = text.replace("\r\n", "\n").replace('\r', '\n');
        }
        if (!decoded.complete()) {
            throw new ConfigException(
                    new Location(source, lineAt(text, text.length())),
                    "the text is not valid " + decoded.encoding() + "; save the file as UTF-8");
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
    private static Decoded decode(ByteBuffer in) {
        int firstFour = in.remaining() >= 4 ? in.getInt(0) : 0;
        char firstTwo = in.remaining() >= 2 ? in.getChar(0) : 0;
        if (startsText(firstFour)) {
            return decodeUtf32(in);
        }
        if (startsText(Integer.reverseBytes(firstFour))) {
            return decodeUtf32(in.order(ByteOrder.LITTLE_ENDIAN));
        }
        if (startsText(firstTwo)) {
            return decodeAs(StandardCharsets.UTF_16BE, in);
        }
        boolean littleEndian = startsText(Character.reverseBytes(firstTwo));
        return decodeAs(littleEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8, in);
    }

    private static boolean startsText(int codePoint) {
        return codePoint == BYTE_ORDER_MARK || (codePoint > 0 && codePoint < 0x80);
    }

    private static Decoded decodeAs(Charset charset, ByteBuffer in) {
        CharBuffer out = CharBuffer.allocate(in.remaining());
        CoderResult result = charset.newDecoder().decode(in, out, true);
        return new Decoded(out.flip().toString(), charset.name(), !result.isError());
    }

    // A native image has no UTF-32 charset.
    private static Decoded decodeUtf32(ByteBuffer in) {
        StringBuilder out = new StringBuilder();
        while (in.remaining() >= 4 && isCharacter(in.getInt(in.position()))) {
            out.appendCodePoint(in.getInt());
        }
        return new Decoded(out.toString(), "UTF-32", !in.hasRemaining());
    }

    private static boolean isCharacter(int codePoint) {
        return Character.isValidCodePoint(codePoint) && Character.getType(codePoint) != Character.SURROGATE;
    }
}
