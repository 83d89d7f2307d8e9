package dev.gatehouse.gateway.tls.pki;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.build.DiskFiles;
import dev.gatehouse.gateway.tls.Lazy;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jboss.logging.Logger;

/** The authorities that the operating system trusts. A native image's own are those of the machine that built it. */
public final class SystemRoots {
    private static final Logger LOG = Logger.getLogger(SystemRoots.class);
    private static final int MOST_FILES_PER_FOLDER = 4096;
    private static final List<String> BUNDLES = List.of(
            "/etc/ssl/certs/ca-certificates.crt",
            "/etc/pki/tls/certs/ca-bundle.crt",
            "/etc/ssl/ca-bundle.pem",
            "/etc/pki/tls/cacert.pem",
            "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",
            "/etc/ssl/cert.pem");
    private static final List<String> FOLDERS = List.of("/etc/ssl/certs", "/etc/pki/tls/certs");

    private final Lazy<Authorities> authorities = new Lazy<>(() -> load(System.getenv(), BUNDLES, FOLDERS));

    public Lazy<Authorities> authorities() {
        return authorities;
    }

    /** As in Go, each variable replaces its own list, and the first bundle found counts together with all folders. */
    static Authorities load(Map<String, String> environment, List<String> bundles, List<String> folders) {
        String file = environment.getOrDefault("SSL_CERT_FILE", "");
        String folderList = environment.getOrDefault("SSL_CERT_DIR", "");
        Set<X509Certificate> roots = new HashSet<>();
        for (String bundle : file.isEmpty() ? bundles : List.of(file)) {
            if (roots.addAll(read(bundle))) {
                break;
            }
        }
        for (String folder : folderList.isEmpty() ? folders : List.of(folderList.split(File.pathSeparator))) {
            filesIn(folder).forEach(each -> roots.addAll(read(each)));
        }
        if (roots.isEmpty() && file.isEmpty() && folderList.isEmpty()) {
            roots.addAll(ofTheJdk());
        }
        if (roots.isEmpty()) {
            LOG.warn("No root certificate was found; see SSL_CERT_FILE and SSL_CERT_DIR, or set rootCAs");
        }
        return Authorities.of(roots);
    }

    private static List<X509Certificate> read(String file) {
        try {
            return Certificates.bundle(new DiskFiles().read(file));
        } catch (IOException | InvalidPathException | ConfigException e) {
            LOG.debugf("No root certificates in %s: %s", file, e);
            return List.of();
        }
    }

    private static List<String> filesIn(String folder) {
        if (folder.isEmpty()) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            return files.limit(MOST_FILES_PER_FOLDER).map(Path::toString).toList();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            LOG.debugf("No root certificates in %s: %s", folder, e);
            return List.of();
        }
    }

    private static List<X509Certificate> ofTheJdk() {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            return List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers());
        } catch (GeneralSecurityException e) {
            LOG.debugf("No root certificates in the JDK: %s", e);
            return List.of();
        }
    }
}
