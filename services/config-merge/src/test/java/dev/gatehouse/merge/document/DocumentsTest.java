package dev.gatehouse.merge.document;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentsTest {
    private static String asJson(byte[] body, boolean yaml) {
        return new String(Json.write(Documents.parse(body, yaml)), UTF_8).strip();
    }

    @Test
    void jsonKeepsItsTypesAndSpellings() {
        String json = "{\"a\":[1.10,1e3,-0,12345678901234567890123,\"007\",true,\"true\",null,{},[]]}";
        assertThat(asJson(json.getBytes(UTF_8), false)).isEqualTo(json);
        assertThat(asJson(json.getBytes(UTF_16), false)).isEqualTo(json);
    }

    @Test
    void yamlBecomesJsonOfTheSameMeaning() {
        String yaml = "http: [0x1F, 0o17, 010, 1_000, +1, .5, 1., 1.10, TRUE, ~, 10s, '5', &a x, *a]";
        assertThat(asJson(yaml.getBytes(UTF_8), false))
                .isEqualTo("{\"http\":[31,15,8,1000,1,0.5,1,1.10,true,null,\"10s\",\"5\",\"x\",\"x\"]}");
    }

    @Test
    void escapesWhatAYamlParserWouldRefuseAndNothingElse() {
        String json = "{\"a\":\"\\ud83d\\ude00 é \\/ \\u007f\\u0085\\u2028\\t \\ud800\"}";
        assertThat(asJson(json.getBytes(UTF_8), false))
                .isEqualTo("{\"a\":\"😀 é / \\u007f\\u0085\\u2028\\u0009 \uFFFD\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                      | empty or null
            null                    | empty or null
            []                      | a list, not an object
            <html>down</html>       | a single value, not an object
            error: database down    | no http, tcp, udp or tls section
            {"error":"down"}        | no http, tcp, udp or tls section
            {"http":{"routers":     | invalid JSON
            {"http":{}} {"tcp":{}}  | invalid JSON
            {"a":1,"a":2}           | duplicate key
            http: {}\\n---\\ntcp: {} | more than one
            """)
    void refusesWhatIsNoConfiguration(String body, String cause) {
        assertThatThrownBy(() -> Documents.read(body.replace("\\n", "\n").getBytes(UTF_8), false))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anErrorIsNoConfigurationEvenIfItIsDeclaredYaml() {
        assertThatThrownBy(() -> Documents.read("error: down".getBytes(UTF_8), true))
                .hasMessageContaining("no http, tcp, udp or tls section");
    }

    @Test
    void anEmptyObjectIsAnEmptyConfiguration() {
        assertThat(Documents.read("{}".getBytes(UTF_8), false).entries()).isEmpty();
    }

    @Test
    void aliasesCannotMakeAnEndlessAnswer() {
        String yaml = "a: &a " + "x".repeat(1 << 20) + "\nb: [" + "*a,".repeat(40) + "]";
        assertThatThrownBy(() -> asJson(yaml.getBytes(UTF_8), true)).hasMessageContaining("32 MiB");
    }
}
