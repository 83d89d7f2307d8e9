package dev.gatehouse.common.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.template.function.Functions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GoAgreementTest {
    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void rendersWhatGoRenders(String template, String expected) {
        String rendered = Templates.render(template.replace('⏎', '\n')).text();

        assertThat("  |" + rendered.replace('\n', '⏎') + "|").isEqualTo(expected);
    }

    @Test
    void everyFunctionHasACase() throws IOException {
        List<String> words = List.of(String.join(" ", lines()).split("\\W+"));

        assertThat(Functions.STANDARD.names())
                .filteredOn(name -> !words.contains(name))
                .isEmpty();
    }

    static Stream<Arguments> cases() throws IOException {
        List<String> lines = lines();
        return IntStream.range(0, lines.size() / 2).mapToObj(i -> Arguments.of(lines.get(2 * i), lines.get(2 * i + 1)));
    }

    private static List<String> lines() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String file : List.of("language.txt", "builtins.txt", "sprig.txt")) {
            lines.addAll(Files.readAllLines(Path.of("src/test/resources/template", file)));
        }
        lines.removeIf(line -> line.isEmpty() || line.startsWith("#"));
        return lines;
    }
}
