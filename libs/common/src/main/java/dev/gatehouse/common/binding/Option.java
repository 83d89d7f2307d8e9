package dev.gatehouse.common.binding;

import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/** One component of a record, with what its annotations say. */
final class Option {
    private final String key;
    private final Shape shape;
    private final boolean nullable;
    private final boolean lenient;
    private final @Nullable Object declaredDefault;
    private final @Nullable Unsupported unsupported;
    private final @Nullable Obsolete obsolete;

    Option(RecordComponent component) {
        Key renamed = component.getAnnotation(Key.class);
        key = renamed == null ? component.getName() : renamed.value();
        nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        Shape plain = Shape.of(component.getGenericType());
        shape = nullable && plain instanceof RecordShape options ? new SwitchShape(options) : plain;
        lenient = component.isAnnotationPresent(Lenient.class);
        unsupported = component.getAnnotation(Unsupported.class);
        obsolete = component.getAnnotation(Obsolete.class);
        declaredDefault = readDefault(component, shape);
    }

    private static @Nullable Object readDefault(RecordComponent component, Shape shape) {
        Default declared = component.getAnnotation(Default.class);
        if (declared == null) {
            return null;
        }
        Findings findings = new Findings();
        OptionPath path = OptionPath.root(component.getName(), Location.UNKNOWN);
        Object value = shape.read(new Scalar(declared.value(), Location.UNKNOWN), path, findings);
        if (findings.errorCount() > 0) {
            throw new IllegalArgumentException(
                    "bad default in " + component.getDeclaringRecord() + ": " + findings.all());
        }
        return value;
    }

    String key() {
        return key;
    }

    Shape shape() {
        return shape;
    }

    @Nullable
    Object absent(OptionPath owner, Findings findings) {
        if (declaredDefault != null || nullable) {
            return declaredDefault;
        }
        return shape.zero(new OptionPath(owner, key, -1, owner.location()), findings);
    }

    @Nullable
    Object read(Mapping.Entry entry, OptionPath owner, Findings findings) {
        OptionPath path = owner.child(entry);
        if (entry.value() instanceof Empty) {
            if (shape instanceof SwitchShape) {
                findings.warning(
                        entry.location(),
                        path + " has no value, which leaves it off; write \"" + entry.key() + ": {}\" to turn it on");
            }
            return absent(owner, findings);
        }
        if (nullable && shape instanceof RawShape && SwitchShape.isOff(entry.value())) {
            return null;
        }
        int errors = findings.errorCount();
        Object value =
                lenient ? readLeniently(entry.value(), path, findings) : shape.read(entry.value(), path, findings);
        if (value == null) {
            return absent(owner, findings.errorCount() == errors ? findings : new Findings());
        }
        if (obsolete != null) {
            findings.warning(entry.location(), path + " is deprecated: " + obsolete.value());
        }
        if (unsupported != null && !value.equals(absent(owner, new Findings()))) {
            String message = path + " is not supported: " + unsupported.value();
            if (unsupported.refuse()) {
                findings.error(entry.location(), message);
            } else {
                findings.warning(entry.location(), message);
            }
        }
        return value;
    }

    private @Nullable Object readLeniently(Node node, OptionPath path, Findings findings) {
        Findings own = new Findings();
        Object value = shape.read(node, path, own);
        for (Diagnostic found : own.all()) {
            findings.warning(found.location(), found.message() + (found.isError() ? "; the default applies" : ""));
        }
        return own.errorCount() == 0 ? value : null;
    }
}
