package dev.gatehouse.gateway.observe.accesslog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a log line with a strict parser. Values are strings, longs and doubles. */
final class JsonLine {
    private JsonLine() {}

    static Map<String, Object> parse(String line) {
        try (JsonParser parser = new JsonFactory().createParser(line.getBytes(StandardCharsets.UTF_8))) {
            Map<String, Object> fields = new LinkedHashMap<>();
            assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                Object value =
                        switch (parser.nextToken()) {
                            case VALUE_NUMBER_INT -> parser.getLongValue();
                            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
                            default -> parser.getText();
                        };
                assertThat(fields.put(key, value)).as(key).isNull();
            }
            assertThat(parser.nextToken()).isNull();
            return fields;
        } catch (IOException e) {
            throw new AssertionError(line, e);
        }
    }
}
