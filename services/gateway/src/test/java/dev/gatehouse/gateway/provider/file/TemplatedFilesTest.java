package dev.gatehouse.gateway.provider.file;

import static org.assertj.core.api.Assertions.assertThat;

import at.favre.lib.crypto.bcrypt.BCrypt;
import dev.gatehouse.common.template.Rendered;
import dev.gatehouse.common.template.Template;
import dev.gatehouse.gateway.provider.Delivery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplatedFilesTest {
    private static final Map<String, String> ENVIRONMENT = Map.of("APPS", "Wiki.js,git", "PASSWORD", "s3cret");

    private ConfigFolder folder;

    @BeforeEach
    void createFolder(@TempDir Path root) {
        folder = new ConfigFolder(root);
    }

    @Test
    void theManualsExampleLoads() throws IOException {
        Delivery delivery = load(section(manual(), "```yaml\n", "```"));

        assertThat(folder.summary(delivery)).isEqualTo("wiki-js git");
        assertThat(delivery.diagnostics()).isEmpty();
    }

    @Test
    void theManualListsEveryFunction() throws IOException {
        String table = section(manual(), "| Family |", "\n\n");

        assertThat(Pattern.compile("`(\\w+)`").matcher(table).results().map(name -> name.group(1)))
                .containsExactlyInAnyOrderElementsOf(
                        FileLoader.TEMPLATES.functions().names());
    }

    @Test
    void findingsPointAtTheLineThatWasWritten() throws IOException {
        Delivery delivery = load("""
                http:
                  routers:
                    {{- range until 50 }}
                    r{{ . }}:
                      rule: Host(`{{ env "DOMAIN" }}{{ env "SUFFIX" | default ".lan" }}`)
                      service: s
                      priority: {{ if eq . 40 }}high{{ else }}1{{ end }}
                    {{- end }}
                """);

        assertThat(folder.diagnostics(delivery))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .isEqualTo(
                                        "a.yml:5: warning: the environment variable DOMAIN is not set, so it is empty"),
                        second -> assertThat(second).startsWith("a.yml:7: ").contains("r40", "priority"));
        assertThat(((Delivery.Loaded) delivery)
                        .config()
                        .http()
                        .routers()
                        .get("r49")
                        .locationOf("service")
                        .line())
                .isEqualTo(6);
    }

    @Test
    void soDoSyntaxErrorsInTheOutput() throws IOException {
        Delivery delivery = load("""
                {{- repeat 30 "# filler\\n" }}
                http:
                  routers:
                    same: {}
                    {{ "same" }}: {}
                """);

        assertThat(folder.summary(delivery))
                .isEqualTo("failed: a.yml:5: duplicate key \"same\", first written on line 4");
    }

    @Test
    void tenThousandGeneratedRoutersLoad() throws IOException {
        Delivery delivery = load("""
                http:
                  routers:
                    {{- range until 10000 }}
                    app-{{ . }}:
                      rule: Host(`app-{{ . }}.example.com`)
                      service: app-{{ mod . 10 }}
                    {{- end }}
                """);

        assertThat(delivery.diagnostics()).isEmpty();
        assertThat(((Delivery.Loaded) delivery).config().http().routers()).hasSize(10_000);
    }

    @Test
    void passwordsAreHashedUnlessTheyAreEmpty() throws IOException {
        String user = render("{{ htpasswd \"admin\" (env \"PASSWORD\") }}").text();

        assertThat(user).startsWith("admin:$2a$10$");
        assertThat(BCrypt.verifyer().verify("s3cret".toCharArray(), user.substring(6)).verified)
                .isTrue();
        assertThat(folder.summary(load("{{ bcrypt (env \"UNSET\") }}")))
                .isEqualTo("failed: a.yml:1: bcrypt: the password is empty");
        assertThat(folder.summary(load("{{ bcrypt (repeat 73 \"a\") }}"))).endsWith("longer than 72 bytes");
        assertThat(folder.summary(load("{{ htpasswd \"a:b\" \"c\" }}"))).endsWith("cannot contain a colon");
    }

    @Test
    void theDebugLogShowsTheRoutingAndNoSecret() {
        String logged = RenderedLog.masked(render("""
                {{- $p := env "PASSWORD" -}}
                app:
                  rule: Host(`a.test`)
                  middlewares:
                    - auth
                  users:
                    - admin:{{ $p }}
                  servers:
                    - url: http://me:{{ $p }}@b.test
                  rule: Header(`Token`, `{{ $p }}`)
                  service: s # {{ $p }}
                  keyFile: |
                    {{ $p }}==
                [http.routers.t]
                service = "s"
                token = "{{ $p }}"
                """));

        assertThat(logged).isEqualTo("""
                   2  app:
                   3    rule: Host(`a.test`)
                   4    middlewares:
                   5      - auth
                   6    users:
                   7      - ***
                   8    servers:
                   9      - url: http://***@b.test
                  10    rule: ***
                  11    service: ***
                  12    keyFile: ***
                  13      ***
                  14  [http.routers.t]
                  15  service = "s"
                  16  token = ***
                """);
    }

    private Delivery load(String text) throws IOException {
        return FileLoader.load(List.of(folder.write("a.yml", text)), ENVIRONMENT);
    }

    private static Rendered render(String text) {
        return Template.parse("a.yml", text, FileLoader.TEMPLATES).render(false, ENVIRONMENT);
    }

    private static String manual() throws IOException {
        return Files.readString(Path.of(System.getProperty("gatehouse.root"), "docs", "templates.md"));
    }

    private static String section(String text, String start, String end) {
        int from = text.indexOf(start) + start.length();
        return text.substring(from, text.indexOf(end, from));
    }
}
