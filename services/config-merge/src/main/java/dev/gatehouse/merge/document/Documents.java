package dev.gatehouse.merge.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Text;
import java.util.List;

/** Reads the answer of a source. */
public final class Documents {
    private static final List<String> SECTIONS = List.of("http", "tcp", "udp", "tls");

    private Documents() {}

    /**
     * Reads JSON or YAML. An empty answer is refused, since it would delete every route: {@code {}} says "nothing".
     *
     * @param declaredYaml whether the content type or the URL says that the answer is YAML
     * @throws ConfigException for anything but one well-formed object that is empty or has a section
     */
    public static Mapping read(byte[] body, boolean declaredYaml) {
        Mapping document = parse(body, declaredYaml);
        // {"error": "the database is down"} is well-formed too, and some servers send it with status 200.
        if (!document.entries().isEmpty() && SECTIONS.stream().allMatch(section -> document.get(section) == null)) {
            throw new ConfigException("the answer has no http, tcp, udp or tls section");
        }
        return document;
    }

    static Mapping parse(byte[] body, boolean declaredYaml) {
        String text = Text.decode(body, "");
        if (text.stripLeading().startsWith("{")) {
            try {
                return onlyObject(Format.JSON.parseAll(text, ""));
            } catch (ConfigException notJson) {
                if (!declaredYaml) {
                    throw notJson;
                }
            }
        }
        return onlyObject(Format.YAML.parseAll(text, ""));
    }

    private static Mapping onlyObject(List<Node> documents) {
        List<Node> written =
                documents.stream().filter(each -> !(each instanceof Empty)).toList();
        if (written.isEmpty()) {
            throw new ConfigException("the answer is empty or null");
        }
        if (written.size() > 1) {
            throw new ConfigException(written.get(1).location(), "the answer holds more than one YAML document");
        }
        if (written.get(0) instanceof Mapping object) {
            return object;
        }
        throw new ConfigException("the answer is " + written.get(0).describe() + ", not an object");
    }
}
