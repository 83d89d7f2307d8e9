package dev.gatehouse.common.template.function;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON as Go's {@code encoding/json} does. Every number that is read becomes a float. */
final class JsonFunctions {
    private JsonFunctions() {}

    static void register(Registry registry) {
        registry.add("toJson mustToJson", 1, call -> new JsonWriter(call, false, true).write(call.value(0)));
        registry.add("toRawJson mustToRawJson", 1, call -> new JsonWriter(call, false, false).write(call.value(0)));
        registry.add("toPrettyJson mustToPrettyJson", 1, call -> new JsonWriter(call, true, true).write(call.value(0)));
        registry.add("fromJson", 1, call -> parse(call, false));
        registry.add("mustFromJson", 1, call -> parse(call, true));
    }

    private static @Nullable Object parse(Call call, boolean mustBeValid) {
        try (JsonParser parser = new JsonFactory().createParser(call.string(0))) {
            parser.nextToken();
            Object value = read(parser, call.budget(), 0);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more than one value");
            }
            return value;
        } catch (IOException invalid) {
            if (!mustBeValid) {
                return null;
            }
            // Jackson's own message quotes the input, which may be a secret.
            JsonLocation where = invalid instanceof JsonProcessingException json ? json.getLocation() : null;
            throw new ConfigException(
                    "the text is not valid JSON" + (where == null ? "" : " near offset " + where.getCharOffset()));
        }
    }

    private static @Nullable Object read(JsonParser parser, Budget budget, int depth) throws IOException {
        budget.visit(depth);
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(read(parser, budget, depth + 1));
                Budget.checkItems(list.size());
            }
            return list;
        }
        if (token == JsonToken.START_OBJECT) {
            Dict dict = new Dict();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                dict.entries().put(key, read(parser, budget, depth + 1));
            }
            return dict;
        }
        if (token == null || (token.isNumeric() && Double.isInfinite(parser.getDoubleValue()))) {
            throw new JsonParseException(parser, "no usable value");
        }
        return switch (token) {
            case VALUE_STRING -> parser.getText();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getDoubleValue();
        };
    }
}
