package dev.gatehouse.common.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '§', textBlock = """
            a⏎{{ evn "A" }} -> 2: unknown template function "evn"; did you mean "env"?
            {{ if false }}{{ toJSON 1 }}{{ end }} -> 1: unknown template function "toJSON"; did you mean "toJson"?
            {{ now }} -> 1: the template function "now" is not supported
            a: {{ env "A"⏎b: 1 -> 1: {{ is not closed with }} before ':'
            a: {{ env "A" }⏎ -> 1: {{ is not closed with }} before '}'
            {{ 1⏎{{ 2 }} -> 1: {{ is never closed with }}
            {{ env \\"A\\" }} -> 1: unexpected '\\\\' inside {{ }}; quotes need no backslash there, even in a quoted value
            {{ env 'NAME' }} -> 1: single quotes hold one character; a string needs double quotes or backquotes
            {{ env “A” }} -> 1: unexpected '“' inside {{ }}
            {{ env "A }} -> 1: the closing " is missing
            {{ "\\d" }} -> 1: invalid escape \\d in a string; double the backslash, or use backquotes
            {{ 10s }} -> 1: "10s" is not a number that fits 64 bits; text needs quotes
            {{ 9223372036854775808 }} -> 1: "9223372036854775808" is not a number that fits 64 bits; text needs quotes
            {{/* a⏎b -> 1: the comment is never closed with */}}
            {{/* a */ }} -> 1: a comment must end with */}} or */ -}}
            {{ }} -> 1: expected a value, found "}}"
            {{ (1 }} -> 1: expected ")", found "}}"
            {{ env"A" }} -> 1: a space is missing before a string
            {{ 1 | "secret" }} -> 1: a string is not a function, so it takes no arguments
            {{ nil }} -> 1: nil can only be an argument
            ⏎{{ range 1 }}⏎{{ if 1 }}{{ end }}⏎ -> 2: this range has no end
            ⏎⏎{{ end }} -> 3: "end" belongs to no if, range or with
            {{ if 1 }}{{ else }}⏎{{ else }}{{ end }} -> 2: expected end for the if of line 1, found else
            {{ if 1 }}{{ break }}{{ end }} -> 1: break is outside any range
            {{ if 1 }}{{ $x := 1 }}{{ end }}{{ $x }} -> 1: the variable $x is not declared here
            {{ $x := 1 }}{{ define "a" }}{{ $x }}{{ end }} -> 1: the variable $x is not declared here
            {{ $a, $b := 1 }} -> 1: too many variables: range sets up to two, and other actions one
            {{ if 1 }}{{ define "a" }}{{ end }}{{ end }} -> 1: define cannot stand inside another block
            {{ define "a" }}1{{ end }}⏎{{ define "a" }}2{{ end }} -> 2: the template "a" is defined twice
            """)
    void syntaxErrors(String template, String expected) {
        assertThat(failureOf(template.replace('⏎', '\n'))).isEqualTo("t.yml:" + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '§', textBlock = """
            ⏎{{ fail "set DOMAIN" }} -> 2: fail: set DOMAIN
            {{ print⏎  (upper 1) }} -> 2: upper: argument 1 is an integer, but must be a string
            {{ until (env "COUNT") }} -> 1: until: argument 1 is a string, but must be an integer (atoi converts a string)
            {{ "a" | env "b" }} -> 1: env: takes 1 argument, but got 2
            {{ eq 1 }} -> 1: eq: takes at least 2 arguments, but got 1
            {{ eq (env "COUNT") 3 }} -> 1: eq: cannot compare a string with an integer
            {{ lt 1 1.5 }} -> 1: lt: cannot compare an integer with a float
            {{ index .Tags 2 }} -> 1: index: 2 is out of range for length 2
            {{ index .Extra.gone "a" }} -> 1: index: cannot index nil
            {{ slice .Tags 1 5 }} -> 1: slice: 1 to 5 is out of range for length 2
            {{ div 1 0 }} -> 1: div: division by zero
            {{ divf 1 0 }} -> 1: divf: division by zero
            {{ repeat -1 "a" }} -> 1: repeat: the count is negative
            {{ chunk 0 .Tags }} -> 1: chunk: the size must be at least 1
            {{ b64dec "se cret" }} -> 1: b64dec: the text is not valid base64
            {{ b64dec "/w==" }} -> 1: the value is not valid UTF-8 text
            {{ mustFromJson "[1] secret" }} -> 1: mustFromJson: the text is not valid JSON near offset
            {{ regexMatch "(" "a" }} -> 1: regexMatch: invalid regular expression: missing closing )
            {{ printf "%x" 1.5 }} -> 1: printf: %x is not supported for a float
            {{ printf "%#v" .Tags }} -> 1: printf: %#v is not supported for a list
            {{ .Nmae }} -> 1: there is no field .Nmae; the data has .Name, .Port, .Ratio, .On, .Tags, .Labels, .Extra
            {{ .Name.First }} -> 1: cannot read .First from a string
            {{ $x = 1 }} -> 1: the variable $x is not declared here; := declares one
            {{ range env "HOSTS" }}{{ end }} -> 1: cannot range over a string; splitList makes a list of it
            {{ range $i, $n := 3 }}{{ end }} -> 1: a range over an integer sets one variable, not two
            ⏎{{ template "gone" }} -> 2: no template "gone" is defined in this text
            """)
    void renderingErrors(String template, String expected) {
        assertThat(failureOf(template.replace('⏎', '\n')))
                .startsWith("t.yml:" + expected)
                .doesNotContain("cret");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '§', textBlock = """
            {{ range 9223372036854775807 }}{{ end }} -> more than 5000000 steps
            {{ range 1000 }}{{ $l := until 1000000 }}{{ end }} -> more than 5000000 steps
            {{ $l := list }}{{ range 60 }}{{ $l = list $l $l }}{{ end }}{{ deepEqual $l $l }} -> more than 5000000 steps
            {{ range 99 }}{{ $s := repeat 16000000 "a" }}{{ end }} -> more than 5000000 steps
            {{ $s := repeat 9000000 "a" }}{{ $s }}{{ $s }} -> the output grows beyond 16777216 characters
            {{ $s := "a" }}{{ range 99 }}{{ $s = print $s $s }}{{ end }} -> more than 5000000 steps
            {{ repeat 9223372036854775807 "ab" }} -> the text grows beyond
            {{ indent 9999 (repeat 9999 "\\n") }} -> the text grows beyond
            {{ until 1000001 }} -> the list grows beyond 1000000 items
            {{ untilStep -9223372036854775808 9223372036854775807 1 }} -> the list grows beyond
            {{ seq 9999999999 }} -> the list grows beyond
            {{ splitList "" (repeat 2000000 "a") }} -> the list grows beyond
            {{ printf "%99999999999999999999d" 1 }} -> larger than 10000
            {{ define "a" }}{{ template "a" }}{{ end }}{{ template "a" }} -> more than 250 levels deep
            {{ $d := dict }}{{ set $d "d" $d }} -> or contains itself
            {{ $d := dict }}{{ set $d "d" $d | toJson }} -> or contains itself
            {{ $d := dict }}{{ set $d "d" $d | deepCopy }} -> or contains itself
            {{ $d := dict }}{{ set $d "d" $d | merge $d }} -> or contains itself
            {{ fromJson (repeat 500 "[") }} -> nested more than 100 levels deep
            {{ regexMatch "((a{1000}){1000}){1000}" "a" }} -> regular expression
            """)
    void runawayTemplatesAreStopped(String template, String expected) {
        assertThat(failureOf(template)).startsWith("t.yml:1: ").contains(expected);
    }

    @Test
    void deepNestingIsRefusedButALongChainIsNot() {
        assertThat(failureOf("{{ " + "(".repeat(50_000))).contains("never closed");
        assertThat(failureOf("{{ " + "(".repeat(50_000) + " }}")).contains("nested more than 100 levels");
        assertThat(failureOf("{{ if 1 }}".repeat(50_000))).contains("nested more than 100 levels");
        assertThat(failureOf("{{1}}".repeat(400_000))).contains("more than 1000000 tokens");
        assertThat(Templates.render("{{ if 0 }}" + "{{ else if 0 }}".repeat(5000) + "{{ else }}end{{ end }}")
                        .text())
                .isEqualTo("end");
    }

    @Test
    void theBoundsLeaveRoomForTenThousandGeneratedItems() {
        Rendered rendered = Templates.render("""
                {{- $names := list }}{{ $ports := dict }}
                {{- range until 10000 }}
                {{- $name := printf "App_%05d" . | normalize | lower }}
                {{- $names = append $names $name }}{{ $_ := set $ports $name (add 10000 .) }}
                {{- end }}
                {{- range uniq $names }}
                {{ regexReplaceAll "^app-" . "" }}.{{ env "DOMAIN" }}: {{ index $ports . | quote }}
                {{- end }}""");

        assertThat(rendered.text().lines()).hasSize(10_001).endsWith("09999.example.com: \"19999\"");
    }

    private static String failureOf(String template) {
        ConfigException failure = catchThrowableOfType(ConfigException.class, () -> Templates.render(template));
        assertThat(failure).as("the failure of the template").isNotNull();
        return failure.locationOr(Location.UNKNOWN) + ": " + failure.getMessage();
    }
}
