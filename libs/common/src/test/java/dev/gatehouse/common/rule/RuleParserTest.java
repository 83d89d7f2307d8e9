package dev.gatehouse.common.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleParserTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            A() || B() && !C() || D()            -> (A() || (B() && !C()) || D())
            !(A() || B()) && ((C()))             -> (!(A() || B()) && C())
            !!A ( `x` , "y", )                   -> !!A(`x`, `y`)
            ¶A() &&¶  (¶!¶B(¶`x`,¶))¶¶           -> (A() && !B(`x`))
            A() /* or */ || // why¶B() // end    -> (A() || B())
            A(`\\.// && "`)                       -> A(`\\.// && "`)
            A("\\x41\\102\\u0043\\U0001F600\\\\\\"") -> A(`ABC😀\\"`)
            A("\\xc3\\xa9é")                       -> A(`éé`)
            A("`\\t")                             -> A("`\\x09")
            """)
    void parses(String rule, String tree) {
        assertThat(print(RuleParser.parse(rule.replace("¶", "\r\n")))).isEqualTo(tree);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '~', textBlock = """
            Host('a')          -> column 6           -> single quotes make no string
            Host(“a”)          -> column 6           -> U+201C; use backticks
            Host(a.test)       -> column 6           -> expected a string in backticks
            Host(`a)           -> column 6           -> no closing backtick
            Host("a\\")         -> column 6           -> no closing double quote
            Host("a\\.b")       -> column 8           -> no valid escape
            Host("\\ud800")     -> column 7           -> no valid escape
            Host("\\400")       -> column 7           -> no valid escape
            Host(`a`           -> column 9           -> but the rule ends
            Host(`a` `b`)      -> column 10          -> expected a comma
            Host:a.test        -> column 5           -> syntax of Traefik 1
            A() & B()          -> column 5           -> the operator is &&
            A(), B()           -> column 4           -> join matchers with && or ||
            A() and B()        -> column 5           -> expected && or ||
            A() &&             -> column 7           -> expected a matcher
            (A()               -> column 5           -> closing parenthesis
            A())               -> column 4           -> found ")"
            A() /* x           -> column 5           -> comment is not closed
            A()¶  && B()       -> line 2, column 3   -> move it to the end of the line before
            A() /*¶*/ || B()   -> line 2, column 4   -> move it to the end of the line before
            A(`a`¶)            -> line 2, column 1   -> move it to the end of the line before
            """)
    void saysWhereAndWhy(String rule, String place, String cause) {
        assertThatThrownBy(() -> RuleParser.parse(rule.replace('¶', '\n')))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith(place + " of the rule: ")
                .hasMessageContaining(cause);
    }

    @Test
    void boundsDepthAndLength() {
        assertThat(RuleParser.parse("A() || ".repeat(30_000) + "A()").matchers())
                .hasSize(30_001);
        assertThat(RuleParser.parse("(".repeat(100) + "A()" + ")".repeat(100)).matchers())
                .hasSize(1);
        assertThatThrownBy(() -> RuleParser.parse("(!".repeat(100_000))).hasMessageContaining("more than 100 deep");
        assertThatThrownBy(() -> RuleParser.parse("A() || ".repeat(40_000))).hasMessageContaining("the most is 262144");
        assertThatThrownBy(() -> RuleParser.parse(" \n")).hasMessage("the rule is empty");
    }

    @Property(seed = "1")
    void noArgumentCanAddSyntax(@ForAll("fragments") String argument) {
        Call call = new Call("A", List.of(argument), 0);

        assertThat(RuleParser.parse(call.toString())).isEqualTo(new Expression.Leaf<>(call));
    }

    @Property(seed = "2", tries = 3000)
    void anyTextIsRefusedOrReadsBack(@ForAll("fragments") String rule) {
        String printed;
        try {
            printed = print(RuleParser.parse(rule));
        } catch (ConfigException e) {
            assertThat(e).hasMessageContaining("the rule");
            return;
        }
        assertThat(print(RuleParser.parse(printed))).isEqualTo(printed);
    }

    @Provide
    Arbitrary<String> fragments() {
        return Arbitraries.of(
                        "A(`x`)", "A(\"", "\")", "A(", "(", ")", "&&", "||", "!", "`", "\\", "\\u", "\\x4", ",", "\n",
                        "\r", "/*", "é")
                .list()
                .ofMaxSize(7)
                .map(parts -> String.join("", parts));
    }

    private static String print(Expression<Call> expression) {
        if (expression instanceof Expression.Leaf<Call> leaf) {
            return leaf.matcher().toString();
        } else if (expression instanceof Expression.Not<Call> not) {
            return "!" + print(not.operand());
        }
        return expression.operands().stream()
                .map(RuleParserTest::print)
                .collect(Collectors.joining(expression instanceof Expression.And ? " && " : " || ", "(", ")"));
    }
}
