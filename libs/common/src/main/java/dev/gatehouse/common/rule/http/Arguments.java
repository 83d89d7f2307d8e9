package dev.gatehouse.common.rule.http;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.rule.Call;
import dev.gatehouse.common.url.WireText;

/** The checks of a call's first argument that both syntaxes share. */
final class Arguments {
    private Arguments() {}

    static String host(Call call) {
        if (!WireText.isAscii(call.argument(0))) {
            throw new ConfigException(call + " is not ASCII; write an international name in Punycode (xn--...)");
        }
        return call.argument(0);
    }

    static String path(Call call) {
        if (!call.argument(0).startsWith("/")) {
            throw new ConfigException("the path in " + call + " must start with a slash");
        }
        return call.argument(0);
    }
}
