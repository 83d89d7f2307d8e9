package dev.gatehouse.common.template;

import static dev.gatehouse.common.template.Templates.render;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.template.function.SplitFunctions;
import dev.gatehouse.common.template.function.TemplateFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
    @Test
    void textWithoutActionsIsNotEvenCopied() {
        String text = "a: b\nc: {d: }}\n";

        assertThat(render(text).text()).isSameAs(text);
        assertThat(render(text).sourceLine(2)).isEqualTo(2);
    }

    @Test
    void delimitersAndFunctionsAreTheCallers() {
        TemplateOptions options = TemplateOptions.DEFAULT
                .withDelimiters("[[", "]]")
                .withFunction("twice", TemplateFunction.of(1, call -> 2 * call.integer(0)))
                .withFunction("split", SplitFunctions.GO_SPLIT);
        Template page = Template.parse("page", "{{ x }} [[- twice .Position ]] [[ split \"a,b\" \",\" ]]", options);

        assertThat(page.render(Map.of("Position", 4), Map.of()).text()).isEqualTo("{{ x }}8 [a b]");
    }

    @Test
    void aRenderingChangesNeitherItsDataNorTheNextRendering() {
        Map<String, Object> data = new HashMap<>(Map.of("n", 1));
        Template counter = Template.parse("t", "{{ (set . \"n\" (add1 .n)).n }}", TemplateOptions.DEFAULT);

        assertThat(counter.render(data, Map.of()).text()).isEqualTo("2");
        assertThat(counter.render(data, Map.of()).text()).isEqualTo("2");
        assertThat(data).containsExactly(Map.entry("n", 1));
    }

    @Test
    void eachOutputLineKnowsTheLineThatWroteIt() {
        Rendered rendered = render("""
                {{/* two
                lines */ -}}
                top:
                {{- range until 2 }}
                  item{{ . }}:
                    {{ if . }}
                    one: 1
                    {{- end }}
                {{- end }}
                  {{ "a: 1\\nb: 2" | indent 2 | trim }}
                  {{ if false }}
                  {{ end }}last: 1
                """);
        List<String> lines = rendered.text().lines().toList();

        assertThat(IntStream.range(0, lines.size())
                        .filter(i -> !lines.get(i).isBlank())
                        .mapToObj(i ->
                                rendered.sourceLine(i + 1) + " " + lines.get(i).strip()))
                .containsExactly("3 top:", "5 item0:", "5 item1:", "7 one: 1", "10 a: 1", "10 b: 2", "12 last: 1");
        assertThat(rendered.sourceLine(0)).isZero();
        assertThat(rendered.sourceLine(1000)).isEqualTo(13);
    }

    @Test
    void unsetVariablesAreListedOnceWithTheirLines() {
        Rendered rendered = render("""
                {{ env "DOMAIN" }}{{ env "EMPTY" }}{{ if false }}{{ env "UNREAD" }}{{ end }}
                {{ range 3 }}{{ env "A" }}{{ end }}
                {{ expandenv "$A ${B}" }}""");

        assertThat(rendered.unsetVariables())
                .containsExactly(
                        new UnsetVariable("A", new Location("t.yml", 2), false),
                        new UnsetVariable("A", new Location("t.yml", 3), false),
                        new UnsetVariable("B", new Location("t.yml", 3), false));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
            {{ env "A" | default "x" }} -> true
            {{ upper (default "x" (env "A")) }} -> true
            {{ or (env "A") (env "DOMAIN") }} -> true
            {{ if eq (env "A") "on" }}{{ end }} -> true
            {{ with env "A" }}{{ end }} -> true
            {{ ternary "x" "y" (empty (env "A")) }} -> true
            {{ env "A" | default (env "EMPTY") }} -> false
            {{ print (env "A") (default "x" "") }} -> false
            {{ if true }}{{ env "A" }}{{ end }} -> false
            {{ range splitList "," (env "A") }}{{ end }} -> false
            """)
    void anUnsetVariableIsExpectedIfTheTemplateProvidesForIt(String template, boolean expected) {
        assertThat(render(template).unsetVariables())
                .containsExactly(new UnsetVariable("A", new Location("t.yml", 1), expected));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
            {{ until (add 1 2) }} -> [0 1 2]
            {{ has (add 1 1) (list 2) }} -> true
            {{ slice "hello" 1 3 }} -> el
            {{ keys (dict "b" 1 "a" 2) }} {{ values (dict "b" 1 "a" 2) }} -> [a b] [2 1]
            {{ nospace "é x" }} -> éx
            {{ js "\\U000E0001" }} -> \\uDB40\\uDC01
            """)
    void isKinderThanGoInAFewPlaces(String template, String expected) {
        assertThat(render(template).text()).isEqualTo(expected);
    }
}
