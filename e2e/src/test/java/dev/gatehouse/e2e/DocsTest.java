package dev.gatehouse.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every configuration in the manual passes {@code check}, and every link in it leads somewhere. */
class DocsTest {
    private static final Pattern CONFIGURATION = Pattern.compile("(?ms)^ *```(ya?ml|toml)\\n(.*?)^ *```$");
    private static final Pattern STATIC_MARK = Pattern.compile("# traefik\\.(ya?ml|toml)\\b");
    private static final Pattern CODE = Pattern.compile("(?ms)^ *```.*?^ *```$|(`+)[^\\n]*?\\1");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)(?:#([^)\\s]*))?\\)");
    private static final Pattern ANCHOR = Pattern.compile("(?m)^#+ (.*)$|<a id=\"([^\"]+)\">");

    @TestFactory
    List<DynamicTest> configurationsPassCheck(@TempDir Path folder) throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            String text = Files.readString(page);
            for (MatchResult block : CONFIGURATION.matcher(text).results().toList()) {
                long line = text.substring(0, block.start(2)).lines().count();
                Path file = folder.resolve(page.getFileName() + "-" + line + "." + block.group(1));
                Files.writeString(file, block.group(2).indent(-block.group().indexOf('`')));
                boolean isStatic = STATIC_MARK.matcher(block.group(2).strip()).lookingAt();
                tests.add(dynamicTest(page.getFileName() + ":" + line, () -> {
                    Command.Result result = Command.gatehouse(
                                    "gateway", "check", (isStatic ? "--configFile=" : "") + file)
                            .in(folder)
                            .run(Duration.ofSeconds(90));
                    assertThat(result.exitCode())
                            .as(result.out() + result.err())
                            .isZero();
                }));
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    @TestFactory
    Stream<DynamicTest> relativeLinksLeadSomewhere() throws IOException {
        return pages().stream()
                .map(page -> dynamicTest(page.getFileName().toString(), () -> {
                    String prose = CODE.matcher(Files.readString(page)).replaceAll("");
                    List<String> broken = new ArrayList<>();
                    for (MatchResult link :
                            RELATIVE_LINK.matcher(prose).results().toList()) {
                        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                        if (!Files.exists(target)
                                || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                            broken.add(link.group());
                        }
                    }
                    assertThat(broken).as("broken links in " + page).isEmpty();
                }));
    }

    private static List<String> anchors(Path page) throws IOException {
        return ANCHOR.matcher(Files.readString(page))
                .results()
                .map(anchor -> anchor.group(2) != null
                        ? anchor.group(2)
                        : anchor.group(1)
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                .toList();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(Project.root());
                Stream<Path> manual = Files.list(Project.root().resolve("docs"))) {
            return Stream.concat(top, manual)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }
}
