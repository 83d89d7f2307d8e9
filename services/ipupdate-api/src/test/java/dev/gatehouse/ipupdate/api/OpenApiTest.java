package dev.gatehouse.ipupdate.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.ipupdate.list.Entry;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private static String text() throws IOException {
        try (InputStream in = Endpoints.class.getResourceAsStream("/openapi.yaml")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Mapping at(Node root, String path) {
        Node node = root;
        for (String key : path.split("/")) {
            node = ((Mapping) node).get(key);
        }
        return (Mapping) node;
    }

    @Test
    void describesExactlyTheEndpoints() throws IOException {
        List<String> served = new ArrayList<>();
        for (Method method : Endpoints.class.getMethods()) {
            for (Annotation annotation : method.getAnnotations()) {
                HttpMethod verb = annotation.annotationType().getAnnotation(HttpMethod.class);
                if (verb != null) {
                    served.add(verb.value().toLowerCase(Locale.ROOT) + " "
                            + method.getAnnotation(Path.class).value());
                }
            }
        }

        assertThat(at(Format.YAML.parseAll(text(), "openapi.yaml").get(0), "paths").entries().stream()
                        .flatMap(path ->
                                ((Mapping) path.value()).entries().stream().map(verb -> verb.key() + " " + path.key())))
                .containsExactlyInAnyOrderElementsOf(served);
        assertThat(text()).contains("^" + Entry.NAME_PATTERN + "$");
    }

    @Test
    void everyReferenceLeadsSomewhere() throws IOException {
        Node root = Format.YAML.parseAll(text(), "openapi.yaml").get(0);

        assertThat(Pattern.compile("\"#/([^\"]+)\"").matcher(text()).results())
                .isNotEmpty()
                .allSatisfy(
                        reference -> assertThat(at(root, reference.group(1))).isNotNull());
    }
}
