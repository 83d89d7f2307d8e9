package dev.gatehouse.gateway.middleware.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.regex.Regexes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexReplacementTest {
    private static String replace(String regex, String template, String text) throws RegexReplacement.TooLong {
        return new RegexReplacement(Regexes.compile(regex), template).apply(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (a)(b)?       | <$1,$2,$3>   | ac   | <a,,>c
            (a)           | $1x ${1}x    | a    | ' ax'
            (a)           | $0$01${01}   | a    | a
            (?P<it>a)     | $it.${it}s   | a    | a.as
            (a)           | $$1 $ $-     | a    | $1 $ $-
            (a)           | ${1 ${} ${   | a    | ${1 ${} ${
            (a)           | $1é.         | a    | .
            (a)           | $99999999999 | a    | ''
            a*            | -            | baac | -b-c-
            ^a            | -            | aaa  | -aa
            \\b           | -            | a b  | -a- -b-
            ''            | -            | é😀  | -é-😀-
            ''            | -            | ''   | -
            x             | -            | a    |
            """)
    void expandsAsGoDoes(String regex, String template, String text, String expected) throws Exception {
        assertThat(replace(regex, template, text)).isEqualTo(expected);
    }

    @Test
    void aResultCannotGrowWithoutBound() {
        assertThatThrownBy(() -> replace(".+", "$0".repeat(1100), "a".repeat(1000)))
                .isInstanceOf(RegexReplacement.TooLong.class);
    }

    @Property(seed = "1", tries = 300)
    void replacingMatchesWithThemselvesChangesNothing(
            @ForAll @Chars({'a', 'b', '/', 'é'}) @StringLength(max = 12) String text) throws Exception {
        assertThat(replace("a*|/b", "$0", text)).isEqualTo(text);
    }

    @Property(seed = "1", tries = 300)
    void doubledDollarsMakeAnyTemplateLiteral(
            @ForAll @Chars({'$', '{', '}', '1', 'a'}) @StringLength(max = 10) String literal) throws Exception {
        assertThat(replace("(x)", literal.replace("$", "$$"), "x")).isEqualTo(literal);
    }

    @Property(seed = "1", tries = 300)
    void capturedTextIsNeverExpandedAgain(
            @ForAll @Chars({'$', '{', '}', '1', '\\'}) @StringLength(max = 10) String text) throws Exception {
        assertThat(replace("^(.*)$", "<$1>", text)).isEqualTo("<" + text + ">");
    }

    @Property(seed = "1", tries = 300)
    void anyTemplateCanBeRead(@ForAll @Chars({'$', '{', '}', '1', '0', '_'}) @StringLength(max = 12) String template)
            throws Exception {
        assertThat(replace("(x)", template, "<x>")).startsWith("<").endsWith(">");
    }
}
