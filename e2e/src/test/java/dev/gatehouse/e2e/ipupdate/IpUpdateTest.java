package dev.gatehouse.e2e.ipupdate;

import static dev.gatehouse.e2e.ipupdate.IpApi.PATIENCE;
import static dev.gatehouse.e2e.ipupdate.IpApi.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Loopback;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The API of the packaged service. A start is slow, so one process goes through all the steps. */
class IpUpdateTest {
    private static final String RUNTIMES = "dev.gatehouse.e2e.ipupdate.IpApi#runtimes";
    private static final String LAPTOP_TOKEN = "laptop-token-0123456789abcdef-0123456789";
    private static final String TEXT = """
            # Keep me.
            tcp:
              middlewares:
                ip-whitelist:
                  ipWhiteList:
                    sourceRange:
                      - "192.0.2.1" # mine
            x-name: {{ "a template" | upper | quote }}
            """;

    @TempDir
    Path folder;

    private Path file;
    private IpApi api;

    @ParameterizedTest
    @MethodSource(RUNTIMES)
    void keepsAListInAFile(String runtime) throws IOException {
        file = Files.writeString(folder.resolve("dynamic.yml"), TEXT);
        Command command = IpApi.command(runtime, "--trusted-proxies=" + Loopback.HOST)
                .withVariable("IP_FILE_PATH", file.toString())
                .withVariable("ENTRY_TOKENS", "laptop=" + LAPTOP_TOKEN);
        try (IpApi started = IpApi.start(command, folder.resolve("log"))) {
            api = started;
            replacesTheList();
            refusesBadRequests();
            takesTheCallersAddress();
            confinesAnEntrysToken();
            expiresEntries();
            throttlesOnlyWrongTokens();
            leavesABrokenFileAlone();
            reportsWhatHappened();
            api.process().terminate();
            assertThat(api.process().awaitExit(PATIENCE)).isZero();
        }
    }

    private void replacesTheList() {
        String answer = "{'updated':%s,'ip':'192.0.2.7','cidr':32,'ipCidr':'192.0.2.7/32','tcp':['192.0.2.7/32'],"
                + "'filePath':'%s'}";
        assertAnswer(api.update("{'ip': '192.0.2.7'}"), 200, answer.formatted(true, file));
        assertAnswer(
                api.update("{'ipCidr': '192.0.2.7/32'}", "Authorization", "Bearer " + TOKEN),
                200,
                answer.formatted(false, file));
        assertThat(file).hasContent(TEXT.replace("192.0.2.1", "192.0.2.7/32"));
        assertAnswer(api.call("GET", "/healthz", "none"), 200, "ok");
    }

    private void refusesBadRequests() {
        assertAnswer(api.update("{'ip': '192.0.2.8'}", "X-Auth-Token", "wrong"), 401, "{'error':'Unauthorized'}");
        assertAnswer(api.call("GET", "/healthz/../entries", "wrong"), 401, "Unauthorized");
        assertAnswer(api.call("GET", "/other", "wrong"), 401, "Unauthorized");
        assertAnswer(api.call("GET", "/q/metrics", TOKEN), 404, "Not found");
        assertAnswer(api.call("GET", "/update-ip", TOKEN), 404, "Not found");
        assertAnswer(api.update("{'ip': ''}"), 400, "Missing ip");
        assertAnswer(api.update("{'ip': 'home'}"), 400, "{'error':'Invalid IP address'}");
        assertAnswer(api.update("{'ip': '0.0.0.0/0'}"), 400, "too wide");
        assertAnswer(api.call("POST", "/update-ip?ip=192.0.2.8", TOKEN), 400, "Missing ip");
        assertAnswer(api.call("POST", "/update-ip?ttl=1h", TOKEN), 400, "belong in the request body");
        assertAnswer(
                IpApi.send(api.request("POST", "/update-ip", "ip=192.0.2.8")
                        .headers("X-Auth-Token", TOKEN, "Content-Type", "application/x-www-form-urlencoded")),
                400,
                "Content-Type");
        assertThat(file).hasContent(TEXT.replace("192.0.2.1", "192.0.2.7/32"));
    }

    private void takesTheCallersAddress() {
        assertAnswer(api.call("POST", "/update-ip", TOKEN), 200, "'tcp':['127.0.0.1/32']");
        assertAnswer(
                api.update("{}", "X-Auth-Token", TOKEN, "X-Forwarded-For", "192.0.2.66, 2001:db8::7"),
                200,
                "'tcp':['2001:db8::7/128']");
    }

    private void confinesAnEntrysToken() {
        assertAnswer(api.call("POST", "/update-ip", LAPTOP_TOKEN), 200, "'tcp':['127.0.0.1/32']");
        assertAnswer(api.update("{'name': 'home'}", "X-Auth-Token", LAPTOP_TOKEN), 403, "laptop only");
        assertAnswer(api.call("DELETE", "/entries/unnamed", LAPTOP_TOKEN), 403, "laptop only");
        String laptop = "{'name':'laptop','ipCidr':'127.0.0.1/32'}";
        assertAnswer(api.call("GET", "/entries", LAPTOP_TOKEN), 200, "[" + laptop + "]");
        assertAnswer(api.call("GET", "/entries", TOKEN), 200, "[{'ipCidr':'2001:db8::7/128'}," + laptop + "]");
        assertAnswer(api.call("DELETE", "/entries/unnamed", TOKEN), 200, "[" + laptop + "]");
        assertAnswer(api.call("DELETE", "/entries/laptop", LAPTOP_TOKEN), 200, "'entries':[]");
        assertAnswer(api.call("DELETE", "/entries/laptop", TOKEN), 404, "No such entry");
    }

    private void expiresEntries() {
        assertAnswer(api.update("{'name': 'guest', 'ip': '192.0.2.9', 'ttl': 1}"), 200, "'expiresAt':'2");
        await().atMost(PATIENCE).untilAsserted(() -> {
            assertThat(file).content().contains("255.255.255.255/32", "# mine").doesNotContain("192.0.2.9");
            assertThat(api.process().output()).contains("\"event\":\"expired\",\"name\":\"guest\"");
        });
    }

    private void throttlesOnlyWrongTokens() {
        await().atMost(PATIENCE)
                .until(() -> api.call("GET", "/entries", "wrong").statusCode() == 429);
        assertAnswer(api.call("GET", "/entries", TOKEN), 200, "entries");
    }

    private void leavesABrokenFileAlone() throws IOException {
        Files.writeString(file, "tcp: [\n");
        assertAnswer(api.update("{'ip': '192.0.2.7'}"), 400, file + ":");
        await().atMost(PATIENCE).until(() -> api.management("/q/health/ready").status() == 503);
        assertThat(api.management("/q/health/live").status()).isEqualTo(200);
        assertThat(file).hasContent("tcp: [\n");

        Files.writeString(file, TEXT);
        await().atMost(PATIENCE).until(() -> api.management("/q/health/ready").status() == 200);
    }

    private void reportsWhatHappened() throws IOException {
        assertThat(api.management("/q/metrics").body())
                .contains("gatehouse_ipupdate_events_total{event=\"deleted\"} 2", "gatehouse_ipupdate_entries 1");
        assertThat(api.management("/q/openapi").body()).contains("/update-ip:");
        assertThat(api.process().output().replace('"', '\''))
                .contains("'event':'updated','client':'127.0.0.1','token':'entry:laptop','name':'laptop'")
                .contains("'event':'unauthorized'", "'event':'throttled'", "'event':'refused'")
                .doesNotContain(TOKEN, LAPTOP_TOKEN, "Exception");
    }

    private static void assertAnswer(HttpResponse<String> answer, int status, String part) {
        assertThat(answer.body()).contains(part.replace('\'', '"'));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
    }

    @ParameterizedTest
    @MethodSource(RUNTIMES)
    void aShortTokenStopsTheStartWithOneLine(String runtime) {
        Command.Result result =
                IpApi.command(runtime).withVariable("AUTH_TOKEN", "short").run(PATIENCE);

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains("AUTH_TOKEN", "32");
    }

    @ParameterizedTest
    @MethodSource(RUNTIMES)
    void hasHelpAndAVersion(String runtime) {
        assertThat(IpApi.command(runtime, "--help").run(PATIENCE).out()).contains("IP_FILE_PATH", "9184");
        assertThat(IpApi.command(runtime, "--version").run(PATIENCE).out()).startsWith("Gatehouse ");
    }
}
