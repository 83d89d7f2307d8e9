package dev.gatehouse.e2e.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import dev.gatehouse.e2e.parity.cases.CaseFiles;
import dev.gatehouse.e2e.parity.cases.Topic;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * Every case, on every subject. {@code -Dparity.subjects=jvm,native,traefik} names the subjects, and {@code
 * -Dparity.only=REGEX} keeps the cases in whose {@code topic/name} it is found.
 */
class ParityIT {
    private final String only = System.getProperty("parity.only", "");
    private final List<SubjectRun> runs = new ArrayList<>();
    private Stage stage;

    @BeforeEach
    void startBackends() throws IOException {
        stage = new Stage(Project.freshFolder("parity"));
    }

    @AfterEach
    void stopEverything() throws IOException {
        runs.forEach(SubjectRun::close);
        stage.close();
    }

    @TestFactory
    Stream<DynamicNode> behavesLikeTraefik() throws IOException {
        List<Topic> topics = selected(CaseFiles.topics(stage::fill));
        assertThat(topics).as("topics with a case that matches '%s'", only).isNotEmpty();
        for (Engine subject : subjects()) {
            runs.add(new SubjectRun(stage, subject, topics));
        }
        return runs.stream().map(run -> {
            runs.forEach(SubjectRun::close);
            stage.director().forgetHealing();
            return dynamicContainer(run.name(), run.tests(only.isEmpty()));
        });
    }

    private List<Topic> selected(List<Topic> topics) {
        Pattern wanted = Pattern.compile(only);
        return topics.stream()
                .map(topic -> new Topic(
                        topic.name(),
                        topic.staticChanges(),
                        topic.files(),
                        topic.cases().stream()
                                .filter(each -> wanted.matcher(each.id()).find())
                                .toList()))
                .filter(topic -> !topic.cases().isEmpty())
                .toList();
    }

    private static List<Engine> subjects() {
        String named = System.getProperty("parity.subjects", "");
        return named.isEmpty()
                ? Engine.built()
                : Arrays.stream(named.toUpperCase(Locale.ROOT).split(","))
                        .map(Engine::valueOf)
                        .toList();
    }
}
