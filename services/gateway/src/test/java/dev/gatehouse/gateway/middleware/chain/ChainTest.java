package dev.gatehouse.gateway.middleware.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.middleware.Site;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ChainTest {
    @AutoClose
    private final Site site = new Site();

    @Test
    void requestsPassInOrderAndResponsesInReverse() {
        List<String> problems = site.define("""
                outer: {chain: {middlewares: [a, inner@file, a]}}
                inner: {chain: {middlewares: [first, b, second]}}
                a: {addPrefix: {prefix: /a}}
                b: {addPrefix: {prefix: /b}}
                first: {headers: {customResponseHeaders: {X-Last-Word: first}}}
                second: {headers: {customResponseHeaders: {X-Last-Word: second}}}
                """, "outer");

        assertThat(problems).isEmpty();
        assertThat(site.get("/x").values("X-Last-Word")).containsExactly("first");
        assertThat(site.backend().lastRequest().target()).isEqualTo("/a/b/a/x");
    }

    @Test
    void anEmptyChainPassesRequestsWithAWarning() {
        assertThat(site.load("chain: {}")).singleElement().asString().contains("warning", "chain.middlewares is empty");
        assertThat(site.forwarded("/x").target()).isEqualTo("/x");
    }

    @Test
    void aMissingMemberClosesTheRouter() {
        assertThat(site.load("chain: {middlewares: [guard]}"))
                .singleElement()
                .asString()
                .contains("middleware guard@file does not exist");
        site.assertClosed();
    }

    @Test
    void aChainCannotContainItself() {
        assertThat(site.load("chain: {middlewares: [m1]}", "chain: {middlewares: [m0]}"))
                .singleElement()
                .asString()
                .endsWith("it contains itself: m0@file > m1@file > m0@file");
        site.assertClosed();
    }

    @Test
    void chainsThatMultiplyAreRefusedAtTheBound() {
        String definitions = doubling("addPrefix: {prefix: /a}");

        assertThat(site.define(definitions, "c30"))
                .singleElement()
                .asString()
                .contains("middleware c9@file is disabled: it has more than 256 middlewares");
        site.assertClosed();
        site.define(definitions, "c8");
        assertThat(site.forwarded("/").target()).isEqualTo("/a".repeat(256) + "/");
    }

    @Test
    void emptyChainsThatMultiplyCostNothing() {
        site.define(doubling("chain: {}"), "c30");

        assertThat(site.forwarded("/x").target()).isEqualTo("/x");
    }

    private static String doubling(String innermost) {
        return IntStream.range(0, 30)
                .mapToObj(i -> "c%d: {chain: {middlewares: [c%d, c%d]}}\n".formatted(i + 1, i, i))
                .collect(Collectors.joining("", "c0: {" + innermost + "}\n", ""));
    }
}
