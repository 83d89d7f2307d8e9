package dev.gatehouse.common.binding;

import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node that is handed on as it is, for someone else to read. */
record RawShape(boolean mappingOnly) implements Shape {
    @Override
    public @Nullable Object read(Node node, OptionPath path, Findings findings) {
        if (!mappingOnly || node instanceof Mapping) {
            return node;
        }
        findings.expected(path, "a mapping", node);
        return null;
    }

    @Override
    public Object zero(OptionPath path, Findings findings) {
        return mappingOnly ? new Mapping(List.of(), path.location()) : new Empty(path.location());
    }

    @Override
    public Binder.Form form() {
        return Binder.Form.UNTYPED;
    }
}
