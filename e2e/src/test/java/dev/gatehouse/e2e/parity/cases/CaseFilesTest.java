package dev.gatehouse.e2e.parity.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatehouse.e2e.parity.facts.CompatibilityPage;
import dev.gatehouse.e2e.parity.facts.Difference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the parity cases without any proxy. */
class CaseFilesTest {
    private static List<Topic> topics;
    private static List<Case> cases;

    @BeforeAll
    static void read() throws IOException {
        topics = CaseFiles.topics(UnaryOperator.identity());
        cases = topics.stream().flatMap(topic -> topic.cases().stream()).toList();
    }

    @Test
    void casesHaveNamesOfTheirOwn() {
        assertThat(cases).extracting(Case::id).isNotEmpty().doesNotHaveDuplicates();
    }

    /** The file provider would keep one of the two, and a case would test another topic's object. */
    @Test
    void topicsThatShareProcessesShareNoNames() throws IOException {
        List<String> files = new ArrayList<>(List.of(Files.readString(CaseFiles.FOLDER.resolve("shared.yml"))));
        topics.stream()
                .filter(topic -> topic.staticChanges() == null)
                .forEach(topic -> files.add(topic.files().get("dynamic/" + topic.name() + ".yml")));
        List<String> names = new ArrayList<>();
        for (String file : files) {
            JsonNode configuration = CaseFiles.YAML.readTree(file);
            for (String kind : List.of(
                    "/http/routers",
                    "/http/services",
                    "/http/middlewares",
                    "/http/serversTransports",
                    "/tls/options")) {
                configuration.at(kind).fieldNames().forEachRemaining(name -> names.add(kind + "/" + name));
            }
        }
        assertThat(names).isNotEmpty().doesNotHaveDuplicates();
    }

    @Test
    void everyDeclaredDifferenceHasItsRow() throws IOException {
        List<Difference> declared = new ArrayList<>(CaseFiles.generalDifferences());
        cases.forEach(each -> declared.addAll(each.differences()));
        CompatibilityPage page = CompatibilityPage.read();

        assertThat(declared.stream().map(Difference::row).filter(row -> !page.hasRow(row)))
                .as("rows missing from docs/compatibility.md")
                .isEmpty();
    }

    @Test
    void aCaseWithoutAStatusOrWithAnUnknownKeyIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("topic.yml");

        Files.writeString(file, "cases: [{name: x, send: 'GET http://x.test/'}]");
        assertThatThrownBy(() -> CaseFiles.topic(file, UnaryOperator.identity()))
                .hasMessageContainingAll("topic/x", "must state its status");

        Files.writeString(file, "cases: [{name: x, send: 'GET http://x.test/', status: 200, header: y}]");
        assertThatThrownBy(() -> CaseFiles.topic(file, UnaryOperator.identity()))
                .hasMessageContainingAll("topic/x", "\"header\"");
    }
}
