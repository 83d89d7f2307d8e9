package dev.gatehouse.e2e.parity.cases;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.gatehouse.e2e.parity.facts.Difference;
import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the case files strictly: an unknown or repeated key is an error. */
public final class CaseFiles {
    public static final Path FOLDER = Project.root().resolve("e2e/src/test/resources/parity");
    public static final YAMLMapper YAML = mapper();

    private record TopicFile(
            @JsonProperty("static") @Nullable ObjectNode staticChanges,
            @Nullable String dynamic,
            Map<String, String> files,
            @Nullable ObjectNode defaults,
            List<ObjectNode> cases) {}

    private record CaseKeys(String name, List<ObjectNode> then, List<Difference> differs) {}

    private CaseFiles() {}

    /** All topics, with {@code fill} applied to each piece of text in them. */
    public static List<Topic> topics(UnaryOperator<String> fill) throws IOException {
        List<Topic> topics = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER.resolve("topics"))) {
            for (Path file : files.sorted().toList()) {
                topics.add(topic(file, fill));
            }
        }
        return topics;
    }

    public static Topic topic(Path file, UnaryOperator<String> fill) throws IOException {
        String name = file.getFileName().toString().replaceFirst("\\.yml$", "");
        TopicFile content = bind(filled(YAML.readTree(file.toFile()), fill), TopicFile.class, name);
        Map<String, String> files = new LinkedHashMap<>(content.files);
        if (content.dynamic != null) {
            files.put("dynamic/" + name + ".yml", content.dynamic);
        }
        ObjectNode defaults = content.defaults == null ? YAML.createObjectNode() : content.defaults;
        List<Case> cases =
                content.cases.stream().map(each -> toCase(name, each, defaults)).toList();
        return new Topic(name, content.staticChanges, files, cases);
    }

    /** The differences that show in many cases, and so are declared once. */
    public static List<Difference> generalDifferences() throws IOException {
        return List.of(YAML.readValue(FOLDER.resolve("differences.yml").toFile(), Difference[].class));
    }

    /** A case is its own first step, so that the usual case of one request stays flat. */
    private static Case toCase(String topic, ObjectNode node, ObjectNode defaults) {
        List<String> caseKeys = List.of("name", "then", "differs");
        String id = topic + "/" + node.required("name").asText();
        CaseKeys keys = bind(node.deepCopy().retain(caseKeys), CaseKeys.class, id);
        List<Step> steps = Stream.concat(Stream.of(node.deepCopy().remove(caseKeys)), keys.then.stream())
                .map(step -> bind(defaults.deepCopy().setAll(step), Step.class, id))
                .toList();
        return new Case(topic, keys.name, steps, keys.differs);
    }

    private static <T> T bind(JsonNode node, Class<T> type, String where) {
        try {
            return YAML.treeToValue(node, type);
        } catch (IOException e) {
            throw new IllegalArgumentException(where + ": " + e.getMessage(), e);
        }
    }

    private static JsonNode filled(JsonNode node, UnaryOperator<String> fill) {
        if (node instanceof ObjectNode object) {
            ObjectNode copy = YAML.createObjectNode();
            object.properties().forEach(each -> copy.set(fill.apply(each.getKey()), filled(each.getValue(), fill)));
            return copy;
        }
        if (node instanceof ArrayNode array) {
            ArrayNode copy = YAML.createArrayNode();
            array.forEach(item -> copy.add(filled(item, fill)));
            return copy;
        }
        return node.isTextual() ? new TextNode(fill.apply(node.textValue())) : node;
    }

    private static YAMLMapper mapper() {
        YAMLMapper mapper = YAMLMapper.builder()
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .build();
        JsonSetter.Value absentIsEmpty = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);
        mapper.configOverride(List.class).setSetterInfo(absentIsEmpty);
        mapper.configOverride(Map.class).setSetterInfo(absentIsEmpty);
        return mapper;
    }
}
