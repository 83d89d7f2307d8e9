package dev.gatehouse.common.rule.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.config.RuleSyntax;
import dev.gatehouse.common.diagnostic.ConfigException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpRuleTest {
    /** Each row is a rule, requests that it matches, and requests that it does not. */
    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            V3 -> Host(`A.test`)                  -> a.test/ ; A.Test:80/ ; a.test.:1/ -> a.test../ ; b.a.test/ ; /
            V3 -> Host(`a.test.`)                 -> a.test/ ; a.test./ ; a.test../    -> a.tes/
            V3 -> Host(`*.test`)                  -> a.test/ ; a.test./ ; .test/       -> b.a.test/ ; test/ ; a.tests/
            V3 -> Host(`**.test`)                 ->                                   -> a.test/ ; b.a.test/
            V3 -> Host(`*`)                       -> a.test/ ; /                       ->
            V3 -> Host(`::1`)                     -> [::1]/ ; [::1]:80/                -> [::2]/
            V3 -> HostRegexp(`^a\\.test$`)         -> A.Test:80/                        -> a.test./
            V3 -> HostRegexp(`a.t`)               -> www.a.test/                       -> b.test/
            V3 -> HostRegexp(`^(zz)?$`)           -> a.test/ ; /                       ->
            V3 -> Path(`/a b/é`)                  -> /a%20b/%C3%A9?x                   -> /a%20b/%C3%A9/ ; /a%20b%2F%C3%A9
            V3 -> Path(`/a%2Fb`)                  -> /a%2Fb                            -> /a/b ; /a%252Fb
            V3 -> PathPrefix(`/api`)              -> /api ; /apiary ; /api/v1          -> /API ; /ap
            V3 -> PathRegexp(`\\.(png|gif)$`)      -> /a/b.png?x                        -> /b.png/
            V3 -> PathRegexp(`^/.$`)              -> /%C3%A9 ; /%FF                    -> /%FF%FF ; /%2F
            V3 -> Method(`get`)                   -> /                                 ->
            V3 -> Method(`HEAD`)                  ->                                   -> /
            V3 -> Header(`x-env`, `é`)            -> / X-Env:a X-Env:é                 -> / ; / X-Env:É ; / X-Env:a,é
            V3 -> HeaderRegexp(`X-Env`, `^.?$`)   -> / X-Env:ab X-Env:é ; / X-Env:     -> / ; / X-Env:ab
            V3 -> Query(`q`, `a b`)               -> /?q=x&q=a+b ; /?%71=a%20b         -> /?q=a ; /?Q=a+b
            V3 -> Query(`q`)                      -> /?q ; /?q=                        -> /?q=1 ; /
            V3 -> QueryRegexp(`q`, `^\\d*$`)       -> /?q=x&q=12 ; /?q                  -> /?q=x ; /
            V3 -> QueryRegexp(`q`)                -> /?q                               -> /?q=1
            V3 -> ClientIP(`192.0.2.0/24`)        -> /                                 ->
            V3 -> ClientIP(`10.0.0.1`)            ->                                   -> / X-Forwarded-For:10.0.0.1
            V3 -> HOST(`a`) && !pathprefix(`/x`) || Pathprefix(`/y`) -> a/ ; b/y       -> a/x ; b/
            V2 -> Host(`a`, `B`) || HostHeader(`c`) -> a/ ; b./ ; c:1/                 -> d/
            V2 -> Host(`*.test`, `*`)             ->                                   -> a.test/
            V2 -> HostRegexp(`{x}.TEST`, `b`)     -> A.test:80/ ; b/                   -> b.a.test/ ; a-test/ ; bb/
            V2 -> HostRegexp(`{x:.+}`)            -> a.test/                           -> /
            V2 -> Path(`/a`, `/u/{id:[0-9]{2}}`)  -> /a ; /u/12                        -> /a/ ; /u/123
            V2 -> Path(`/{x:a|b}.js`)             -> /b.js                             -> /a ; /b-js
            V2 -> PathPrefix(`/u/{id}/x`, `/b`)   -> /u/1%2F2/xy ; /bc                 -> /u/1/2/x ; /u//x
            V2 -> Method(`post`, `get`)           -> /                                 ->
            V2 -> Headers(`A`, `1`, `B`, `2`)     -> / A:1 B:2                         -> / A:1
            V2 -> HeadersRegexp(`A`, `b+`)        -> / A:abc                           -> / A:c
            V2 -> Query(`a=1`, `b={n:\\d+}`)       -> /?b=22&a=1&a=2                    -> /?a=1 ; /?a=2&a=1&b=2
            V2 -> Query(`a=`) && Query(`b`, `2`)  -> /?a&b=2 ; /?a=x&b=2               -> /?b=2
            V2 -> ClientIP(`::1`, `192.0.2.7`)    -> /                                 ->
            """)
    void matches(RuleSyntax syntax, String text, String matching, String others) {
        HttpRule rule = HttpRule.parse(text, syntax);

        assertThat(requests(matching)).allMatch(request -> rule.matches(SampleRequest.of(request)));
        assertThat(requests(others)).noneMatch(request -> rule.matches(SampleRequest.of(request)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            V3 -> Path(`/`) && Hots(`a`)  -> column 14 of the rule: unknown matcher Hots; did you mean "Host"?
            V3 -> pathPrefix(`/`)         -> did you mean "PathPrefix"?
            V3 -> Cookie(`a`)             -> the matchers are ClientIP, Header,
            V3 -> HostSNI(`a`)            -> a matcher of TCP routers
            V3 -> Headers(`a`, `b`)       -> write Header, or set ruleSyntax: v2
            V3 -> Host(`a`,`b`)           -> write (Host(`a`) || Host(`b`)), or set ruleSyntax: v2
            V3 -> Header(`a`)             -> takes a name and a value
            V3 -> Query(`a`, `b`, `c`)    -> join several with &&
            V3 -> Host()                  -> needs an argument
            V3 -> Query(`a`, ``)          -> has an empty argument
            V3 -> Host(`bücher.test`)     -> Punycode
            V3 -> PathPrefix(`api`)       -> must start with a slash
            V3 -> PathRegexp(`[`)         -> invalid regular expression
            V3 -> ClientIP(`10.0.0.0/40`) -> is not a CIDR range
            V2 -> Header(`a`, `b`)        -> write Headers, or set ruleSyntax: v3
            V2 -> Headers(`a`)            -> in pairs
            V2 -> Query(`a`)              -> takes pairs
            V2 -> Path(`/{a`)             -> not balanced
            V2 -> Path(`/}{`)             -> not balanced
            V2 -> Path(`/{}`)             -> must be {name} or {name:regex}
            V2 -> Path(`/{a:x)|(y}`)      -> invalid regular expression
            """)
    void refusesWithTheCause(RuleSyntax syntax, String text, String cause) {
        assertThatThrownBy(() -> HttpRule.parse(text, syntax))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            V3 -> HostRegexp(`{any:.+}`)  -> plain text in syntax v3
            V3 -> !Path(`/users/{id}`)    -> plain text in syntax v3
            V3 -> Host(`a.test:8080`)     -> without scheme, brackets, port and path
            V3 -> Host(`a.test,b.test`)   -> a matcher of its own
            V3 -> Host(`a.*.test`)        -> the whole first label
            V3 -> HostRegexp(`^(a|)$`)    -> every host
            V3 -> Query(`a=b`)            -> write Query(`name`, `value`)
            V2 -> Host(`*.test`)          -> wildcards need ruleSyntax: v3
            """)
    void warnsOfWhatCannotBeMeant(RuleSyntax syntax, String text, String warning) {
        assertThat(HttpRule.parse(text, syntax).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void hasNoWarningForSoundRules() {
        String v3 = "Host(`*.test`) || Host(`*`) || Host(`::1`) || HostRegexp(`.*`) || PathRegexp(`\\p{Greek}a{2}`)";

        assertThat(HttpRule.parse(v3, RuleSyntax.V3).warnings()).isEmpty();
        assertThat(HttpRule.parse("Path(`/{id}`)", RuleSyntax.V2).warnings()).isEmpty();
    }

    @Test
    void namesTheHostsThatItAsksFor() {
        String text =
                "host(`B.test`) || Host(`*.test`) && !(Host(`c`) || !Host(`d`)) || HostRegexp(`e`) || Host(`b.test`)";

        assertThat(HttpRule.parse(text, RuleSyntax.V3).hostNames()).containsExactly("b.test", "*.test", "d");
        assertThat(HttpRule.parse("Host(`a`, `b`)", RuleSyntax.V2).hostNames()).containsExactly("a", "b");
    }

    @Property(seed = "1", tries = 3000)
    void aPathExpressionMatchesOnlyUnderItsPrefix(@ForAll("pathExpressions") String regex) {
        HttpMatcher.PathRegexp matcher;
        try {
            matcher = (HttpMatcher.PathRegexp) HttpRule.parse("PathRegexp(`" + regex + "`)", RuleSyntax.V3)
                    .expression()
                    .matchers()
                    .get(0);
        } catch (ConfigException e) {
            assertThat(e).hasMessageContaining("invalid regular expression");
            return;
        }
        assertThat(requests("/ ; /a ; /b ; /ab ; /ba ; /aba ; /abb ; /c"))
                .allMatch(path -> path.startsWith(matcher.prefix()) || !matcher.test(SampleRequest.of(path)));
    }

    @Provide
    Arbitrary<String> pathExpressions() {
        return Arbitraries.of("a", "b", "?", "*", "{0}", "|", "(", ")", "(a|b)", "[(]", "\\(", "(?i)")
                .list()
                .ofMaxSize(6)
                .map(parts -> "^/a" + String.join("", parts));
    }

    private static String[] requests(String list) {
        return list == null ? new String[0] : list.split(" ; ");
    }
}
