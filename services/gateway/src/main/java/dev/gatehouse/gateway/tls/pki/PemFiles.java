package dev.gatehouse.gateway.tls.pki;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.config.dynamic.Certificate;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.UnresolvedReference;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Loads the options that hold a path or PEM text. Files are read at each compilation, and parsed when they change. */
public final class PemFiles {
    /** So long a run of base64 may be a key that has lost its BEGIN line, and must not be quoted as a path. */
    private static final Pattern ENCODED = Pattern.compile("[A-Za-z0-9+/]{40}");

    private record Bundle(List<X509Certificate> certificates) {}

    private PemFiles() {}

    /** The prefix leads to {@code certFile} and {@code keyFile} within the object, as in {@code certificates[0].}. */
    public static Credential credential(Certificate files, BuildContext context, String prefix) {
        Source chain = new Source(files.certFile(), prefix + "certFile", context);
        Source key = new Source(files.keyFile(), prefix + "keyFile", context);
        byte[] chainPem = chain.read();
        byte[] keyPem = key.read();
        return context.state().retain(Credential.class, digest(chainPem) + digest(keyPem), () -> {
            List<X509Certificate> certificates = chain.parse(() -> Certificates.chain(chainPem));
            PrivateKey privateKey =
                    key.parse(() -> PrivateKeys.read(keyPem, certificates.get(0).getPublicKey()));
            try {
                return new Credential(certificates, privateKey);
            } catch (IllegalArgumentException | IllegalStateException e) {
                throw new ConfigException(chain.location(), chain + ": the certificate's subject cannot be read");
            }
        });
    }

    public static List<X509Certificate> authorities(String file, BuildContext context, String option) {
        Source source = new Source(file, option, context);
        byte[] pem = source.read();
        return context.state()
                .retain(Bundle.class, digest(pem), () -> new Bundle(source.parse(() -> Certificates.bundle(pem))))
                .certificates();
    }

    /** Reports a fault after which the object goes on, and what comes of it. A missing file is only a warning. */
    public static void report(ConfigException fault, BuildContext context, String consequence) {
        context.build()
                .diagnostics()
                .add(new Diagnostic(
                        fault instanceof UnresolvedReference ? Diagnostic.Severity.WARNING : Diagnostic.Severity.ERROR,
                        fault.locationOr(context.source().location()),
                        context.kind() + " " + context.name() + ": " + fault.getMessage() + "; " + consequence));
    }

    private static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private record Source(String value, String option, BuildContext context) {
        byte[] read() {
            if (value.isBlank()) {
                throw new ConfigException(location(), option + " is missing");
            }
            try {
                return isInline() ? value.getBytes(UTF_8) : context.readFile(value);
            } catch (UnresolvedReference fault) {
                String cause = isQuotable() ? fault.getMessage() : "it is neither PEM text nor a readable file";
                throw new UnresolvedReference(location(), option + ": " + cause);
            }
        }

        <T> T parse(Supplier<T> parser) {
            try {
                return parser.get();
            } catch (ConfigException fault) {
                throw new ConfigException(location(), this + ": " + fault.getMessage());
            }
        }

        Location location() {
            return context.locate(option);
        }

        private boolean isInline() {
            return value.contains("-----") || value.strip().contains("\n");
        }

        private boolean isQuotable() {
            return !isInline() && !ENCODED.matcher(value).find();
        }

        @Override
        public String toString() {
            return isQuotable() ? option + " " + value : option;
        }
    }
}
