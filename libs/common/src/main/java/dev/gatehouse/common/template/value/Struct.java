package dev.gatehouse.common.template.value;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Data with fixed fields, like a Go struct: reading another field is an error, where a dict would give nil. */
public record Struct(Map<String, ?> fields) {
    public Struct {
        fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }
}
