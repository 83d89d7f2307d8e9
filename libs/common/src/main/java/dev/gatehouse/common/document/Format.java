package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The syntaxes that a document may be written in. */
public enum Format {
    YAML,
    TOML,
    JSON;

    /** The format that a file name's extension stands for, in any case. */
    public static Optional<Format> ofFile(String name) {
        int dot = name.lastIndexOf('.');
        return switch (dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
            case "yml", "yaml" -> Optional.of(YAML);
            case "toml" -> Optional.of(TOML);
            case "json" -> Optional.of(JSON);
            default -> Optional.empty();
        };
    }

    /**
     * Every document in the text; only YAML can hold more than one.
     *
     * @param source the file name that locations carry
     * @throws ConfigException for a syntax error, a duplicate key, or a document past the {@link DocumentLimits}
     */
    public List<Node> parseAll(String text, String source) {
        DocumentLimits.checkSize(text.length(), source);
        return switch (this) {
            case YAML -> YamlReader.read(text, source);
            case TOML -> List.of(TomlReader.read(text, source));
            case JSON -> List.of(JsonReader.read(text, source));
        };
    }

    /** The first document, which is the only one that Traefik reads. Each further one draws a warning. */
    public Node parse(String text, String source, Diagnostics diagnostics) {
        List<Node> documents = parseAll(text, source);
        documents.stream()
                .skip(1)
                .filter(document -> !(document instanceof Empty))
                .forEach(document -> diagnostics.warning(
                        document.location(), "only the first YAML document of a file is read; this one is ignored"));
        return documents.isEmpty() ? new Empty(new Location(source, 0)) : documents.get(0);
    }
}
