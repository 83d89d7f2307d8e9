package dev.gatehouse.common.config.staticconfig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Trees;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaticLoaderTest {
    private final Loading machine = new Loading();

    @Test
    void aFileFlagsAndVariablesSayTheSameThing() {
        StaticConfig fromFile = machine.loadYaml("""
                entryPoints:
                  web:
                    address: :8000
                    asDefault: true
                    http:
                      middlewares: [a@file, b@file]
                      tls:
                        domains: [{main: one}, {main: two, sans: [x, y]}]
                accessLog: {}
                log: {level: DEBUG}
                """).orElseThrow().config();
        StaticConfig fromFlags = machine.config(
                "--log",
                "--log.level=info",
                "-LOG.level",
                "debug",
                "--accesslog",
                "--entrypoints.web.address",
                ":8000",
                "--entrypoints.web.asdefault",
                "--entrypoints.web.http.middlewares=a@file",
                "--entrypoints.web.http.middlewares=b@file",
                "--entrypoints.web.http.tls=true",
                "--entrypoints.web.http.tls.domains[10].main=two",
                "--entrypoints.web.http.tls.domains[10].sans=x,y",
                "--entrypoints.web.http.tls.domains[2].main=one");
        assertThat(machine.messages()).isEmpty();
        machine.environment.putAll(Map.of(
                "TRAEFIK_ACCESSLOG", "true",
                "TRAEFIK_LOG_LEVEL", "DEBUG",
                "TRAEFIK_ENTRYPOINTS_Web_ADDRESS", ":8000",
                "TRAEFIK_ENTRYPOINTS_WEB_ASDEFAULT", "1",
                "TRAEFIK_ENTRYPOINTS_WEB_HTTP_MIDDLEWARES", "a@file,b@file",
                "TRAEFIK_ENTRYPOINTS_WEB_HTTP_TLS_DOMAINS_0_MAIN", "one",
                "TRAEFIK_ENTRYPOINTS_WEB_HTTP_TLS_DOMAINS_1_MAIN", "two",
                "TRAEFIK_ENTRYPOINTS_WEB_HTTP_TLS_DOMAINS_1_SANS", "x,y",
                "TRAEFIK_SERVICE_PORT", "80"));

        assertThat(machine.config()).isEqualTo(fromFile).isEqualTo(fromFlags);
        assertThat(fromFile.entryPoints().get("web").http().tls().domains()).hasSize(2);
        assertThat(machine.messages()).isEmpty();
    }

    @Test
    void oneSourceWinsAndTheOthersAreNamed() {
        machine.environment.put("TRAEFIK_ENTRYPOINTS_VARIABLE_ADDRESS", ":1");
        assertThat(machine.config().entryPoints()).containsOnlyKeys("variable");

        assertThat(machine.config("--entryPoints.Flag.address=:2").entryPoints())
                .containsOnlyKeys("Flag");
        assertThat(machine.messages())
                .containsExactly(
                        "warning: the static configuration comes from flags alone; ignoring TRAEFIK_ENTRYPOINTS_VARIABLE_ADDRESS");

        machine.files.put("./traefik.yml", "entryPoints: {file: {address: ':3'}}");
        assertThat(machine.config("--providers.redis.password=s3cret").entryPoints())
                .containsOnlyKeys("file");
        assertThat(machine.messages())
                .hasSize(2)
                .contains(
                        "warning: the static configuration comes from ./traefik.yml alone; ignoring --providers.redis.password");
    }

    @Test
    void searchesWhereTraefikDoes() {
        machine.environment.putAll(Map.of("HOME", "/h", "XDG_CONFIG_HOME", "/x"));
        for (String path : List.of(
                "./traefik.yml",
                "./traefik.yaml",
                "./traefik.toml",
                "/h/.config/traefik.yml",
                "/x/traefik.yml",
                "/etc/traefik/traefik.yml")) {
            machine.files.put(path, path.endsWith("toml") ? "[ping]" : "ping: {}");
            assertThat(machine.load().orElseThrow().file()).isEqualTo(path);
        }
        machine.files.put("/h/own.json", "{\"ping\": {}}");
        assertThat(machine.load("--configfile", "${HOME}/own.json")
                        .orElseThrow()
                        .file())
                .isEqualTo("/h/own.json");
    }

    @Test
    void aMissingFileIsAnErrorUnlessSomethingElseConfigures() {
        assertThat(machine.load("--configFile=gone.yml")).isEmpty();
        assertThat(machine.messages()).containsExactly("gone.yml: no such file");

        assertThat(machine.config("--configFile=gone.yml", "--ping").ping()).isNotNull();
        assertThat(machine.messages()).containsExactly("gone.yml: warning: no such file; reading the flags instead");
    }

    @Test
    void anUnreadableFileIsNotPassedOver() {
        Diagnostics diagnostics = new Diagnostics();
        ConfigFiles denied = path -> {
            throw new AccessDeniedException(path);
        };
        assertThat(StaticLoader.load(List.of("--ping"), Map.of(), denied, diagnostics))
                .isEmpty();
        assertThat(Trees.messages(diagnostics))
                .containsExactly("/etc/traefik/traefik.toml: cannot read the file: permission denied");
    }

    @Test
    void aSwitchTakesNoSeparateValueAndFalseTurnsItsOptionsOff() {
        StaticConfig config = machine.config("--ping", "false", "--accesslog");
        assertThat(config.ping()).isNotNull();
        assertThat(config.accessLog()).isNull();
        assertThat(machine.messages())
                .singleElement()
                .asString()
                .startsWith("--ping: warning: the next argument is not a flag");

        assertThat(machine.config("--ping=false", "--ping.manualRouting").ping())
                .isNull();
        assertThat(machine.messages()).singleElement().asString().contains("ping is turned off");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s3cret                             | the first argument is not a flag
            --log.level                        | --log.level: this flag needs a value
            --providers.redis.password s3cret  | --providers.redis.password: a flag's name cannot hold a space
            --log..level=s3cret                | --log..level: expected a name such as
            --entrypoint.web.address=s3cret    | --entrypoint.web.address: unknown option entrypoint; did you mean "entryPoints"?
            --ping=s3cret                      | --ping: ping: expected a mapping of options, true or false
            """)
    void explainsABadFlagWithoutItsValue(String argument, String expected) {
        assertThat(machine.load(argument)).isEmpty();
        assertThat(machine.messages())
                .singleElement()
                .asString()
                .startsWith(expected)
                .doesNotContain("s3cret");
    }

    @Property(seed = "6", tries = 1000)
    void anyCommandLineLoadsOrIsExplained(@ForAll("commandLines") List<String> arguments) {
        Diagnostics diagnostics = new Diagnostics();
        ConfigFiles none = path -> {
            throw new NoSuchFileException(path);
        };
        assertThat(StaticLoader.load(arguments, Map.of(), none, diagnostics).isEmpty())
                .isEqualTo(diagnostics.hasErrors());
    }

    @Provide
    Arbitrary<List<String>> commandLines() {
        Arbitrary<String> start =
                Arbitraries.of("--entrypoints.a", "--entrypoints.a.http.tls.domains", "--ping", "--api", "-", "--", "");
        Arbitrary<List<String>> rest = Arbitraries.of(
                        ".address", ".main", ".", "[0]", "[", "]", "=", "=false", "=:1", " ")
                .list()
                .ofMaxSize(3);
        return Combinators.combine(start, rest)
                .as((first, parts) -> first + String.join("", parts))
                .list()
                .ofMaxSize(4);
    }
}
