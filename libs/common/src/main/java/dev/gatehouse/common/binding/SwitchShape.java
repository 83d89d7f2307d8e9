package dev.gatehouse.common.binding;

import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A nullable record: a feature that is on when its section is there. */
record SwitchShape(RecordShape options) implements Shape {
    static boolean isOn(Node node) {
        return node instanceof Scalar scalar
                && (scalar.text().isEmpty() || scalar.text().equalsIgnoreCase("true"));
    }

    static boolean isOff(Node node) {
        return node instanceof Scalar scalar && scalar.text().equalsIgnoreCase("false");
    }

    @Override
    public @Nullable Object read(Node node, OptionPath path, Findings findings) {
        if (node instanceof Mapping) {
            return options.read(node, path, findings);
        }
        if (isOff(node)) {
            return null;
        }
        if (!isOn(node)) {
            // It still counts as on, so that what is salvaged of a router with a faulty `tls` is a TLS router.
            findings.expected(path, "a mapping of options, true or false", node);
        }
        return options.zero(path, findings);
    }

    @Override
    public @Nullable Object zero(OptionPath path, Findings findings) {
        return null;
    }

    @Override
    public Binder.Form form() {
        return Binder.Form.SWITCH;
    }

    @Override
    public @Nullable Shape child(String key) {
        return options.child(key);
    }

    @Override
    public void collectRecords(Set<Class<?>> found) {
        options.collectRecords(found);
    }
}
