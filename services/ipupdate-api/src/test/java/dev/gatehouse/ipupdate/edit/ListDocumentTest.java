package dev.gatehouse.ipupdate.edit;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.ipupdate.list.Entry;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListDocumentTest {
    private static final Target TARGET = new Target("tcp", "door", null);
    private static final Entry NEW = Entry.unnamed("192.0.2.9/32");
    private static final Entry LAPTOP = new Entry("laptop", "2001:db8::1/128", Instant.parse("2030-01-01T00:00:00Z"));
    private static final String NOTE = "# ipupdate: name=laptop expires=2030-01-01T00:00:00Z";
    private static final String HEAD = "tcp:\n  middlewares:\n    door:\n      ipAllowList:\n        sourceRange:";

    private static String edit(String file, String text, Entry... entries) {
        return new String(
                new ListDocument(text.getBytes(UTF_8), file, TARGET)
                        .with(List.of(entries))
                        .bytes(),
                UTF_8);
    }

    private static String yaml(String text, Entry... entries) {
        return edit("a.yml", text, entries);
    }

    @Test
    void aReplacedValueKeepsItsQuotesAndItsComment() {
        assertThat(yaml(HEAD + "\n          - '10.0.0.1'   # mine\n# end", NEW))
                .isEqualTo(HEAD + "\n          - '192.0.2.9/32'   # mine\n# end");
    }

    @Test
    void theCommentOfARemovedItemStays() {
        assertThat(yaml(HEAD + "\n        - 10.0.0.1\n        - 10.0.0.2 # office\n        - 10.0.0.3\n", NEW))
                .isEqualTo(HEAD + "\n        - 192.0.2.9/32\n        # office\n");
    }

    @Test
    void nameAndExpiryGoIntoANoteAheadOfTheComment() {
        String named = yaml(HEAD + "\n          - \"" + ListDocument.NOBODY + "\" # mine\n", LAPTOP);

        assertThat(named).isEqualTo(HEAD + "\n          - \"2001:db8::1/128\" " + NOTE + " # mine\n");
        assertThat(yaml(named)).isEqualTo(HEAD + "\n          - \"255.255.255.255/32\" # mine\n");
    }

    @Test
    void aListOnOneLineStaysThereUntilItNeedsANote() {
        String text = HEAD + " [ 10.0.0.1, 10.0.0.2 ] # mine\n";

        assertThat(yaml(text, NEW)).isEqualTo(HEAD + " [ 192.0.2.9/32 ] # mine\n");
        assertThat(yaml(text, NEW, LAPTOP))
                .isEqualTo(HEAD + " [\n          192.0.2.9/32,\n          \"2001:db8::1/128\", " + NOTE
                        + "\n          ] # mine\n");
    }

    @Test
    void missingParentsTakeTheIndentationOfTheFile() {
        assertThat(yaml("tcp: # ports\n    routers: {}\n", NEW)).isEqualTo("""
                tcp: # ports
                    middlewares:
                        door:
                            ipWhiteList:
                                sourceRange:
                                    - "192.0.2.9/32"
                    routers: {}
                """);
    }

    @Test
    void tomlGetsATableAtItsEnd() {
        assertThat(edit("a.toml", "[tcp.routers.a]\nrule = 'x'\n", NEW)).isEqualTo("""
                [tcp.routers.a]
                rule = 'x'

                [tcp.middlewares.door.ipWhiteList]
                  sourceRange = ["192.0.2.9/32"]
                """);
    }

    @Test
    void protocolNameAndSpellingAreChosen() {
        ListDocument document = new ListDocument(new byte[0], "a.yml", new Target("http", "no", "ipAllowList"));

        assertThat(new String(document.with(List.of(NEW)).bytes(), UTF_8))
                .startsWith("http:\n  middlewares:\n    \"no\":\n      ipAllowList:\n");
    }

    @Test
    void templatesAroundTheListStay() {
        String rest = """
                  routers:
                {{- range $i := until 3 }}
                    r{{ $i }}:
                      rule: {{ printf "HostSNI(`}}%d`)" $i | quote }}
                {{- end }}
                    x: {{ htpasswd "me" (env "PASSWORD") }}
                {{/* it's a comment: [ */}}
                """;
        String text = "tcp:\n" + rest + HEAD.substring(5) + " [10.0.0.1]\n";

        assertThat(yaml(text, NEW)).isEqualTo(text.replace("10.0.0.1", NEW.range()));
    }

    @Test
    void anAnchorThatNothingUsesStays() {
        assertThat(yaml(HEAD + " &home\n        - 10.0.0.1\n", NEW))
                .isEqualTo(HEAD + " &home\n        - 192.0.2.9/32\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @ &home [10.0.0.1]~x-also: *home                               | shared through an anchor
            x-a: &a [10.0.0.1]~@ *a                                        | comes from an alias
            x-a: &a {door: {ipAllowList: {sourceRange: [10.0.0.1]}}}~tcp: {middlewares: {<<: *a}} | merge key
            @ [{{ "10.0.0.1" }}]                                           | comes from a template
            @ {{ "10.0.0.1" }}                                             | comes from a template
            {{ if false }}~@ [10.0.0.1]~{{ end }}                          | comes from a template
            @ [10.0.0.1                                                    | YAML
            @ {a: b}                                                       | must hold addresses
            @~        -~          10.0.0.1                                 | line of its dash
            @~        - 10.0.0.1 # ipupdate: expires=soon                  | must be a time
            @~        - 10.0.0.1 # ipupdate: expire=2030-01-01T00:00:00Z   | name=NAME
            @ []~        SourceRange: []                                   | keep one
            tcp: {middlewares: {door: {inFlightConn: {amount: 1}}}}        | of the type inFlightConn
            tcp: [a]                                                       | tcp must be a mapping
            just words                                                     | the document must be a mapping
            """)
    void whatCannotBeEditedSafelyIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> yaml(text.replace("@", HEAD).replace('~', '\n'), NEW))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void otherEncodingsAreRefused() {
        assertThatThrownBy(() -> new ListDocument("tcp:\n".getBytes(UTF_16), "a.yml", TARGET))
                .hasMessageContaining("UTF-8");
    }
}
