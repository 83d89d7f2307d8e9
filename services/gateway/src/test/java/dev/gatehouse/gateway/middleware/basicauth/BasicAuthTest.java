package dev.gatehouse.gateway.middleware.basicauth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BasicAuthTest {
    private static final String USERS = "users: ['ada:" + Logins.BCRYPT + "']";
    private static final String ADA = Logins.header("ada", Logins.PASSWORD);

    @AutoClose
    private final Site site = new Site();

    @TempDir
    private Path folder;

    private int statusFor(String user, String password) {
        return site.get("/", Logins.header(user, password)).status();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$2a" + Logins.BCRYPT_TAIL,
                "$2b" + Logins.BCRYPT_TAIL,
                "$2x" + Logins.BCRYPT_TAIL,
                Logins.BCRYPT,
                Logins.APR1,
                Logins.MD5,
                Logins.SHA1
            })
    void onlyTheRightNameAndPasswordPassBeforeAndAfterALogin(String hash) {
        site.use("basicAuth: {users: ['ada:" + hash + "']}");

        for (int round = 0; round < 2; round++) {
            assertThat(statusFor("ada", "open sesam")).isEqualTo(401);
            assertThat(statusFor("ada", "")).isEqualTo(401);
            assertThat(statusFor("ada", hash)).isEqualTo(401);
            assertThat(statusFor("Ada", Logins.PASSWORD)).isEqualTo(401);
            assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(200);
        }
        assertThat(site.backend().requests()).hasSize(2);
    }

    @Test
    void namesAndPasswordsMayBeUnusual() {
        site.use("""
                basicAuth: {users: ["zoë:$2y$04$mlr1JhpKuSaEIQ57Q28cPuKHEVQtKJVzP22qHWPeqAA7qQlKWJCP.",
                  "noël:$apr1$ZLst3MLC$EdpL/1li9Gdv/jKh8udbw/", "open:%s",
                  "long:$2y$04$XXtcq9nmtczjgTTutJ1V4uxzdYJ//chwHXnOEFpB5K.sawrEqxPPi"]}""".formatted(Logins.OF_NO_PASSWORD));

        assertThat(statusFor("zoë", "pä:ss")).isEqualTo(200);
        assertThat(statusFor("noël", "pä:ss")).isEqualTo(200);
        assertThat(statusFor("open", "")).isEqualTo(200);
        assertThat(statusFor("long", "x".repeat(71))).isEqualTo(401);
        assertThat(statusFor("long", "x".repeat(72))).isEqualTo(200);
        assertThat(statusFor("long", "x".repeat(72) + "ignored by bcrypt")).isEqualTo(200);
        assertThat(statusFor("long", "x".repeat(4000))).isEqualTo(401);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''         | Basic realm="traefik"
            Staff "B"  | Basic realm="Staff \\"B\\""
            """)
    void theChallengeNamesTheRealm(String realm, String challenge) {
        Message response =
                site.use("basicAuth: {" + USERS + ", realm: '" + realm + "'}").get("/");

        assertThat(response.status()).isEqualTo(401);
        assertThat(response.headers()).contains("Www-Authenticate: " + challenge, "Content-Type: text/plain");
        assertThat(response.body()).isEqualTo("401 Unauthorized\n");
    }

    @Test
    void theServerSeesAuthorizationUnlessItIsRemoved() {
        assertThat(site.use("basicAuth: {" + USERS + "}").forwarded("/", ADA).headers())
                .contains(ADA);
        assertThat(site.use("basicAuth: {" + USERS + ", removeHeader: true}")
                        .forwarded("/", ADA)
                        .header("Authorization"))
                .isNull();
    }

    @Test
    void theUserHeaderReplacesEverySpellingThatTheClientSent() {
        site.use("basicAuth: {" + USERS + ", headerField: X-WebAuth-User}");

        Message request =
                site.forwarded("/", ADA, "x-webauth-user: root", "X_WebAuth.User: root", "Connection: X-WebAuth-User");

        assertThat(request.headers()).contains("X-WebAuth-User: ada").noneMatch(line -> line.endsWith("root"));
    }

    @Test
    void aBodyWaitsWhileThePasswordIsChecked() {
        site.use("basicAuth: {" + USERS + "}");
        String body = "x".repeat(100_000);

        assertThat(site.gateway().request("POST", "/", body, ADA).status()).isEqualTo(200);
        assertThat(site.backend().lastRequest().body()).isEqualTo(body);
    }

    @Test
    void anUpgradeNeedsThePasswordToo() {
        site.use("basicAuth: {" + USERS + "}");

        try (RawSocket client = site.gateway().connect()) {
            assertThat(client.get("/", "Connection: Upgrade", "Upgrade: websocket")
                            .status())
                    .isEqualTo(401);
            assertThat(client.get("/", "Connection: Upgrade", "Upgrade: websocket", ADA)
                            .status())
                    .isEqualTo(101);
            assertThat(client.send("ping").read(4)).isEqualTo("ping");
        }
    }

    @Test
    void aFileIsReadAsAnyEditorSavesItAndTheListOutranksIt() throws IOException {
        Path file = folder.resolve("users");
        Files.writeString(
                file, "\uFEFFbob:%s\r\n\r\n # a: b: c\r\n ada:%s \r\n".formatted(Logins.APR1, Logins.OF_NO_PASSWORD));

        site.use("basicAuth: {" + USERS + ", usersFile: '" + file + "'}");

        assertThat(statusFor("bob", Logins.PASSWORD)).isEqualTo(200);
        assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(200);
        assertThat(statusFor("ada", "")).isEqualTo(401);
    }

    @Test
    void aChangedPasswordIsForgottenAtTheReload() throws IOException {
        Path file = Files.writeString(folder.resolve("users"), "ada:" + Logins.BCRYPT);
        site.use("basicAuth: {usersFile: '" + file + "'}").forwarded("/", ADA);

        Files.writeString(file, "ada:" + Logins.OF_NO_PASSWORD);
        site.use("basicAuth: {usersFile: '" + file + "'}");

        assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(401);
        assertThat(statusFor("ada", "")).isEqualTo(200);
    }

    @Test
    void aFaultyFileClosesTheRouterAndIsNotQuoted() throws IOException {
        Path file = folder.resolve("users");
        String middleware = "basicAuth: {usersFile: '" + file + "'}";

        assertThat(site.load(middleware)).singleElement().asString().contains("warning", "usersFile: cannot read");
        site.assertClosed();
        Files.writeString(file, "# nobody yet\n");
        assertThat(site.load(middleware)).singleElement().asString().endsWith("names a file with no users in it");
        site.assertClosed();
        Files.writeString(file, "ada:" + Logins.SHA1 + "\nhunter2\n");
        assertThat(site.load(middleware))
                .singleElement()
                .asString()
                .startsWith(file + ":2: ")
                .doesNotContain("hunter2");
        site.assertClosed();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hunter2                                                      | no whole bcrypt, MD5 or SHA-1 hash
            $2y$04$K3UpG1RQu6g                                           | no whole bcrypt, MD5 or SHA-1 hash
            $$apr1$$SeJ5vSG9$$kFBLa73zgUgSyN.0nnBZl.                     | dollar signs are doubled
            $2y$31$K3UpG1RQu6g.Za7MXQkl2.ju3Tb5llVKpSuuxVy2D7NpmDr6J50tm | cost must be from 4 to 17
            """)
    void anUnusableHashLocksOutItsUserAlone(String hash, String cause) {
        List<String> problems =
                site.load("basicAuth: {users: ['bob:%1$s', 'bob:%2$s', 'ada:%1$s']}".formatted(Logins.SHA1, hash));

        assertThat(problems)
                .singleElement()
                .asString()
                .contains("warning", "basicAuth.users[1] admits nobody", cause)
                .doesNotContain(hash);
        assertThat(statusFor("bob", hash)).isEqualTo(401);
        assertThat(statusFor("bob", Logins.PASSWORD)).isEqualTo(401);
        assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            realm: a                              | 404 | basicAuth needs users or usersFile
            users: [hunter2]                      | 404 | basicAuth.users[0] must be name:hash
            users: ["a:hunter2:b"]                | 404 | basicAuth.users[0] must be name:hash
            users: ["a:b"], headerField: "X User" | 404 | basicAuth.headerField is not a valid header name
            users: ["a:hunter2"]                  | 401 | basicAuth.users[0] admits nobody
            """)
    void optionsThatCannotWorkLetNobodyIn(String options, int status, String message) {
        assertThat(site.load("basicAuth: {" + options + "}"))
                .singleElement()
                .asString()
                .contains(message)
                .doesNotContain("hunter2");
        assertThat(statusFor("a", "hunter2")).isEqualTo(status);
    }
}
