package dev.gatehouse.common.document;

import static dev.gatehouse.common.document.Trees.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    @Test
    void theSameContentIsEqualInEveryFormatAndOnAnyLine() {
        Node yaml = Trees.yaml("# moved\n\na:\n  b: [1, x, true]\n");
        Node toml = Format.TOML.parseAll("a.b = [1, 'x', true]", "f.toml").get(0);
        Node json = Format.JSON
                .parseAll("{\"a\":\n{\n\"b\": [1, \"x\", true]}}", "f.json")
                .get(0);
        assertThat(yaml).isEqualTo(toml).isEqualTo(json).hasSameHashCodeAs(toml).hasSameHashCodeAs(json);
        assertThat(yaml).isNotEqualTo(Trees.yaml("a: {b: [1, y, true]}"));
        assertThat(json.locate("a.b", Location.UNKNOWN)).hasToString("f.json:3");
    }

    @Test
    void aPrintedTreeShowsNoValue() {
        assertThat(Trees.yaml("password: [s3cret]").toString())
                .contains("password")
                .doesNotContain("s3cret");
    }

    @Test
    void theExtensionDecidesTheFormat() {
        assertThat(Stream.of("a.YML", "a.yaml", "x/a.toml", "a.json", "a.yml.bak", "yml")
                        .map(Format::ofFile))
                .extracting(format -> format.map(Format::name).orElse("-"))
                .containsExactly("YAML", "YAML", "TOML", "JSON", "-", "-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": 1,/"a": "s3cret"}  | f:2: duplicate key "a", first written on line 1
            {/"a": s3cret}           | f:2: invalid JSON: expected a value
            {"a": 1/"b": "s3cret"}   | f:2: invalid JSON: expected a comma
            {"a": "s3cret",/}        | f:2: invalid JSON: expected a key in double quotes
            {"a": ["s3cret"          | f:1: invalid JSON: the document ends before
            {}/"s3cret"              | f:2: invalid JSON: text after the end
            """)
    void explainsAJsonFaultWithoutQuotingIt(String lines, String expected) {
        assertThat(refusal(Format.JSON, lines.replace('/', '\n')))
                .startsWith(expected)
                .doesNotContain("s3c");
    }

    @Test
    void boundsNestingAndSize() {
        String brackets = "[".repeat(50_000);
        assertThat(List.of(
                        refusal(Format.YAML, brackets),
                        refusal(Format.JSON, brackets),
                        refusal(Format.TOML, "a = " + brackets),
                        refusal(Format.TOML, "a = " + "{a = ".repeat(50_000)),
                        refusal(Format.TOML, "a.".repeat(50_000) + "a = 1")))
                .containsOnly("f:1: the document is nested more than 100 levels deep");
        assertThat(refusal(Format.YAML, " ".repeat(DocumentLimits.MAX_SIZE + 1)))
                .contains("32 MiB");
    }

    @Property(seed = "3", tries = 3000)
    void anyTextGivesATreeOrAnErrorAtOneOfItsLines(@ForAll Format format, @ForAll("soup") String text) {
        String verdict = refusal(format, text);
        if (!verdict.equals("accepted")) {
            assertThat(verdict).matches("(?s)f:[0-9]+: .+");
            assertThat(Integer.parseInt(verdict.split(":")[1])).isBetween(1, Text.lineAt(text, text.length()));
        }
    }

    @Provide
    Arbitrary<String> soup() {
        return Arbitraries.of(
                        "a", "1", " ", "\n", "\t", ": ", " = ", "- ", "[", "]", "{", "}", ",", "\"", "'", "\\", "#",
                        ".", "&a ", "*a", "<<", "!", "|", "? ", "%", "---", "\\U", "😀", "\"a\":")
                .list()
                .ofMaxSize(14)
                .map(parts -> String.join("", parts));
    }
}
