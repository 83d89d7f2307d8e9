package dev.gatehouse.common.document;

import static dev.gatehouse.common.document.Trees.refusal;
import static dev.gatehouse.common.document.Trees.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Location;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;

class TomlReaderTest {
    private static Node toml(String text) {
        return Format.TOML.parseAll(text, "f").get(0);
    }

    @Test
    void readsTablesInAnyOrderAndKnowsTheirLines() {
        Node root = toml("""
                [a.b."c.d"]  # comment
                e.f = 1_000
                [[a.list]]
                g = [ 'x',
                      { h = true }, ]
                [[a.list]]
                [a.list.i]
                [a]
                j = {
                  k = 1979-05-27 07:32:00Z,
                }
                """);
        assertThat(show(root))
                .isEqualTo("{a: {b: {c.d: {e: {f: 1_000}}}, list: [{g: ['x', {h: true}]}, {i: {}}],"
                        + " j: {k: '1979-05-27 07:32:00Z'}}}");
        assertThat(Stream.of("a", "a.b.c.d.e.f", "a.list[0].g[1]", "A.LIST[1]", "a.list[1].absent"))
                .extracting(path -> root.locate(path, Location.UNKNOWN).line())
                .containsExactly(8, 2, 5, 6, 6);
    }

    @Test
    void readsEveryKindOfString() {
        String text =
                "a = \"\\t\\x41\\e\\U0001F600\"\nb = '\\n'\nc = \"\"\"\n1 \\ \n\n  2\n\"\"3\"\"\"\"\nd = '''\r\n'x'\r\n'''";
        assertThat(show(toml(text))).isEqualTo("{a: '\tA\033😀', b: '\\n', c: '1 2\n\"\"3\"', d: ''x'\n'}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            a = 1/a = 's3cret'          | f:2: duplicate key "a", first written on line 1
            [a]/[b]/[a]                 | f:3: duplicate key "a", first written on line 1
            a = 1/[a.b]                 | f:2: duplicate key "a"
            [a]/[[a]]                   | f:2: duplicate key "a"
            a = 1/b = s3cret            | f:2: invalid TOML: expected a value; text and durations need quotes
            a = 30s                     | f:1: invalid TOML: expected a value
            a = 010                     | f:1: invalid TOML: expected a value
            a = "s3cret/b = 1           | f:1: invalid TOML: a quote is never closed
            a = '''s3cret/b = 1         | f:1: invalid TOML: a quote is never closed
            a = "\\s3cret"              | f:1: invalid TOML: invalid escape
            a = "\\xs3cret"             | f:1: invalid TOML: invalid escape
            a = "\\UFFFFFFFF"           | f:1: invalid TOML: invalid escape
            a = "x" s3cret              | f:1: invalid TOML: expected the end of the line
            a: s3cret                   | f:1: invalid TOML: expected = after a key
            [a.b@file]                  | f:1: invalid TOML: expected ]; quote a name
            a = [/'x'/'s3cret']         | f:3: invalid TOML: expected a comma, or ] to close what line 1 opens
            """)
    void explainsAFaultWithoutQuotingIt(String lines, String expected) {
        assertThat(refusal(Format.TOML, lines.replace('/', '\n')))
                .startsWith(expected)
                .doesNotContain("s3c");
    }

    @Property(seed = "2", tries = 1000)
    void agreesWithAnotherParserOnWhateverThatAccepts(@ForAll("documents") String text) {
        TomlParseResult theirs = Toml.parse(text);
        if (!theirs.hasErrors()) {
            assertThat(plain(toml(text))).isEqualTo(plainOfTheirs(theirs));
        }
    }

    @Provide
    Arbitrary<String> documents() {
        Arbitrary<String> name = Arbitraries.of("a", "b", "c-1", "\"a\"", "'x.y'", " d ", "\"\"", "7")
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(parts -> String.join(".", parts));
        Arbitrary<String> content = Arbitraries.of(
                        "x", " ", "#", "é😀", "\\n", "\\\\", "\\\"", "\\x41", "\n", "'", "\"", "\\\n")
                .list()
                .ofMaxSize(3)
                .map(parts -> String.join("", parts));
        Arbitrary<String> string = Combinators.combine(Arbitraries.of("\"", "'", "\"\"\"", "'''"), content)
                .as((quote, inside) -> quote + inside + quote);
        Arbitrary<String> simple = Arbitraries.oneOf(string, Arbitraries.of("0", "-17", "true", "false", "[]", "{}"));
        Arbitrary<String> value = Arbitraries.oneOf(
                simple,
                simple.list().ofMaxSize(2).map(items -> "[ # c\n" + String.join(" ,\n", items) + "]"),
                Combinators.combine(name, simple).as((key, inner) -> "{ " + key + "=" + inner + " }"));
        return Arbitraries.oneOf(
                        name.map(it -> "[" + it + "]"),
                        name.map(it -> "  [[" + it + "]] # c"),
                        Combinators.combine(name, value).as((key, it) -> key + " = " + it))
                .list()
                .ofMaxSize(5)
                .map(lines -> String.join("\n", lines));
    }

    private static Object plain(Node node) {
        if (node instanceof Mapping mapping) {
            return mapping.entries().stream().collect(Collectors.toMap(Mapping.Entry::key, it -> plain(it.value())));
        }
        return node instanceof Sequence list
                ? list.items().stream().map(TomlReaderTest::plain).toList()
                : ((Scalar) node).text();
    }

    private static Object plainOfTheirs(Object value) {
        if (value instanceof org.tomlj.TomlTable table) {
            return table.entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, it -> plainOfTheirs(it.getValue())));
        }
        return value instanceof TomlArray list
                ? list.toList().stream().map(TomlReaderTest::plainOfTheirs).toList()
                : value.toString();
    }
}
