package dev.gatehouse.gateway.provider.http;

import dev.gatehouse.common.config.dynamic.DynamicDecoder;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Text;
import dev.gatehouse.gateway.provider.Delivery;

/** Decodes what the endpoint sent. The content decides between JSON and YAML, since servers label both carelessly. */
final class Documents {
    static final Location SOURCE = new Location("providers.http", 0);

    private Documents() {}

    static Delivery decode(byte[] content) {
        Diagnostics found = new Diagnostics();
        try {
            return Delivery.of(
                    DynamicDecoder.decode(parse(Text.decode(content, SOURCE.source()), found), found), found);
        } catch (ConfigException fault) {
            return Delivery.failed(fault.locationOr(SOURCE), String.valueOf(fault.getMessage()));
        }
    }

    private static Node parse(String text, Diagnostics found) {
        if (!text.stripLeading().startsWith("{")) {
            return Format.YAML.parse(text, SOURCE.source(), found);
        }
        try {
            return Format.JSON.parse(text, SOURCE.source(), found);
        } catch (ConfigException notJson) {
            try {
                return Format.YAML.parse(text, SOURCE.source(), found);
            } catch (ConfigException notYaml) {
                throw notJson;
            }
        }
    }
}
