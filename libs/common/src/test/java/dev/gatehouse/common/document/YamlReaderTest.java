package dev.gatehouse.common.document;

import static dev.gatehouse.common.document.Trees.refusal;
import static dev.gatehouse.common.document.Trees.show;
import static dev.gatehouse.common.document.Trees.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlReaderTest {
    @Test
    void keepsValuesAsWrittenAndKnowsTheirKinds() {
        assertThat(show(yaml("[1.10, '1', 0x1F, True, yes, ~, '', !!str 5, 10.0.0.1, 1e3, a@file, http://h:1/q]")))
                .isEqualTo("[1.10, '1', 0x1F, True, 'yes', null, '', '5', '10.0.0.1', 1e3, 'a@file', 'http://h:1/q']");
    }

    @Test
    void ownKeysBeatMergedOnesAndEarlierMergesBeatLater() {
        Mapping root = (Mapping) yaml("""
                one: &one {a: 1, b: 1}
                two: &two {b: 2, c: 2}
                both:
                  <<: [*one, *two]
                  a: 0
                  list: [*one]
                """);
        assertThat(show(root.get("BOTH"))).isEqualTo("{a: 0, list: [{a: 1, b: 1}], b: 1, c: 2}");
        assertThat(root.locate("both.c", Location.UNKNOWN).line()).isEqualTo(2);
        assertThat(root.entries()).extracting(Mapping.Entry::definesAnchor).containsExactly(true, true, false);
    }

    @Test
    void tabsMaySeparateTokensAndStayInsideValues() {
        assertThat(show(yaml("a:\tb\tc\t# [\nd: {\n\te: [\n\t\t\"[\t\"\n\t]\n}\nf: |\n  \tg\n")))
                .isEqualTo("{a: 'b\tc', d: {e: ['[\t']}, f: '\tg\n'}");
    }

    @Test
    void readsLongValuesAndCharactersOutsideTheBasicPlane() {
        String value = "x" + "😀".repeat(1_000_000);
        assertThat(yaml("a: " + value))
                .isEqualTo(
                        Format.JSON.parseAll("{\"a\": \"" + value + "\"}", "f").get(0));
    }

    @Test
    void warnsOfEveryDocumentAfterTheFirst() {
        Diagnostics diagnostics = new Diagnostics();
        String text = "---\na: 1\n---\nb: 2\n---\n";
        assertThat(show(Format.YAML.parse(text, "f", diagnostics))).isEqualTo("{a: 1}");
        assertThat(Trees.messages(diagnostics)).singleElement().asString().startsWith("f:4: warning: only the first");
        assertThat(Format.YAML.parseAll(text, "f")).hasSize(3);
        assertThat(yaml("# nothing\n")).isInstanceOf(Empty.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            a: 1/b: s3cret/a: 2          | f:3: duplicate key "a", first written on line 1
            a:/\tb: s3cret               | f:2: invalid YAML: a tab is used for indentation
            a: 1/b: "s3cret/c: 2/d: 3    | f:2: invalid YAML: a quote is never closed
            a: 1/b: x: s3cret            | f:2: invalid YAML: unexpected colon
            a:/    b: 1/  c: s3cret      | f:3: invalid YAML: bad indentation
            a: 1/s3cret/c: 2             | f:2: invalid YAML: expected a key, a colon and a space
            a: *s3cret                   | f:1: invalid YAML: this alias follows no anchor
            a: &x [*x]                   | f:1: invalid YAML: this alias follows no anchor
            a: !s3cret!x y               | f:1: invalid YAML: a value that starts with !
            a: @s3cret                   | f:1: invalid YAML: a value that starts with @
            a: "\\us3cret"               | f:1: invalid YAML: invalid escape
            a: 1/b: "\\UFFFFFFFFs3cret"  | f:2: invalid YAML
            a: [s3cret/b: 1              | f:1: invalid YAML: expected a comma or ]
            a: {{ s3cret }}              | f:1: invalid YAML: a key must be text
            <<: s3cret                   | f:1: invalid YAML: << takes a mapping
            a: 1/b: s3cret\7x            | f:2: invalid YAML: the character U+0007
            """)
    void explainsAFaultWithoutQuotingIt(String lines, String expected) {
        assertThat(refusal(Format.YAML, lines.replace('/', '\n')))
                .startsWith(expected)
                .doesNotContain("s3c");
    }

    @Test
    void boundsWhatAliasesStandFor() {
        StringBuilder wide = new StringBuilder("k0: &k0 [a, a]\n");
        StringBuilder deep = new StringBuilder("k0: &k0 []\n");
        for (int i = 1; i <= 120; i++) {
            wide.append("k%d: &k%1$d [*k%d, *k%2$d]\n".formatted(i, i - 1));
            deep.append("k%d: &k%1$d [*k%d]\n".formatted(i, i - 1));
        }
        String heavy = "a: &a " + "x".repeat(1_000_000) + "\nb: [" + "*a, ".repeat(200) + "]";
        assertThat(refusal(Format.YAML, wide.toString())).contains("more than 2000000 values");
        assertThat(refusal(Format.YAML, heavy)).contains("more than 2000000 values");
        assertThat(refusal(Format.YAML, deep.toString())).contains("more than 100 levels");
    }
}
