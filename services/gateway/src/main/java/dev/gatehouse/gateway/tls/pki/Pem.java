package dev.gatehouse.gateway.tls.pki;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * One block of PEM text. Line breaks and indentation do not matter, since YAML folds and indents what it holds. No
 * message quotes the text, which may be a key.
 */
record Pem(String label, String body) {
    private static final String BEGIN = "-----BEGIN ";
    private static final String END = "-----END ";
    private static final String DASHES = "-----";

    /** The blocks in order. What lies between them is skipped. */
    static List<Pem> blocks(byte[] content) {
        // Without its zero bytes, UTF-16 is ASCII.
        String text = new String(content, ISO_8859_1).replace("\0", "");
        List<Pem> blocks = new ArrayList<>();
        for (int at = text.indexOf(BEGIN); at >= 0; ) {
            int label = at + BEGIN.length();
            int labelEnd = text.indexOf(DASHES, label);
            int bodyEnd = labelEnd < 0 ? -1 : text.indexOf(DASHES, labelEnd + DASHES.length());
            if (bodyEnd < 0 || !text.startsWith(END, bodyEnd)) {
                throw new ConfigException("a PEM block is cut short: it has no END line");
            }
            blocks.add(new Pem(text.substring(label, labelEnd), text.substring(labelEnd + DASHES.length(), bodyEnd)));
            at = text.indexOf(BEGIN, bodyEnd);
        }
        return blocks;
    }

    boolean isCertificate() {
        return label.equals("CERTIFICATE");
    }

    boolean isPrivateKey() {
        return label.endsWith("PRIVATE KEY");
    }

    boolean isEncrypted() {
        return label.startsWith("ENCRYPTED") || body.contains("Proc-Type:");
    }

    byte[] der() {
        StringBuilder base64 = new StringBuilder(body.length());
        for (int i = 0; i < body.length(); i++) {
            if (body.charAt(i) > ' ') {
                base64.append(body.charAt(i));
            }
        }
        try {
            return Base64.getDecoder().decode(base64.toString());
        } catch (IllegalArgumentException e) {
            throw new ConfigException("a PEM block is not valid base64");
        }
    }

    @Override
    public String toString() {
        return "Pem[hidden]";
    }
}
