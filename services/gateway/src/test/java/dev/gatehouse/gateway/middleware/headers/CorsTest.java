package dev.gatehouse.gateway.middleware.headers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorsTest {
    private static final String ORIGIN = "Origin: https://app.test";
    private static final String LISTS = """
            headers: {accessControlAllowOriginList: ["https://app.test"], accessControlAllowMethods: [GET, PUT],
              accessControlAllowHeaders: [X-A, X-B], accessControlExposeHeaders: [X-C, X-D], accessControlMaxAge: 0,
              accessControlAllowCredentials: true, frameDeny: true, customResponseHeaders: {X-Note: a}}""";

    @AutoClose
    private final Site site = new Site();

    private Message preflight(String origin) {
        return site.gateway()
                .request(
                        "OPTIONS",
                        "/",
                        "",
                        origin,
                        "Access-Control-Request-Method: PATCH",
                        "Access-Control-Request-Headers: x-z");
    }

    private static List<String> corsOf(Message response) {
        return response.headers().stream()
                .filter(line -> line.startsWith("Access-Control-"))
                .map(line -> line.substring("Access-Control-".length()))
                .toList();
    }

    @Test
    void aPreflightIsAnsweredWithCorsHeadersAlone() {
        site.use(LISTS);

        Message response = preflight(ORIGIN);

        assertThat(response.status()).isEqualTo(200);
        assertThat(corsOf(response))
                .containsExactlyInAnyOrder(
                        "Allow-Origin: https://app.test",
                        "Allow-Credentials: true",
                        "Allow-Methods: GET,PUT",
                        "Allow-Headers: X-A,X-B",
                        "Expose-Headers: X-C,X-D",
                        "Max-Age: 0");
        assertThat(response.headers()).contains("Content-Length: 0").noneMatch(line -> line.startsWith("X-"));
        assertThat(preflight("Origin: https://other.test").header("Access-Control-Allow-Origin"))
                .isNull();
        assertThat(site.backend().requests()).isEmpty();
    }

    @Test
    void anyOtherRequestReachesTheServer() {
        Message response = site.use(LISTS).gateway().request("OPTIONS", "/", "", ORIGIN);

        assertThat(response.body()).isEqualTo("served");
        assertThat(corsOf(response))
                .containsExactlyInAnyOrder(
                        "Allow-Origin: https://app.test", "Allow-Credentials: true", "Expose-Headers: X-C,X-D");
    }

    @Test
    void withoutCorsOptionsAPreflightIsTheServersBusiness() {
        site.use("headers: {frameDeny: true}");

        assertThat(preflight(ORIGIN).body()).isEqualTo("served");
    }

    @Test
    void starsAreSentAsTheyAreUnlessCredentialsAreAllowed() {
        String stars = """
                headers: {accessControlAllowOriginList: "*", accessControlAllowMethods: "*",
                  accessControlAllowHeaders: "*", accessControlExposeHeaders: "*", accessControlAllowCredentials: %s}""";

        site.use(stars.formatted(false));
        assertThat(corsOf(preflight(ORIGIN)))
                .containsExactlyInAnyOrder(
                        "Allow-Origin: *", "Allow-Methods: *", "Allow-Headers: *", "Expose-Headers: *");

        assertThat(site.load(stars.formatted(true)))
                .singleElement()
                .asString()
                .contains("warning", "accessControlExposeHeaders has no effect");
        assertThat(corsOf(preflight(ORIGIN)))
                .containsExactlyInAnyOrder(
                        "Allow-Origin: https://app.test",
                        "Allow-Methods: PATCH",
                        "Allow-Headers: x-z",
                        "Allow-Credentials: true");
    }

    @ParameterizedTest
    @CsvSource({
        "https://app.test, true",
        "https://a.shop.test, true",
        "https://APP.test, false",
        "https://a.shop.test.evil, false"
    })
    void anOriginIsAllowedByNameOrByExpression(String origin, boolean allowed) {
        site.use("""
                headers: {accessControlAllowOriginList: ["https://app.test"],
                  accessControlAllowOriginListRegex: ['\\.shop\\.test$']}""");

        assertThat(site.get("/", "Origin: " + origin).header("Access-Control-Allow-Origin"))
                .isEqualTo(allowed ? origin : null);
    }

    @Test
    void varyGainsOriginAndLosesNothing() {
        site.use("headers: {addVaryHeader: true}");

        assertThat(site.get("/").values("Vary")).containsExactly("Origin");
        assertThat(site.get("/", Site.SAY + "Vary: Origin").values("Vary")).containsExactly("Origin");
        assertThat(site.get("/", Site.SAY + "Vary: Accept", Site.SAY + "Vary: Cookie")
                        .values("Vary"))
                .containsExactly("Accept,Cookie,Origin");
    }
}
