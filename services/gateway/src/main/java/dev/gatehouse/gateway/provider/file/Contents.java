package dev.gatehouse.gateway.provider.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.DocumentLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/** The bytes of the files in a {@link Listing}, and why any are missing. */
record Contents(Map<Path, byte[]> files, List<Diagnostic> problems) {
    private static final int MAX_TOTAL_MIB = 64;

    static Contents read(Listing listing) {
        Map<Path, byte[]> files = new LinkedHashMap<>();
        Diagnostics problems = new Diagnostics();
        listing.problems().forEach(problems::add);
        long total = 0;
        for (Path path : listing.files().keySet()) {
            try (InputStream in = Files.newInputStream(path)) {
                // One byte more than allowed is enough for the decoder to refuse the file.
                byte[] bytes = in.readNBytes(DocumentLimits.MAX_SIZE + 1);
                total += bytes.length;
                if (total > MAX_TOTAL_MIB * 1024L * 1024) {
                    problems.error(FileFinder.at(path), "the files together are larger than " + MAX_TOTAL_MIB + " MiB");
                    break;
                }
                files.put(path, bytes);
            } catch (IOException e) {
                problems.error(FileFinder.at(path), FileFinder.cannotRead(path, e));
            }
        }
        return new Contents(files, problems.all());
    }

    boolean isComplete() {
        return problems.stream().noneMatch(Diagnostic::isError);
    }

    /** Equal for equal contents, so that those of the last delivery need not stay in memory. */
    String digest() {
        MessageDigest digest = DigestUtils.getSha256Digest();
        files.forEach((path, bytes) -> {
            digest.update((path + "\0" + bytes.length + "\0").getBytes(UTF_8));
            digest.update(bytes);
        });
        return HexFormat.of().formatHex(digest.digest(problems.toString().getBytes(UTF_8)));
    }
}
