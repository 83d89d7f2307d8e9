package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.wire.MalformedMessage;

/** Reads a server's status. */
final class StatusLine {
    private static final int CODE_AT = "HTTP/1.1 ".length();

    private StatusLine() {}

    static int status(String line) throws MalformedMessage {
        int end = CODE_AT + 3;
        if (!line.startsWith("HTTP/1.")
                || line.length() < end
                || line.charAt(CODE_AT - 1) != ' '
                || (line.length() > end && line.charAt(end) != ' ')) {
            throw new MalformedMessage("malformed status line");
        }
        return code(line, CODE_AT);
    }

    static boolean isHttp10(String line) {
        return line.charAt(CODE_AT - 2) == '0';
    }

    /** The three digits at a position. */
    static int code(CharSequence text, int at) throws MalformedMessage {
        int code = 0;
        for (int i = at; i < at + 3; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < (i == at ? 1 : 0) || digit > 9) {
                throw new MalformedMessage("malformed status code");
            }
            code = code * 10 + digit;
        }
        return code;
    }
}
