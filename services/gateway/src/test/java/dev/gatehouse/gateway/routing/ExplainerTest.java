package dev.gatehouse.gateway.routing;

import static dev.gatehouse.gateway.routing.Routes.get;
import static dev.gatehouse.gateway.routing.Routes.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.http.Request;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainerTest {
    @Test
    void ranksTheLosersAndLeavesOutOtherSites() {
        Explanation<String> explanation = table(
                        "Host(`shop.test`) && PathPrefix(`/api`)",
                        "Host(`shop.test`)",
                        "Host(`shop.test`) && PathPrefix(`/static`)",
                        "Host(`shop.test`) && Method(`POST`)",
                        "Host(`blog.test`) && PathPrefix(`/api`)",
                        "Host(`shop.test`) && Path(`/api/cart/`)")
                .explain(get("shop.test", "/api/cart"));

        assertThat(explanation.winner()).extracting(Route::name).isEqualTo("r0@file");
        assertThat(lines(explanation))
                .containsExactly(
                        "r5@file: Path(`/api/cart/`) failed: the path is \"/api/cart\" (only the final slash differs)",
                        "r1@file: matches too, but its priority 17 is below the 39 of r0@file",
                        "r3@file: Method(`POST`) failed: the method is GET",
                        "r2@file: PathPrefix(`/static`) failed: the path is \"/api/cart\"");
        assertThat(explanation.unlisted()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '~', textBlock = """
            Host(`blog.test`)                        -> Host(`blog.test`) failed: the host is "shop.test"
            Host(`blog.test`) || Host(`sohp.test`)   -> Host(`sohp.test`) failed: the host is "shop.test" (they differ by
            Host(`shop.test:8080`)                   -> compared without its port
            Host(`www.shop.test`)                    -> only "www." differs
            Host(`*.shop.test`)                      -> a star stands for exactly one label
            PathPrefix(`/A`)                         -> letter case matters
            Path(`/a/b`)                             -> the path is "/a%2Fb" (rules see the path decoded, except
            Header(`X-Env`, `prod`)                  -> the header X-Env is "dev" and "test"
            HeaderRegexp(`X-Key`, `.`)               -> the request has no header X-Key
            Query(`v`, `2`)                          -> the query parameter v is "1�"
            ClientIP(`10.0.0.0/8`)                   -> the client's address is 127.0.0.1
            !(Method(`PUT`) || PathPrefix(`/a`))     -> !PathPrefix(`/a`) failed: the path is "/a%2Fb"
            Method(`PUT`) && Query(`w`)              -> the method is GET; Query(`w`) failed: the request has no query
            """)
    void saysWhichMatcherFailedAndWhatItSaw(String rule, String reason) {
        Request request = get("shop.test:8080", "/a%2Fb?v=1%1B");
        request.headers().add("X-Env", "dev").add("X-Env", "test");

        Explanation<String> explanation = table(rule).explain(request);

        assertThat(explanation.winner()).isNull();
        assertThat(lines(explanation)).singleElement().asString().contains(reason);
    }

    @Test
    void thousandsOfUnrelatedRoutersMakeNoNoise() {
        RouteTable<String> table = table(
                10_000,
                i -> i % 2 == 0 ? "Host(`site" + i + ".test`)" : "Host(`api.test`) && PathPrefix(`/app" + i + "/`)");

        assertThat(table.explain(get("site7.test", "/")).nearMisses()).isEmpty();
        assertThat(table.explain(get("api.test", "/app8/")).nearMisses()).isEmpty();
        assertThat(table.explain(get("api.test", "/app7/")).unlisted()).isEqualTo(9_999);
        assertThat(lines(table.explain(get("stie8.test", "/"))))
                .singleElement()
                .asString()
                .startsWith("r8@file: ");
    }

    @Test
    void boundsTheListAndExplainsATie() {
        assertThat(lines(table(100, i -> "Path(`/`)").explain(get("a.test", "/"))))
                .hasSize(Explanation.MAX_NEAR_MISSES)
                .startsWith("r10@file: matches too, with the same priority 9, but r0@file comes first by name");
    }

    private static List<String> lines(Explanation<String> explanation) {
        return explanation.nearMisses().stream()
                .map(miss -> miss.route().name() + ": " + miss.reason())
                .toList();
    }
}
