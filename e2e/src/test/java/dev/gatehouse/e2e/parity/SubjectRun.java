package dev.gatehouse.e2e.parity;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.gatehouse.e2e.parity.cases.Case;
import dev.gatehouse.e2e.parity.cases.CaseFiles;
import dev.gatehouse.e2e.parity.cases.Topic;
import dev.gatehouse.e2e.parity.facts.Comparison;
import dev.gatehouse.e2e.parity.facts.CompatibilityPage;
import dev.gatehouse.e2e.parity.facts.Difference;
import dev.gatehouse.e2e.process.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/** The tests of one subject. Topics share a pair of processes where they can, and one pair runs at a time. */
final class SubjectRun implements AutoCloseable {
    private static final int LINES_SHOWN = 25;

    private final Stage stage;
    private final Engine subject;
    private final Map<String, List<Topic>> groups = new LinkedHashMap<>();
    private final List<Difference> general;
    private final Comparison comparison;
    private final CompatibilityPage page = CompatibilityPage.read();
    private String currentGroup = "";
    private @Nullable Pair pair;

    SubjectRun(Stage stage, Engine subject, List<Topic> topics) throws IOException {
        this.stage = stage;
        this.subject = subject;
        this.general = applying(CaseFiles.generalDifferences());
        this.comparison = new Comparison(general);
        for (Topic topic : topics) {
            String group = topic.staticChanges() == null ? "shared" : topic.name();
            groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(topic);
        }
    }

    String name() {
        return subject.id();
    }

    /** Only a run of all cases can tell that a general difference is gone. */
    Stream<DynamicTest> tests(boolean allCases) {
        List<DynamicTest> tests = new ArrayList<>();
        groups.forEach((group, topics) -> topics.stream()
                .flatMap(topic -> topic.cases().stream())
                .forEach(each -> tests.add(dynamicTest(each.id(), () -> check(group, each)))));
        if (allCases && !general.isEmpty()) {
            tests.add(dynamicTest(
                    "differences.yml",
                    () -> report("differences.yml", comparison.generalDifferencesNotMet(), general)));
        }
        return tests.stream();
    }

    @Override
    public void close() {
        if (pair != null) {
            pair.close();
            pair = null;
        }
    }

    private void check(String group, Case testCase) throws IOException {
        if (!group.equals(currentGroup)) {
            close();
            currentGroup = group;
            pair = new Pair(stage, subject, group, groups.get(group));
        }
        List<Difference> declared = applying(testCase.differences());
        List<String> problems = pair == null
                ? List.of("  the proxies did not start: the first failure says why")
                : pair.problems(testCase, comparison, declared);
        report(testCase.id(), problems, declared);
    }

    private void report(String id, List<String> found, List<Difference> declared) throws IOException {
        List<String> problems = new ArrayList<>(found);
        declared.stream()
                .filter(each -> !page.hasRow(each.row()))
                .forEach(each -> problems.add("  docs/compatibility.md has no row " + each.row()));
        if (problems.isEmpty()) {
            return;
        }
        String title = id + " (traefik -> " + subject.id() + ")\n";
        Files.writeString(
                stage.folder().resolve("failures.txt"),
                title + String.join("\n", problems) + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        String more = problems.size() > LINES_SHOWN
                ? "\n  and more, in " + stage.folder().resolve("failures.txt")
                : "";
        AssertionError failure = new AssertionError(
                title + String.join("\n", problems.stream().limit(LINES_SHOWN).toList()) + more);
        // The same frames for every case would bury the diff.
        failure.setStackTrace(new StackTraceElement[0]);
        throw failure;
    }

    /** With Traefik on both sides nothing may differ, which shows that the cases themselves are steady. */
    private List<Difference> applying(List<Difference> differences) {
        return subject == Engine.TRAEFIK ? List.of() : differences;
    }
}
