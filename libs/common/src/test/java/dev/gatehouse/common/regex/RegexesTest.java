package dev.gatehouse.common.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.re2j.Pattern;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexesTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            ^[a-f0-9]{2,1000}$             -> beef
            ^(?P<id>\\d+)-(?<rest>.*)$      -> 12-x
            (?i)^[[:alpha:]]+\\x{e9}$       -> CAFÉ
            ^[]({]{3}\\Q{9}(\\E$             -> ]({{9}(
            (?i)[\\x{0}-\\x{1c7f}]           -> a
            (?i)[\\x{1c89}-\\x{10ffff}]      -> 日
            [\\x{100}-\\x{ffff}]             -> 日
            (a?){700}                      -> b
            """)
    void compiles(String regex, String text) {
        assertThat(Regexes.compile(regex).matcher(text).find()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (a                              -> missing closing )
            ^/(?!admin)                     -> no lookahead
            a{1001}                         -> invalid repeat count
            ((a{1000}){1000}){1000}         -> too large
            a{1000}(?i){1000}(?i){1000}     -> too large
            (a?){1000}(a?){1000}(a?){1000}  -> too large
            (?i)[\\x{100}-\\x{ffff}]          -> U+1C80
            (?i:\\x{1c80})                   -> U+1C80
            """)
    void refusesWithTheCause(String regex, String cause) {
        assertThatThrownBy(() -> Regexes.compile(regex))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void boundsNestingButTakesALongListOfNames() {
        String names = IntStream.range(0, 2000).mapToObj(i -> i + "-crawler").collect(Collectors.joining("|"));

        assertThat(Regexes.compile("(?i)" + names).matcher("A 1999-Crawler").find())
                .isTrue();
        assertThatThrownBy(() -> Regexes.compile("(".repeat(50_000))).hasMessageContaining("100 deep");
    }

    @Property(seed = "1", tries = 2000)
    void whatItAcceptsIsSmallEnoughToRun(@ForAll("fragments") String regex) {
        try {
            Pattern pattern = Regexes.compile(regex);
            pattern.matcher("aa").find();
            assertThat(pattern.programSize()).isLessThan(400_000);
        } catch (ConfigException e) {
            assertThat(e).hasMessageContaining("regular expression");
        }
    }

    @Provide
    Arbitrary<String> fragments() {
        return Arbitraries.of(
                        "a", "(", ")", "(a{99})", "{900}", "{0,90}", "?", "|", "[", "]", "\\", "\\Q", "\\E", "(?i)",
                        "{")
                .list()
                .ofMaxSize(10)
                .map(parts -> String.join("", parts));
    }
}
