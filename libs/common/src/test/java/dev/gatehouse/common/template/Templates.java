package dev.gatehouse.common.template;

import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Struct;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Renders with the data and the environment that the expected values were taken with. */
final class Templates {
    static final Map<String, String> ENVIRONMENT =
            Map.of("DOMAIN", "example.com", "HOSTS", "a,b,c", "EMPTY", "", "COUNT", "3");

    private Templates() {}

    static Rendered render(String text) {
        return Template.parse("t.yml", text, TemplateOptions.DEFAULT).render(data(), ENVIRONMENT);
    }

    private static Struct data() {
        Map<String, Object> extra = new HashMap<>(Map.of("n", 1, "sub", Map.of("k", "v")));
        extra.put("none", null);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("Name", "web_app");
        fields.put("Port", 8080);
        fields.put("Ratio", 0.5);
        fields.put("On", true);
        fields.put("Tags", List.of("x", "y"));
        fields.put("Labels", Dict.ofStrings(Map.of("team", "core", "a.b", "c")));
        fields.put("Extra", extra);
        return new Struct(fields);
    }
}
