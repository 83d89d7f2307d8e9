package dev.gatehouse.gateway.wire.http2;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.FieldSyntax;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.util.AsciiString;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Converts between HTTP/2's lower-case fields and {@link Headers}. */
public final class Http2Fields {
    private static final Map<AsciiString, String> CANONICAL = new HashMap<>();
    private static final Map<String, AsciiString> LOWER_CASE = new HashMap<>();

    /** HTTP/2 forbids all but the last, which the stream writes itself. */
    private static final Set<AsciiString> NOT_SENT = Set.of(
            AsciiString.of("connection"),
            AsciiString.of("keep-alive"),
            AsciiString.of("proxy-connection"),
            AsciiString.of("transfer-encoding"),
            AsciiString.of("upgrade"),
            AsciiString.of("content-length"));

    static {
        for (String name : HeaderNames.COMMON) {
            AsciiString lower = AsciiString.of(name).toLowerCase();
            CANONICAL.put(lower, name);
            LOWER_CASE.put(name, lower);
        }
    }

    private Http2Fields() {}

    public static Http2Headers newBlock() {
        return new DefaultHttp2Headers(false);
    }

    /** The fields without the pseudo-headers. A line break in one could become a second HTTP/1 request. */
    public static Headers read(Http2Headers block) throws MalformedMessage {
        if (block.size() > FieldSyntax.MOST_FIELDS) {
            throw new MalformedMessage(431, "too many header fields");
        }
        Headers headers = new Headers();
        for (Map.Entry<CharSequence, CharSequence> field : block) {
            AsciiString name = AsciiString.of(field.getKey());
            if (name.isEmpty() || name.byteAt(0) != ':') {
                headers.add(name(name), value(field.getValue().toString()));
            }
        }
        return headers;
    }

    public static Http2Headers write(Headers headers, Http2Headers block) {
        for (int i = 0; i < headers.size(); i++) {
            AsciiString name = LOWER_CASE.get(headers.name(i));
            name = name == null ? AsciiString.of(headers.name(i)).toLowerCase() : name;
            if (!NOT_SENT.contains(name)) {
                block.add(name, bytes(headers.value(i)));
            }
        }
        return block;
    }

    /** A value's bytes, with control characters turned into spaces. */
    public static AsciiString bytes(String value) {
        byte[] bytes = new byte[value.length()];
        for (int i = 0; i < bytes.length; i++) {
            int c = value.charAt(i) & 0xff;
            bytes[i] = (byte) (FieldSyntax.isValueChar(c) ? c : ' ');
        }
        return new AsciiString(bytes, false);
    }

    private static String name(AsciiString name) throws MalformedMessage {
        String known = CANONICAL.get(name);
        if (known != null) {
            return known;
        }
        String text = name.toString();
        if (!HeaderNames.isToken(text)) {
            throw new MalformedMessage("invalid header name");
        }
        return HeaderNames.canonical(text);
    }

    private static String value(String value) throws MalformedMessage {
        for (int i = 0; i < value.length(); i++) {
            if (!FieldSyntax.isValueChar(value.charAt(i))) {
                throw new MalformedMessage("control character in a header value");
            }
        }
        return value.trim();
    }
}
