package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Utf8;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.Adler32;

/** Base64 and checksums. */
final class EncodingFunctions {
    private EncodingFunctions() {}

    static void register(Registry registry) {
        registry.addTextual("b64enc", text -> Base64.getEncoder().encodeToString(Utf8.encode(text)));
        registry.addTextual("b64dec", EncodingFunctions::decodeBase64);
        registry.addTextual("sha1sum", text -> digest("SHA-1", text));
        registry.addTextual("sha256sum", text -> digest("SHA-256", text));
        registry.addTextual("adler32sum", EncodingFunctions::adler32);
    }

    /** For bad input Sprig returns its error message as the value, which could then serve as someone's password. */
    private static String decodeBase64(String text) {
        try {
            return Utf8.decode(Base64.getDecoder().decode(text.replace("\n", "").replace("\r", "")));
        } catch (IllegalArgumentException invalid) {
            throw new ConfigException("the text is not valid base64");
        }
    }

    private static String digest(String algorithm, String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(Utf8.encode(text)));
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("every JDK has " + algorithm, missing);
        }
    }

    private static String adler32(String text) {
        Adler32 checksum = new Adler32();
        checksum.update(Utf8.encode(text));
        return Long.toString(checksum.getValue());
    }
}
