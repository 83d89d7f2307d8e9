package dev.gatehouse.e2e.parity.facts;

import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The page where each deliberate difference is a table row that carries an id. */
public record CompatibilityPage(String markdown) {

    public static CompatibilityPage read() throws IOException {
        Path page = Project.root().resolve("docs/compatibility.md");
        return new CompatibilityPage(Files.exists(page) ? Files.readString(page) : "");
    }

    /** A row has its id as an anchor, {@code <a id="x"></a>}, or as its whole first cell. */
    public boolean hasRow(String id) {
        String row = "(?m)^\\|(.*<a (id|name)=\"%1$s\"| *`?%1$s`? *\\|)".formatted(Pattern.quote(id));
        return Pattern.compile(row).matcher(markdown).find();
    }
}
